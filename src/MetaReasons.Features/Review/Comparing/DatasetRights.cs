using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>What one user may do in one dataset, in one state and with one choice of roles.</summary>
internal sealed record DatasetRights(Access Access, DatasetEntry Dataset)
{
    public VisibleStatements Visible => Access.Visible(Dataset);

    public Graph Asserted => Access.Snapshot.Full(Dataset).Asserted(Access.Monitor);

    private IEnumerable<Triple> Locked =>
        NoteIndex
            .In<LockEntry>(Access.Catalog, Dataset.Id)
            .Where(held => NoteGuard.Binds(held, Access.Actor))
            .Select(held => held.Place!.Statement);

    public bool Has(Right right) =>
        right switch
        {
            Right.Read => Access.HasAccess(Dataset),
            Right.Clear => WriteGuard.MayClear(Access, Dataset) && !Locked.Any(),
            _ => new Decider(Access, right, Dataset, null).Decide().Allowed,
        };

    /// <summary>
    /// Equal for two whose <see cref="Writable"/> agree. It ends with -1, so that several can be joined.
    /// </summary>
    public IEnumerable<long> WritableKey(Right right)
    {
        var state = Access.Snapshot.Full(Dataset).Serial;
        if (!Has(right))
            return [state, -1];
        var policy = new WritePolicy(Access, right, Dataset);
        var isPersonal = Access.Owns(Dataset) || Locked.Any();
        return
        [
            state,
            isPersonal ? Access.Actor.Id : 0,
            .. policy.Allowed.Select(cover => cover.Coverage.Serial),
            0,
            .. policy.Denied.Select(cover => cover.Coverage.Serial),
            -1,
        ];
    }

    public Graph Writable(Right right, Graph statements)
    {
        if (!Has(right))
            return Graph.Empty;
        if (right == Right.Clear)
            return statements;
        var policy = new WritePolicy(Access, right, Dataset);
        var permitted = policy.Permitted(statements);
        if (right == Right.Add)
            return permitted;
        var own = policy.Undenied(Access.Owned(Dataset).Intersect(statements));
        return permitted.Union(own).Except(Graph.Of(Locked));
    }
}
