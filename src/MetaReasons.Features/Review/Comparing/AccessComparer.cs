using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Writing;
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

    private readonly Dictionary<(Items<long> Old, Items<long> Now), Difference> readDifferences = [];

    public List<AccessChange> Compare(IReadOnlyList<NameFilter>? users)
    {
        caller.Actor.Require(Right.Admin, "Comparing access");
        List<UserEntry> everyone =
        [
            .. after
                .Catalog.Users.Concat(before.Catalog.Users)
                .DistinctBy(user => user.Id)
                .OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase),
        ];
        foreach (
            var unknown in (users ?? []).Where(name =>
                name.Wildcard is null && !everyone.Exists(user => name.Matches(user.Name))
            )
        )
            throw NamedEntries<UserEntry>.NotFound(unknown.Text, everyone.Select(user => user.Name));

        List<DatasetEntry> datasets =
        [
            .. after.Catalog.Datasets.Concat(before.Catalog.Datasets).DistinctBy(dataset => dataset.Id),
        ];
        var positions = datasets.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        var owned = new[] { before, after }
            .SelectMany(state => state.Contents)
            .SelectMany(content => content.Value.Owners, (content, owner) => (content.Key, owner))
            .ToLookup(each => each.owner, each => each.Key);
        return
        [
            .. everyone
                .Where(user => users?.Any(name => name.Matches(user.Name)) != false)
                .SelectMany(
                    (user, done) =>
                    {
                        caller.Monitor.Report($"Comparing the access of {user.Name}", 100 * done / everyone.Count);
                        var old = In(before, user);
                        var now = In(after, user);
                        var reach = old
                            .Picked.Concat(now.Picked)
                            .SelectMany(side =>
                                side.Actor.Rules.SelectMany(rule =>
                                    rule.HasScope ? side.Scopes.Of(rule) : positions.Keys
                                )
                            )
                            .Concat(owned[user.Id])
                            .Where(positions.ContainsKey)
                            .Distinct()
                            .Select(id => positions[id])
                            .Order();
                        return StoreWide(user, old, now)
                            .Concat(reach.SelectMany(at => Over(user, datasets[at], old, now)));
                    }
                ),
        ];
    }

    private AttainableAccess In(Snapshot state, UserEntry user) =>
        state.Catalog.Users.Find(user.Id) is { } entry
            ? new AttainableAccess(state, entry, caller)
            : AttainableAccess.None;

    private static IEnumerable<AccessChange> StoreWide(UserEntry user, AttainableAccess old, AttainableAccess now) =>
        from right in (Right[])[Right.Admin, Right.History]
        let byDefault = (
            Had: old.Default.Any(access => access.Actor.Has(right)),
            Has: now.Default.Any(access => access.Actor.Has(right))
        )
        where byDefault.Had != byDefault.Has || old.Has(right) != now.Has(right)
        select byDefault.Had != byDefault.Has
            ? new AccessChange(user.Name, null, right, 0, 0, byDefault.Had, byDefault.Has)
            : new AccessChange(user.Name, null, right, 0, 0, old.Has(right), now.Has(right)) { Note = WithPickedRoles };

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
        return rows.Count > 0
            ? rows
            :
            [
                .. OverDatasets
                    .Select(right => (right, Note: uncounted.Possible(right)))
                    .Where(each => each.Note is not null)
                    .Select(each => Row(user, dataset, each.right, old, now, each.Note)!),
            ];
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
        var total = Compare(Places(old.Default, dataset), Places(now.Default, dataset), right);
        List<string> notes = [];
        void Add(string note, IReadOnlyList<Access> was, IReadOnlyList<Access> becomes)
        {
            var more = Compare(Places(was, dataset), Places(becomes, dataset), right);
            var sum = total.With(more);
            if (
                sum.Gained.Count + sum.Lost.Count > total.Gained.Count + total.Lost.Count
                || sum.IsChange != total.IsChange
            )
                notes.Add(note);
            total = sum;
        }

        if (old.HasChoices || now.HasChoices)
            Add(WithPickedRoles, old.Picked, now.Picked);
        if (old.KeepsClasses || now.KeepsClasses)
            Add(AfterRefresh, old.Refreshed, now.Refreshed);
        if (!total.IsChange && uncounted is null)
            return null;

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
            Note =
                !total.IsChange ? uncounted
                : notes.Count == 0 ? null
                : string.Join(' ', notes),
            GainedStatements = Detail(Places(now.Default, dataset).FirstOrDefault(), total.Gained),
            LostStatements = Detail(Places(old.Default, dataset).FirstOrDefault(), total.Lost),
        };
    }

    private static List<Place> Places(IEnumerable<Access> accesses, DatasetEntry dataset) =>
        [
            .. accesses
                .Where(access => access.Catalog.Datasets.Has(dataset.Id))
                .Select(access => new Place(access, access.Catalog.Datasets[dataset.Id])),
        ];

    private Difference Compare(List<Place> old, List<Place> now, Right right)
    {
        var had = old.Exists(place => place.Has(right));
        var has = now.Exists(place => place.Has(right));
        var statements =
            right == Right.Read ? ReadDifference(old, now)
            : had || has ? WriteDifference(old, now, right)
            : Difference.None;
        return statements with { Had = had, Has = has };
    }

    private Difference ReadDifference(List<Place> old, List<Place> now)
    {
        static Items<long> KeyOf(List<Place> places) =>
            [
                .. places
                    .Where(place => place.Visible != VisibleStatements.Nothing)
                    .Select(place => place.Visible.Key)
                    .Distinct()
                    .Order(),
            ];
        StatementSet Seen(List<Place> places) =>
            UnionSet.Of(places.Select(place => place.Visible.Statements(caller.Monitor)));

        var key = (Old: KeyOf(old), Now: KeyOf(now));
        if (key.Old.Equals(key.Now))
            return Difference.None;
        if (readDifferences.TryGetValue(key, out var known))
            return known;

        var was = Seen(old);
        var becomes = Seen(now);
        return readDifferences[key] = new Difference(Minus(becomes, was), Minus(was, becomes));
    }

    /// <summary>
    /// Over the statements that both states assert: that new data comes under an old right to write is no change of the
    /// right.
    /// </summary>
    private static Difference WriteDifference(List<Place> old, List<Place> now, Right right)
    {
        var then = old.FirstOrDefault()?.Asserted;
        var today = now.FirstOrDefault()?.Asserted;
        var statements =
            then is null ? today!
            : today is null ? then
            : then.Intersect(today);
        var could = Graph.Union([.. old.Select(place => place.Writable(right, statements))]);
        var can = Graph.Union([.. now.Select(place => place.Writable(right, statements))]);
        return new Difference(can.Except(could), could.Except(can));
    }

    private static Graph Minus(StatementSet left, StatementSet right) =>
        left is Graph ours && right is Graph theirs
            ? ours.Except(theirs)
            : Graph.Of(left.All().Where(triple => !right.Contains(triple)));

    /// <summary>Made at once and without traces, since the state may be a trial whose terms are about to go.</summary>
    private Statement[]? Detail(Place? place, Graph statements)
    {
        if (!detailed || place is not var (access, dataset))
            return detailed ? [] : null;

        var maker = new StatementMaker(access);
        var whole = VisibleStatements.Whole(access.Snapshot.Full(dataset));
        return
        [
            .. statements
                .All()
                .Select(triple => maker.Make(triple, dataset.Name, whole.OriginOf(triple, caller.Monitor))),
        ];
    }

    private sealed record Difference(Graph Gained, Graph Lost, bool Had = false, bool Has = false)
    {
        public static readonly Difference None = new(Graph.Empty, Graph.Empty);

        public bool IsChange => Had != Has || !Gained.IsEmpty || !Lost.IsEmpty;

        /// <summary>
        /// Both together. Whether the user has the right at all is told by the first that shows a change.
        /// </summary>
        public Difference With(Difference other) =>
            (IsChange ? this : other) with
            {
                Gained = Gained.Union(other.Gained),
                Lost = Lost.Union(other.Lost),
            };
    }

    private sealed record Place(Access Access, DatasetEntry Dataset)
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

        public Graph Writable(Right right, Graph statements)
        {
            if (!Has(right) || right == Right.Clear)
                return Has(right) ? statements : Graph.Empty;

            var policy = new WritePolicy(Access, right, Dataset);
            return right == Right.Add
                ? policy.Permitted(statements)
                : policy
                    .Permitted(statements)
                    .Union(policy.Undenied(Access.Owned(Dataset).Intersect(statements)))
                    .Except(Graph.Of(Locked));
        }
    }
}
