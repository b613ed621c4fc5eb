using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Restoring;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class RestoringFeature
{
    extension(Update update)
    {
        public Restorer Restores => new(update);

        public HistoryEditor History => new(update);
    }
}
