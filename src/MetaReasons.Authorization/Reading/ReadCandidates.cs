using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// Narrows a list of datasets to those that a user could see at all: an Allow Read rule has them in scope, or the user
/// wrote to them.
/// </summary>
internal sealed class ReadCandidates(Snapshot snapshot, IReadOnlyList<DatasetEntry> datasets)
{
    private readonly ILookup<int, int> byId = datasets.Index().ToLookup(each => each.Item.Id, each => each.Index);

    private readonly ILookup<int, int> byOwner = datasets
        .Index()
        .SelectMany(each => snapshot.ContentOf(each.Item).Owners, (each, owner) => (Owner: owner, each.Index))
        .ToLookup(each => each.Owner, each => each.Index);

    /// <summary>Positions in the list, in order.</summary>
    public IEnumerable<int> For(Access user)
    {
        var allowing = user
            .Actor.Rules.Where(rule => rule.Effect == Effect.Allow && rule.Rights.Contains(Right.Read))
            .ToList();
        if (allowing.Exists(rule => !rule.HasScope))
            return Enumerable.Range(0, datasets.Count);

        var inScope = allowing.SelectMany(user.Scopes.Of).Append(DatasetEntry.MetaId).SelectMany(id => byId[id]);
        return inScope.Union(byOwner[user.Actor.Id]).Order();
    }
}
