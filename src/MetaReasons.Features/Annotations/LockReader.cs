using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Annotations;

/// <summary>Lists the locks that the user may read.</summary>
internal sealed class LockReader(UserView view)
{
    public IEnumerable<LockedStatement> Get(IReadOnlyList<NameFilter>? datasets) =>
        from dataset in view.KnownDatasets(datasets)
        let maker = view.NewStatementMaker()
        from held in view.Notes.In<LockEntry>(dataset)
        select new LockedStatement(
            maker.Make(held.Place!.Statement, dataset.Name, Origin.Asserted),
            view.Notes.Author(held.User)
        );
}
