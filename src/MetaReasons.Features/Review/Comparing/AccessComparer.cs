using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// Compares what each user may do in two states, each under its own rules. Users and datasets are matched by identity,
/// so renaming changes nothing.
/// </summary>
internal sealed class AccessComparer(Access caller, Snapshot before, Snapshot after, bool detailed)
{
    private const string WithPickedRoles = "With roles that must be picked with -ActiveRole.";
    private const string AfterRefresh = "After the next refresh of a security class.";

    private static readonly Right[] OverDatasets = [Right.Read, Right.Add, Right.Remove, Right.Clear];

    private readonly RightComparer rights = new(caller.Monitor);
    private readonly Dictionary<(int Dataset, int Likeness, Items<int> Listed), List<AccessChange>> sharedRows = [];
    private readonly Dictionary<object, int> likenesses = [];
    private readonly Dictionary<int, HashSet<int>> related = [];

    private List<DatasetEntry> Datasets =>
        field ??= [.. after.Catalog.Datasets.Concat(before.Catalog.Datasets).DistinctBy(dataset => dataset.Id)];

    private Dictionary<int, int> Positions =>
        field ??= Datasets.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    /// <summary>For each user, the datasets in which they have asserted something in either state.</summary>
    private ILookup<int, int> Owned =>
        field ??= new[] { before, after }
            .SelectMany(state => state.Contents)
            .SelectMany(content => content.Value.Owners, (content, owner) => (content.Key, owner))
            .ToLookup(each => each.owner, each => each.Key);

    /// <summary>The users of either state that the names pick.</summary>
    public List<UserEntry> Users(IReadOnlyList<NameFilter>? users)
    {
        caller.Actor.Require(Right.Admin, "Comparing access");
        List<UserEntry> everyone =
        [
            .. after
                .Catalog.Users.Concat(before.Catalog.Users)
                .DistinctBy(user => user.Id)
                .OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase),
        ];
        foreach (var name in users ?? [])
        {
            if (name.Wildcard is null && !everyone.Exists(user => name.Matches(user.Name)))
                throw NamedEntries<UserEntry>.NotFound(name.Text, everyone.Select(user => user.Name));
        }

        return everyone.FindAll(user => users is null || users.Any(name => name.Matches(user.Name)));
    }

    /// <summary>The same users, each once their personal views in both states are ready.</summary>
    public IEnumerable<UserEntry> Prepared(List<UserEntry> users) =>
        PersonalViews.Ahead(users, after.Catalog, user => [.. In(before, user).Default, .. In(after, user).Default]);

    public List<AccessChange> Compare(UserEntry user)
    {
        var old = In(before, user);
        var now = In(after, user);
        var likeness = Owned.Contains(user.Id) ? null : RuleLikeness.Of(old, now, likenesses);
        return [.. StoreWide(user, old, now), .. Reached(user, old, now).SelectMany(Shared)];

        IEnumerable<AccessChange> Shared(DatasetEntry dataset)
        {
            if (likeness is null)
                return Over(user, dataset, old, now);
            var key = (dataset.Id, likeness.Base, likeness.ListedNear(RelatedTo(dataset)));
            if (!sharedRows.TryGetValue(key, out var rows))
                sharedRows[key] = rows = Over(user, dataset, old, now);
            return rows.Count == 0 ? rows : rows.Select(row => row with { User = user.Name });
        }
    }

    /// <summary>The datasets that a rule of the user or an assertion of theirs bears on, in either state.</summary>
    private IEnumerable<DatasetEntry> Reached(UserEntry user, AttainableAccess old, AttainableAccess now)
    {
        var inScope = old
            .Picked.Concat(now.Picked)
            .SelectMany(side =>
                side.Actor.Rules.SelectMany(rule => rule.HasScope ? side.Scopes.Of(rule) : Positions.Keys)
            );
        var ids = inScope.Concat(Owned[user.Id]).Where(Positions.ContainsKey).Distinct();
        return ids.Select(id => Positions[id]).Order().Select(at => Datasets[at]);
    }

    private HashSet<int> RelatedTo(DatasetEntry dataset)
    {
        if (related.TryGetValue(dataset.Id, out var known))
            return known;
        var inputs = new RuleInputs(before, after, dataset.Id);
        return related[dataset.Id] = [
            .. new[] { before, after }
                .Where(state => state.Catalog.Datasets.Has(dataset.Id))
                .SelectMany(inputs.Related),
        ];
    }

    private AttainableAccess In(Snapshot state, UserEntry user) =>
        state.Catalog.Users.Find(user.Id) is { } entry
            ? new AttainableAccess(state, entry, caller)
            : AttainableAccess.None;

    private static IEnumerable<AccessChange> StoreWide(UserEntry user, AttainableAccess old, AttainableAccess now)
    {
        foreach (var right in (Right[])[Right.Admin, Right.History])
        {
            var had = old.Default.Any(access => access.Actor.Has(right));
            var has = now.Default.Any(access => access.Actor.Has(right));
            if (had != has)
                yield return new AccessChange(user.Name, null, right, 0, 0, had, has);
            else if (old.Has(right) != now.Has(right))
                yield return new AccessChange(user.Name, null, right, 0, 0, old.Has(right), now.Has(right))
                {
                    Note = WithPickedRoles,
                };
        }
    }

    private List<AccessChange> Over(UserEntry user, DatasetEntry dataset, AttainableAccess old, AttainableAccess now)
    {
        // Administrators may do everything in meta, which changes with every user and dataset, so only a Deny there is
        // news.
        var isDeniedInMeta = old
            .Rules.Concat(now.Rules)
            .Any(rule => rule.Effect == Effect.Deny && rule.Datasets.Contains(DatasetEntry.MetaId));
        if (dataset.IsMeta && (old.Has(Right.Admin) || now.Has(Right.Admin)) && !isDeniedInMeta)
            return [];

        var uncounted = new UncountedChanges(before, after, old, now, dataset.Id);
        List<AccessChange> rows =
        [
            .. OverDatasets
                .Select(right => Row(user, dataset, right, old, now, uncounted.Certain(right)))
                .OfType<AccessChange>(),
        ];
        if (rows.Count > 0)
            return rows;
        foreach (var right in OverDatasets)
        {
            if (uncounted.Possible(right) is { } note)
                rows.Add(Row(user, dataset, right, old, now, note)!);
        }
        return rows;
    }

    /// <param name="uncounted">Why there is a row even if no statement is gained or lost.</param>
    private AccessChange? Row(
        UserEntry user,
        DatasetEntry dataset,
        Right right,
        AttainableAccess old,
        AttainableAccess now,
        string? uncounted
    )
    {
        var total = rights.Compare(AccessTo(old.Default, dataset), AccessTo(now.Default, dataset), right);
        List<string> notes = [];
        void Add(string note, IReadOnlyList<Access> was, IReadOnlyList<Access> becomes)
        {
            var more = rights.Compare(AccessTo(was, dataset), AccessTo(becomes, dataset), right);
            var sum = total.With(more);
            if (sum.Count > total.Count || sum.IsChange != total.IsChange)
                notes.Add(note);
            total = sum;
        }

        if (old.HasChoices || now.HasChoices)
            Add(WithPickedRoles, old.Picked, now.Picked);
        if (old.KeepsClasses || now.KeepsClasses)
            Add(AfterRefresh, old.Refreshed, now.Refreshed);
        if (!total.IsChange && uncounted is null)
            return null;

        var joinedNotes = notes.Count == 0 ? null : string.Join(' ', notes);
        return new AccessChange(
            user.Name,
            dataset.Name,
            right,
            total.Gained.Count,
            total.Lost.Count,
            total.Had,
            total.Has
        )
        {
            Note = total.IsChange ? joinedNotes : uncounted,
            GainedStatements = Detail(AccessTo(now.Default, dataset).FirstOrDefault(), total.Gained),
            LostStatements = Detail(AccessTo(old.Default, dataset).FirstOrDefault(), total.Lost),
        };
    }

    private static List<DatasetRights> AccessTo(IEnumerable<Access> accesses, DatasetEntry dataset) =>
        [
            .. accesses
                .Where(access => access.Catalog.Datasets.Has(dataset.Id))
                .Select(access => new DatasetRights(access, access.Catalog.Datasets[dataset.Id])),
        ];

    /// <summary>Made at once and without traces, since the state may be a trial whose terms are about to go.</summary>
    private Statement[]? Detail(DatasetRights? side, Graph statements)
    {
        if (!detailed)
            return null;
        if (side is not var (access, dataset))
            return [];

        var maker = new StatementMaker(access);
        var whole = VisibleStatements.Whole(access.Snapshot.Full(dataset));
        return
        [
            .. statements
                .All()
                .Select(triple => maker.Make(triple, dataset.Name, whole.OriginOf(triple, caller.Monitor))),
        ];
    }
}
