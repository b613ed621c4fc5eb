using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Citations;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class CitationsFeature
{
    extension(UserView view)
    {
        public CitationReader Citations => new(view.Privileged.Access);
    }

    extension(Update update)
    {
        public CitationEditor Citations => new(update);
    }
}
