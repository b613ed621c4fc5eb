using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// Finds the changes of one user's rights over one dataset that no count of today's statements shows. Each answer is a
/// note for the row.
/// </summary>
internal sealed class UncountedChanges(
    Snapshot before,
    Snapshot after,
    AttainableAccess old,
    AttainableAccess now,
    int dataset
)
{
    private bool ExistsInBoth =>
        before.Catalog.Datasets.Has(dataset)
        && after.Catalog.Datasets.Has(dataset)
        && old != AttainableAccess.None
        && now != AttainableAccess.None;

    /// <summary>A change that is there, though it is over statements that are not.</summary>
    public string? Certain(Right right) =>
        right switch
        {
            _ when !ExistsInBoth => null,
            Right.Add or Right.Remove when RulesDiffer(right) =>
                "The rules differ for statements that do not exist yet.",
            Right.Add when CoversDiffer() => "The rules cover other statements that do not exist yet.",
            Right.Read when ReadsPast && RulesDiffer(right) => "The rules differ for past states.",
            Right.Read when !SharedAndGranted(old).SetEquals(SharedAndGranted(now)) =>
                "It differs whether they see what others recorded about statements that they assert too.",
            _ => null,
        };

    /// <summary>A change that cannot be ruled out, since it depends on which statement is asked about.</summary>
    public string? Possible(Right right) =>
        right switch
        {
            _ when !ExistsInBoth || right == Right.Clear || !(Has(old, right) || Has(now, right)) => null,
            Right.Read => ReadsPast && PastDependsOnPresent && InputsDiffer()
                ? "What the rules cover in past states may differ."
                : null,
            _ => WritesAreRefusedDifferently() ? "Which writes are refused for their side effects may differ." : null,
        };

    /// <summary>Whoever has a citation's id reads its state without History.</summary>
    private bool ReadsPast =>
        now.Has(Right.History)
        || after.Catalog.Of<CitationEntry>().Unordered.Any(citation => citation.Datasets.Contains(dataset));

    /// <summary>
    /// On a past state, a Deny is judged on the present too, and a security class has today's kept members.
    /// </summary>
    private bool PastDependsOnPresent =>
        old
            .Rules.Concat(now.Rules)
            .Any(rule =>
                rule.Rights.Contains(Right.Read)
                && !rule.IsWhole
                && (rule.Effect == Effect.Deny || PolicyQuery.AllOf(rule, after.Catalog).Any())
            );

    private bool Has(AttainableAccess attainable, Right right) =>
        attainable.Picked.Any(access =>
            Signatures(access, right).Any() || (right != Right.Add && access.Owns(access.Catalog.Datasets[dataset]))
        );

    private bool RulesDiffer(Right right) =>
        !Signatures(old.Default, right).SetEquals(Signatures(now.Default, right))
        || !Signatures(old.Picked, right).SetEquals(Signatures(now.Picked, right));

    private HashSet<Signature> Signatures(IEnumerable<Access> accesses, Right right) =>
        [.. accesses.SelectMany(access => Signatures(access, right))];

    /// <summary>
    /// The rules that have a say: none under a whole Deny or without an Allow, and no narrow Allow beside a whole one.
    /// </summary>
    private IEnumerable<Signature> Signatures(Access access, Right right)
    {
        var entry = access.Catalog.Datasets[dataset];
        var rules = access.Rules(right, entry);
        var allowing = rules.Where(rule => rule.Effect == Effect.Allow).ToList();
        if (
            rules.Any(rule => rule is { Effect: Effect.Deny, IsWhole: true })
            || (allowing.Count == 0 && (right == Right.Add || !access.Owns(entry)))
        )
            return [];

        var sources = right == Right.Read ? access.Snapshot.Lineage.Sources(entry) : [];
        var denying = sources
            .Append(entry)
            .SelectMany(
                each => access.Rules(right, each).Where(rule => rule.Effect == Effect.Deny),
                (each, rule) => Of(rule, each.Id)
            );
        return allowing.Exists(rule => rule.IsWhole)
            ? denying.Append(new Signature(Effect.Allow, Restriction.Repository.Canonical, false, dataset))
            : denying.Concat(allowing.Select(rule => Of(rule, dataset)));

        // A renaming rewrites a trace pattern and leaves its meaning, so patterns are compared in the names of the
        // later state.
        Signature Of(RuleEntry rule, int where) =>
            new(
                rule.Effect,
                TraceRules.InNamesOf(after, rule, access.Catalog).Canonical,
                rule.IncludeInferred && right == Right.Read,
                where
            );
    }

    /// <summary>
    /// True if an Add rule has gained or lost members, subproperties or aliases, or has a query whose inputs changed.
    /// </summary>
    private bool CoversDiffer()
    {
        IEnumerable<RuleCoverage> Covers(IEnumerable<Access> accesses) =>
            from access in accesses
            where Signatures(access, Right.Add).Any()
            let policy = new WritePolicy(access, Right.Add, access.Catalog.Datasets[dataset])
            from cover in policy.Allowed.Any(each => each.Rule.IsWhole)
                ? policy.Denied
                : policy.Allowed.Concat(policy.Denied)
            where !cover.Rule.IsWhole && cover.Rule.Restriction.Trace is null
            select cover;

        // A term that the rule names may have an id in one state only, which is no difference.
        HashSet<(Restriction, Items<int>)> Keys(AttainableAccess attainable) =>
            [
                .. Covers(attainable.Picked.Union(attainable.Refreshed))
                    .Select(cover =>
                        (
                            cover.Rule.Restriction,
                            Items.Of<int>([.. cover.Coverage.Terms.Where(id => !IsNamedBy(cover.Rule, id))])
                        )
                    ),
            ];

        return Covers(now.Picked).Any()
            && InputsDiffer()
            && (
                Covers(now.Picked).Any(cover => cover.Rule.Restriction.Query is not null)
                || !Keys(old).SetEquals(Keys(now))
            );
    }

    private bool IsNamedBy(RuleEntry rule, int id) =>
        rule
            .Restriction.Property.Concat(rule.Restriction.Instance)
            .Concat(rule.Restriction.ObjectInstance)
            .Any(iri => after.Terms.Find(Term.Iri(iri)) == id);

    /// <summary>
    /// The checks for self-escalation, for what a write infers and for stratification look beyond the statement itself.
    /// </summary>
    private bool WritesAreRefusedDifferently()
    {
        bool IsStratified(Snapshot state) =>
            state.Lineage.Downstream([state.Catalog.Datasets[dataset]]).Any(each => each.RequireStratified);
        HashSet<RuleMeaning> Rules(AttainableAccess attainable) =>
            [
                .. from access in attainable.Picked
                let related = Related(access.Snapshot).ToHashSet()
                from rule in access.Actor.Rules
                where
                    rule.Datasets.IsEmpty
                    || rule.Datasets.Any(related.Contains)
                    || PolicyQuery.AllOf(rule, access.Catalog).Any()
                let restriction = TraceRules.InNamesOf(after, rule, access.Catalog)
                select new RuleMeaning(
                    rule.Effect,
                    [.. rule.Rights],
                    restriction,
                    rule.IncludeInferred,
                    [.. rule.Datasets],
                    rule.DatasetQuery
                ),
            ];

        var isGuarded = old
            .Picked.Concat(now.Picked)
            .Any(access =>
                ConsequenceGuard.Binds(access.Actor) || (!access.Actor.IsAdmin && EscalationGuard.Binds(access.Actor))
            );
        var was = IsStratified(before);
        var becomes = IsStratified(after);
        return was != becomes
            || ((becomes || isGuarded) && InputsDiffer())
            || (isGuarded && !Rules(old).SetEquals(Rules(now)));
    }

    /// <summary>True if any data or security class differs on which the user's rules could depend.</summary>
    private bool InputsDiffer()
    {
        bool Differs(int id) =>
            (before.Catalog.Datasets.Find(id), after.Catalog.Datasets.Find(id)) is not ({ } was, { } becomes)
            || was.Reasoning != becomes.Reasoning
            || !before
                .Lineage.Sources(was)
                .Select(each => each.Id)
                .SequenceEqual(after.Lineage.Sources(becomes).Select(each => each.Id))
            || !IsSame(before.ContentOf(was), after.ContentOf(becomes));

        var readsAcross =
            old.Rules.Any(rule => PolicyQuery.AllOf(rule, before.Catalog).Any())
            || now.Rules.Any(rule => PolicyQuery.AllOf(rule, after.Catalog).Any());
        if (!readsAcross)
            return Related(before).Union(Related(after)).Any(Differs);

        static HashSet<(string Iri, string Query, Items<string> Members)> Classes(Snapshot state) =>
            [.. state.Catalog.SecurityClasses.Select(type => (type.Iri, type.Query, Items.Of(type.Members.AsSpan())))];
        return before.Catalog.Datasets.Concat(after.Catalog.Datasets).Select(each => each.Id).Distinct().Any(Differs)
            || !Classes(before).SetEquals(Classes(after))
            || old.Default[0].Actor.User!.Iri != now.Default[0].Actor.User!.Iri;
    }

    /// <summary>The dataset, those that derive from it, and all their sources.</summary>
    private IEnumerable<int> Related(Snapshot state) =>
        state
            .Lineage.Downstream([state.Catalog.Datasets[dataset]])
            .SelectMany(each => state.Lineage.Sources(each).Append(each))
            .Select(each => each.Id);

    /// <summary>
    /// The statements that the user reads anyway, having asserted them, and with which a rule shows the notes and
    /// traces of others.
    /// </summary>
    private HashSet<Triple> SharedAndGranted(AttainableAccess attainable) =>
        [
            .. from access in attainable.Picked
            let entry = access.Catalog.Datasets[dataset]
            from triple in access.AssertedByOthers(entry, access.Owned(entry)).All()
            where access.IsGranted(entry, triple)
            select triple,
        ];

    private static bool IsSame(Content one, Content other) =>
        one == other || (one.ChangedAt is { } update && update == other.ChangedAt);

    /// <param name="Dataset">Where it applies, which for a Deny may be a source.</param>
    private sealed record Signature(Effect Effect, string Restriction, bool IncludeInferred, int Dataset);

    private sealed record RuleMeaning(
        Effect Effect,
        Items<Right> Rights,
        Restriction Restriction,
        bool IncludeInferred,
        Items<int> Datasets,
        string? DatasetQuery
    );
}
