using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>Finds the premises that decide if a user sees an inferred statement.</summary>
internal sealed class PremiseFinder(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);
    private readonly VisibleStatements visible = access.Visible(dataset);

    /// <summary>A minimal set of readable statements from which a visible statement follows.</summary>
    public IReadOnlyList<Triple> Readable(Triple goal) =>
        new Prover(
            visible.ClosureWithDenied(access.Monitor),
            visible.Readable(access.Monitor),
            full.Terms,
            access.Monitor
        )
            .Justify(goal)!
            .Statements;

    /// <summary>
    /// A minimal set of statements that the user would have to read as well, to infer a hidden statement.
    /// </summary>
    public IReadOnlyList<Triple> Missing(Triple goal) =>
        new Prover(full.Closure(access.Monitor), full.Base(access.Monitor), full.Terms, access.Monitor)
            .Justify(goal, visible.Readable(access.Monitor))!
            .Statements;
}
