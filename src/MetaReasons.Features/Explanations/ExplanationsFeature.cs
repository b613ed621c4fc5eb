using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Explanations;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class ExplanationsFeature
{
    extension(UserView view)
    {
        public Explainer Explanations => new(view);
    }
}
