using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Review;

/// <summary>Compares what each user may do in two states, each under its own rules. Users and datasets are matched by identity, so renaming changes nothing.</summary>
internal sealed class AccessComparer(Access asker, Snapshot before, Snapshot after, bool detailed)
{
    private readonly Dictionary<(string, string), (Graph Gained, Graph Lost)> readDifferences = [];

    public List<AccessChange> Compare(IReadOnlyList<NameFilter>? users)
    {
        asker.Actor.Require(Right.Admin, "Comparing access");
        List<UserEntry> everyone = [.. after.Catalog.Users.Concat(before.Catalog.Users).DistinctBy(user => user.Id).OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase)];
        foreach (var unknown in (users ?? []).Where(name => name.Wildcard is null && !everyone.Exists(user => name.Matches(user.Name))))
            throw Table<UserEntry>.NotFound(unknown.Text, everyone.Select(user => user.Name));
        List<DatasetEntry> datasets = [.. after.Catalog.Datasets.Concat(before.Catalog.Datasets).DistinctBy(dataset => dataset.Id)];
        var positions = datasets.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        var owned = new[] { before, after }.SelectMany(state => state.Contents).SelectMany(content => content.Value.Owners, (content, owner) => (content.Key, owner))
            .ToLookup(each => each.owner, each => each.Key);

        return [.. everyone.Where(user => users?.Any(name => name.Matches(user.Name)) != false).SelectMany((user, done) =>
        {
            asker.Work.Report($"Comparing the access of {user.Name}", 100 * done / everyone.Count);
            Access?[] sides = [In(before, user), In(after, user)];
            var reach = sides.OfType<Access>().SelectMany(side => side.Actor.Rules.SelectMany(rule => rule.HasScope ? side.Scopes.Of(rule) : positions.Keys))
                .Concat(owned[user.Id]).Where(positions.ContainsKey).Distinct().Select(id => positions[id]).Order();
            return StoreWide(user, sides).Concat(reach.SelectMany(at => Over(user, datasets[at], sides)));
        })];
    }

    private Access? In(Snapshot state, UserEntry user) =>
        state.Catalog.Users.Find(user.Id) is { } entry ? new Access(state, new Actor(state.Catalog, entry), asker.Work, asker.Actor) : null;

    private static IEnumerable<AccessChange> StoreWide(UserEntry user, Access?[] sides) =>
        from right in (Right[])[Right.Admin, Right.History]
        let has = Array.ConvertAll(sides, side => side?.Actor.Has(right) == true)
        where has[0] != has[1]
        select new AccessChange(user.Name, null, right, 0, 0, has[0], has[1]);

    /// <summary>Administrators can always read meta, which changes with every user and dataset, so their row for Admin says it all.</summary>
    private IEnumerable<AccessChange> Over(UserEntry user, DatasetEntry dataset, Access?[] sides)
    {
        var (old, now) = (Side(sides[0], dataset), Side(sides[1], dataset));
        foreach (var right in dataset.IsMeta && sides.Any(side => side?.Actor.IsAdmin == true) ? [] : (Right[])[Right.Read, Right.Add, Right.Remove, Right.Clear])
        {
            var (had, has) = (Has(old, right), Has(now, right));
            var (gained, lost) = !had && !has ? (Graph.Empty, Graph.Empty) : right == Right.Read ? ReadDifference(old, now) : WriteDifference(old, now, right);
            if (had != has || !gained.IsEmpty || !lost.IsEmpty)
            {
                yield return new AccessChange(user.Name, dataset.Name, right, gained.Count, lost.Count, had, has)
                {
                    GainedStatements = Detail(now, gained),
                    LostStatements = Detail(old, lost),
                };
            }
        }
    }

    private static Place? Side(Access? access, DatasetEntry dataset) => access?.Catalog.Datasets.Find(dataset.Id) is { } entry ? new Place(access, entry) : null;

    private static bool Has(Place? place, Right right) => place is var (access, dataset) && right switch
    {
        Right.Read => access.Sees(dataset),
        Right.Clear => WriteGuard.MayClear(access, dataset),
        _ => new Decider(access, right, dataset, null).Decide().Allowed,
    };

    private (Graph, Graph) ReadDifference(Place? old, Place? now)
    {
        var (saw, sees) = (old?.Sight ?? Sight.Nothing, now?.Sight ?? Sight.Nothing);
        if (saw.Key == sees.Key)
            return (Graph.Empty, Graph.Empty);
        if (readDifferences.TryGetValue((saw.Key, sees.Key), out var known))
            return known;
        var (was, becomes) = (saw.Statements(asker.Work), sees.Statements(asker.Work));
        return readDifferences[(saw.Key, sees.Key)] = (Minus(becomes, was), Minus(was, becomes));
    }

    /// <summary>Over the statements that both states assert: that new data comes under an old right to write is no change of the right.</summary>
    private static (Graph, Graph) WriteDifference(Place? old, Place? now, Right right)
    {
        var (then, today) = (old?.Asserted, now?.Asserted);
        var statements = then is null ? today! : today is null ? then : then.Intersect(today);
        Graph Writable(Place? place)
        {
            if (place is not var (access, dataset) || !Has(place, right))
                return Graph.Empty;
            var policy = new WritePolicy(access, right, dataset);
            return right == Right.Clear ? statements
                : policy.Permitted(statements).Union(right == Right.Remove ? policy.Undenied(access.Owned(dataset).Intersect(statements)) : Graph.Empty);
        }
        var (could, can) = (Writable(old), Writable(now));
        return (can.Except(could), could.Except(can));
    }

    private static Graph Minus(StatementSet left, StatementSet right) =>
        left is Graph ours && right is Graph theirs ? ours.Except(theirs) : Graph.Of(left.All().Where(triple => !right.Contains(triple)));

    /// <summary>Made at once and without traces, since the state may be a trial whose terms are about to go.</summary>
    private Statement[]? Detail(Place? place, Graph statements)
    {
        if (!detailed || place is not var (access, dataset))
            return detailed ? [] : null;
        var (maker, whole) = (new StatementMaker(access), Sight.Whole(access.Snapshot.Full(dataset)));
        return [.. statements.All().Select(triple => maker.Make(triple, dataset.Name, whole.OriginOf(triple, asker.Work)))];
    }

    private sealed record Place(Access Access, DatasetEntry Dataset)
    {
        public Sight Sight => Access.Visible(Dataset);

        public Graph Asserted => Access.Snapshot.Full(Dataset).Asserted(Access.Work);
    }
}
