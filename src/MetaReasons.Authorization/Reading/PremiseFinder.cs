using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>Finds the premises that decide if a user sees an inferred statement.</summary>
internal sealed class PremiseFinder(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);
    private readonly VisibleStatements visible = access.Visible(dataset);

    /// <summary>A minimal set of readable statements from which a visible statement follows.</summary>
    public IReadOnlyList<Triple> Readable(Triple goal)
    {
        var isShared = visible.OnlyAdds && visible.Shared.ClosureWithDenied(access.Monitor).Statements.Contains(goal);
        return isShared ? Cached(goal, isMissing: false, ReadableIn) : ReadableIn(visible, goal);
    }

    /// <summary>
    /// A minimal set of statements that the user would have to read as well, to infer a hidden statement.
    /// </summary>
    public IReadOnlyList<Triple> Missing(Triple goal)
    {
        // Where all who share a view lack just one premise, a user who reads more and still cannot infer it lacks that
        // one.
        var common = visible.OnlyAdds ? Cached(goal, isMissing: true, MissingIn) : null;
        return common is [_] || (common is not null && visible == visible.Shared) ? common : MissingIn(visible, goal);
    }

    private IReadOnlyList<Triple> Cached(
        Triple goal,
        bool isMissing,
        Func<VisibleStatements, Triple, IReadOnlyList<Triple>> find
    ) =>
        access.Snapshot.Store.Derived.Get(
            full.Serial,
            new PremisesKey(visible.Shared.Key, goal, isMissing),
            () => find(visible.Shared, goal),
            found => found.Count
        );

    private IReadOnlyList<Triple> ReadableIn(VisibleStatements view, Triple goal) =>
        new Prover(view.ClosureWithDenied(access.Monitor), view.Readable(access.Monitor), full.Terms, access.Monitor)
            .Justify(goal)!
            .Statements;

    private IReadOnlyList<Triple> MissingIn(VisibleStatements view, Triple goal) =>
        new Prover(full.Closure(access.Monitor), full.Base(access.Monitor), full.Terms, access.Monitor)
            .Justify(goal, view.Readable(access.Monitor))!
            .Statements;

    private sealed record PremisesKey(long View, Triple Goal, bool IsMissing) : CacheKey<IReadOnlyList<Triple>>;
}
