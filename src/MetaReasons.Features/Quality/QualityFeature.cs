using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Quality;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class QualityFeature
{
    extension(UserView view)
    {
        public QualityReader Quality => new(view);
    }

    extension(Update update)
    {
        public QualityRecorder Quality => new(update);
    }
}
