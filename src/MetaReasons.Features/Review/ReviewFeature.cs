using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Review;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class ReviewFeature
{
    extension(UserView view)
    {
        public ReviewReader Review => new(view.Privileged.Access);
    }
}
