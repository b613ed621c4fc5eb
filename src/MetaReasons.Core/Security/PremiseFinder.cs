using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;

namespace MetaReasons.Core.Security;

/// <summary>Finds the premises on which a user's sight of an inferred statement turns.</summary>
internal sealed class PremiseFinder(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);
    private readonly Sight sight = access.Visible(dataset);

    /// <summary>A minimal set of readable statements from which a visible statement follows.</summary>
    public IReadOnlyList<Triple> Readable(Triple goal) =>
        new Prover(sight.Closure(access.Work), sight.Readable(access.Work), full.Terms, access.Work).Justify(goal)!.Statements;

    /// <summary>A minimal set of statements that the user would have to read as well, to infer a hidden statement.</summary>
    public IReadOnlyList<Triple> Missing(Triple goal) =>
        new Prover(full.Closure(access.Work), full.Base(access.Work), full.Terms, access.Work).Justify(goal, sight.Readable(access.Work))!.Statements;
}
