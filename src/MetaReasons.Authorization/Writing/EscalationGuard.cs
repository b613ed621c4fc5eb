using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>Finds where a write would widen its writer's own rights over statements that exist already.</summary>
/// <param name="writer">With every role active, or they could write under one role and read under another.</param>
internal sealed class EscalationGuard(Snapshot first, Snapshot last, Actor writer, ProgressMonitor monitor)
{
    /// <summary>Up to so many kept security classes, every order in which they could be refreshed is tried.</summary>
    private const int MostCombined = 3;

    /// <summary>False if no data could change what the actor's rules cover.</summary>
    public static bool Binds(Actor actor) => actor.Rules.Any(rule => rule is not { IsWhole: true, DatasetQuery: null });

    /// <param name="sent">What the write adds to each dataset that it edits.</param>
    public Refusal? Judge(IReadOnlyDictionary<DatasetEntry, Graph> sent)
    {
        // A query, a scope or a security class may read one dataset to decide about another.
        var classes = new SecurityClasses(new Access(first, writer, monitor));
        var readsAcross = writer.Rules.Any(rule =>
            (rule.DatasetQuery ?? rule.Restriction.Query) is not null || classes.In(rule.Restriction).Any()
        );
        var datasets = readsAcross ? last.Catalog.Datasets : last.Lineage.Downstream(sent.Keys);

        var refusals =
            from refreshed in Refreshes([.. classes.Kept()])
            let before = new Access(first, writer, monitor) { RefreshedClasses = refreshed }
            let after = new Access(last, writer, monitor) { RefreshedClasses = refreshed, NewSince = first }
            from dataset in datasets
            where after.KnowsByRight(dataset)
            select Judge(before, after, dataset, ConsequenceGuard.SentTo(dataset, sent, last));
        return refusals.FirstOrDefault(refusal => refusal is not null);
    }

    /// <summary>The sets of kept classes that count as refreshed: none, all, and those between.</summary>
    private static IEnumerable<IReadOnlySet<int>> Refreshes(int[] kept) =>
        kept.Length <= MostCombined
            ? Enumerable
                .Range(0, 1 << kept.Length)
                .Select(chosen => kept.Where((_, at) => (chosen >> at & 1) == 1).ToHashSet())
            : [new HashSet<int>(), kept.ToHashSet(), .. kept.Select(id => new HashSet<int> { id })];

    private Refusal? Judge(Access before, Access after, DatasetEntry dataset, Graph sent)
    {
        var now = last.Full(dataset);
        var existing = first.Full(dataset).Base(monitor).Intersect(now.Base(monitor));

        // Sending a statement again does not make it the writer's own for this check.
        var own = after.OwnedInBase(dataset).Intersect(existing);
        var shared = after.AssertedByOthers(dataset, own);
        var statements = new Existing(existing, shared, own.Except(shared), sent);

        Refusal? Refuse(Right right, IEnumerable<Triple> gained) =>
            Refusal.OfFirst(gained, Refusal.Kinds.Escalation, right, dataset);

        var mayNowClear =
            !existing.IsEmpty && WriteGuard.MayClear(after, dataset) && !WriteGuard.MayClear(before, dataset);
        if (Refuse(Right.Read, NewlyReadable(before, after, dataset, statements)) is { } read)
            return read;

        var assertedHere = statements with { Within = now.Asserted(monitor) };
        if (Refuse(Right.Remove, NewlyPermitted(before, after, Right.Remove, dataset, assertedHere)) is { } remove)
            return remove;
        if (Refuse(Right.Add, NewlyPermitted(before, after, Right.Add, dataset, statements)) is { } add)
            return add;
        return mayNowClear ? new Refusal(Refusal.Kinds.Escalation, Right.Clear, dataset, null, []) : null;
    }

    private IEnumerable<Triple> NewlyReadable(Access before, Access after, DatasetEntry dataset, Existing existing)
    {
        if (before.SeesWhole(dataset) || !after.MayRead(dataset) || after.Policy(dataset).Denied.IsAll)
            return [];

        // Only a statement that some rule may judge otherwise, or that the writer asserts, can have become readable.
        var change = before.MayRead(dataset) ? after.Policy(dataset).ChangeFrom(before.Policy(dataset)) : null;
        var suspects = change?.Within(existing.All).Union(existing.Shared).Union(existing.OwnAlone);
        Graph Readable(Access access) =>
            suspects is null ? access.Visible(dataset).Base(monitor) : access.Policy(dataset).ReadableAmong(suspects);

        var denied = before.Policy(dataset).Denied;
        var readable = Readable(after);
        var asserted = readable
            .Except(Readable(before))
            .Intersect(existing.All)
            .Except(existing.Shared)
            .Except(existing.Sent)
            .All();
        var shared = readable
            .Intersect(existing.Shared)
            .All()
            .Where(triple =>
                denied.Covers(triple) || (after.IsGranted(dataset, triple) && !before.IsGranted(dataset, triple))
            );
        return asserted
            .Concat(shared)
            .Concat(NewlyInferred(before, after, dataset, existing.Sent))
            .Concat(new PastEscalation(before, after, dataset).NewlyReadable());
    }

    private IEnumerable<Triple> NewlyInferred(Access before, Access after, DatasetEntry dataset, Graph sent)
    {
        // An inferred statement that a Deny no longer hides.
        var existed = first.Full(dataset).Closure(monitor).Statements;
        if (
            before.Policy(dataset).Denied is { IsEmpty: false } denied
            && after.Policy(dataset).Denied.ChangeFrom(denied) is not { IsEmpty: true }
        )
        {
            var onceDenied = denied.Select(after.Visible(dataset).Statements(monitor)).Except(sent);
            foreach (var triple in onceDenied.All().Where(existed.Contains))
                yield return triple;
        }
        if (!after.Rules(Right.Read, dataset).Any(rule => rule.IncludeInferred))
            yield break;

        var (visibleBefore, visibleAfter) = (before.Visible(dataset), after.Visible(dataset));

        // An inference that IncludeInferred newly releases, unless the writer could have drawn it from what they knew.
        // One that is new is what such a rule is for, unless the writer supplies the axiom that copies it from hidden
        // data for others to release.
        var now = last.Full(dataset);
        var drawn = new Lazy<StatementSet>(() =>
            now.Close(visibleBefore.Readable(monitor).Union(sent), monitor).Statements
        );
        IEnumerable<Triple> Released(VisibleStatements old, VisibleStatements current) =>
            current.Readable(monitor).Except(current.Base(monitor)).Except(old.Readable(monitor)).All();

        var gained = Released(visibleBefore, visibleAfter).Where(existed.Contains);
        if (sent.All().Any(new SchemaStatements(now.Closure(monitor), now.Terms).Contains))
        {
            var trustingBefore = TrustingOwnAxioms(before).Visible(dataset);
            var trustingAfter = TrustingOwnAxioms(after).Visible(dataset);
            gained = gained.Concat(Released(trustingBefore, trustingAfter));
        }
        foreach (var triple in gained.Where(triple => !drawn.Value.Contains(triple)))
            yield return triple;
    }

    private Access TrustingOwnAxioms(Access access) =>
        new(access.Snapshot, writer, monitor)
        {
            RefreshedClasses = access.RefreshedClasses,
            NewSince = access.NewSince,
            TrustsOwnAxioms = true,
        };

    /// <summary>What the writer alone has asserted is theirs to change, unless a Deny said otherwise.</summary>
    private static IEnumerable<Triple> NewlyPermitted(
        Access before,
        Access after,
        Right right,
        DatasetEntry dataset,
        Existing existing
    )
    {
        if (after.Rules(right, dataset).Count == 0 && before.Rules(right, dataset).Count == 0)
            return [];

        var oldPolicy = new WritePolicy(before, right, dataset);
        var newPolicy = new WritePolicy(after, right, dataset);
        var shared = existing.Counted(existing.Shared);
        var suspects = newPolicy.ChangeFrom(oldPolicy)?.Within(existing.All) ?? existing.All;
        var others = newPolicy.Permitted(existing.Counted(suspects).Except(shared));
        var gained = others.Except(oldPolicy.Permitted(others)).Except(oldPolicy.Undenied(existing.OwnAlone));
        var regained = newPolicy.PermittedBeyondOwn(shared).Except(oldPolicy.PermittedBeyondOwn(shared));

        var own = right == Right.Remove ? existing.Counted(before.Owned(dataset).Intersect(existing.All)) : Graph.Empty;
        return Graph.Union([gained, regained, newPolicy.Undenied(own).Except(oldPolicy.Undenied(own))]).All();
    }

    /// <summary>The statements of base(d) before and after the write.</summary>
    /// <param name="Shared">Those that the writer and others assert.</param>
    /// <param name="OwnAlone">Those that only the writer asserts.</param>
    /// <param name="Sent">All that the write adds, whether it existed or not.</param>
    private sealed record Existing(Graph All, Graph Shared, Graph OwnAlone, Graph Sent)
    {
        /// <summary>Null, unless only those that are in this graph too count.</summary>
        public Graph? Within { get; init; }

        public Graph Counted(Graph some) => Within is null ? some : some.Intersect(Within);
    }
}
