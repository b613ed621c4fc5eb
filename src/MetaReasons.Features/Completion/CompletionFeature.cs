using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Completion;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class CompletionFeature
{
    extension(UserView view)
    {
        public Completer Completions => new(view);
    }
}
