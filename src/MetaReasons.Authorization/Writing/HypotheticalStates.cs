using MetaReasons.Authorization.Actors;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// Makes states that are the same whether some statements were hidden or absent. A verdict on such a state tells
/// nothing about them.
/// </summary>
internal static class HypotheticalStates
{
    private static readonly Assertor Somebody = new(Owner: -1);

    /// <summary>The state in which somebody else asserts the statements.</summary>
    public static Snapshot Asserted(Snapshot state, DatasetEntry dataset, Graph statements, ProgressMonitor monitor) =>
        statements.IsEmpty
            ? state
            : Changed(state, dataset, monitor, assertions =>
                assertions.Without(_ => statements).Assert(Somebody, statements)
            );

    /// <summary>The state in which nobody but the writer asserts the statements.</summary>
    public static Snapshot Absent(
        Snapshot state,
        DatasetEntry dataset,
        Graph statements,
        Actor writer,
        ProgressMonitor monitor
    ) =>
        statements.IsEmpty
            ? state
            : Changed(state, dataset, monitor, assertions =>
                assertions.Without(by => by.Owner == writer.Id ? Graph.Empty : statements)
            );

    private static Snapshot Changed(
        Snapshot state,
        DatasetEntry dataset,
        ProgressMonitor monitor,
        Func<Assertions, Assertions> change
    )
    {
        var old = state.ContentOf(dataset).Load(monitor);
        var changed = change(old);
        return changed == old ? state : state.With(dataset, new Content(changed));
    }
}
