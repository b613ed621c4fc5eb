using MetaReasons.Authorization.Views;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Annotations;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class AnnotationsFeature
{
    extension(UserView view)
    {
        public AnnotationReader Annotations => new(view);

        public IEnumerable<LockedStatement> Locked(IReadOnlyList<NameFilter>? datasets) =>
            new LockReader(view).Get(datasets);
    }

    extension(Update update)
    {
        public LockEditor Locks => new(update);

        public AnnotationEditor Annotations => new(update);

        public IdentifierEditor Identifiers => new(update);
    }
}
