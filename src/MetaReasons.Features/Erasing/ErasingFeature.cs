using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Erasing;

/// <summary>The way into this folder from an update.</summary>
internal static class ErasingFeature
{
    extension(Update update)
    {
        public Eraser Erasures => new(update);
    }
}
