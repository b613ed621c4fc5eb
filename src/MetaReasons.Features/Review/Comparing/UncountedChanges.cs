using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// Finds the changes of one user's rights over one dataset that no count of today's statements shows. Each answer is a
/// note for the row.
/// </summary>
/// <param name="dataset">The dataset's id.</param>
internal sealed class UncountedChanges(
    Snapshot before,
    Snapshot after,
    AttainableAccess old,
    AttainableAccess now,
    int dataset
)
{
    private readonly RuleInputs inputs = new(before, after, dataset);

    private bool ExistsInBoth =>
        before.Catalog.Datasets.Has(dataset)
        && after.Catalog.Datasets.Has(dataset)
        && old != AttainableAccess.None
        && now != AttainableAccess.None;

    /// <summary>
    /// True if the user can read past states. Whoever has a citation's id reads its state without History.
    /// </summary>
    private bool ReadsPast =>
        now.Has(Right.History)
        || after.Catalog.Of<CitationEntry>().Unordered.Any(citation => citation.Datasets.Contains(dataset));

    /// <summary>A change that is there, though it is over statements that are not.</summary>
    public string? Certain(Right right) =>
        right switch
        {
            _ when !ExistsInBoth => null,
            Right.Add or Right.Remove when RulesDiffer(right) =>
                "The rules differ for statements that do not exist yet.",
            Right.Add when AddCoverageDiffers() => "The rules cover other statements that do not exist yet.",
            Right.Read when ReadsPast && RulesDiffer(right) => "The rules differ for past states.",
            Right.Read when !SharedAndGranted(old).SetEquals(SharedAndGranted(now)) =>
                "It differs whether they see what others recorded about statements that they assert too.",
            _ => null,
        };

    /// <summary>A change that cannot be ruled out, since it depends on which statement is asked about.</summary>
    public string? Possible(Right right)
    {
        if (!ExistsInBoth || right == Right.Clear || !(MayHave(old, right) || MayHave(now, right)))
            return null;
        if (right == Right.Read)
            return ReadsPast && PastMayDiffer() ? "What the rules cover in past states may differ." : null;
        return WritesAreRefusedDifferently() ? "Which writes are refused for their side effects may differ." : null;
    }

    private DatasetEntry EntryIn(Access access) => access.Catalog.Datasets[dataset];

    private bool Has(AttainableAccess user, Right right) =>
        user.Picked.Any(access =>
            Signatures(access, right).Any() || (right != Right.Add && access.Owns(EntryIn(access)))
        );

    /// <summary>A write can itself bring a dataset into a scope that looks into the data.</summary>
    private bool MayHave(AttainableAccess user, Right right) =>
        Has(user, right)
        || (
            right != Right.Read
            && user.Rules.Any(rule => rule.Effect == Effect.Allow && rule.Rights.Contains(right) && LooksIntoData(rule))
        );

    private bool LooksIntoData(RuleEntry rule) =>
        rule.DatasetQuery is { } scope
        && (
            PolicyQuery.Of(scope).ReadsNamedGraphs
            || before.Catalog.HasAuthorizations
            || after.Catalog.HasAuthorizations
        );

    private bool RulesDiffer(Right right)
    {
        HashSet<Signature> Of(IEnumerable<Access> accesses) =>
            [.. accesses.SelectMany(access => Signatures(access, right))];
        return !Of(old.Default).SetEquals(Of(now.Default)) || !Of(old.Picked).SetEquals(Of(now.Picked));
    }

    /// <summary>
    /// The rules that have a say: none under a whole Deny or without an Allow, and no narrow Allow beside a whole one.
    /// </summary>
    private IEnumerable<Signature> Signatures(Access access, Right right)
    {
        var entry = EntryIn(access);
        var rules = access.Rules(right, entry);
        var allowing = rules.Where(rule => rule.Effect == Effect.Allow).ToList();
        var hasNoGrant = allowing.Count == 0 && (right == Right.Add || !access.Owns(entry));
        if (hasNoGrant || rules.Any(rule => rule is { Effect: Effect.Deny, IsWhole: true }))
            return [];

        Signature Of(RuleEntry rule, int where) =>
            new(rule.Effect, InLaterNames(rule, access), rule.IncludeInferred && right == Right.Read, where);

        var sources = right == Right.Read ? access.Snapshot.Lineage.Sources(entry) : [];
        var denying =
            from each in sources.Append(entry)
            from rule in access.Rules(right, each)
            where rule.Effect == Effect.Deny
            select Of(rule, each.Id);
        return allowing.Exists(rule => rule.IsWhole)
            ? denying.Append(new Signature(Effect.Allow, Restriction.Repository, IncludeInferred: false, dataset))
            : denying.Concat(allowing.Select(rule => Of(rule, dataset)));
    }

    /// <summary>
    /// A renaming rewrites a trace pattern and leaves its meaning, so patterns are compared in the names of the later
    /// state.
    /// </summary>
    private Restriction InLaterNames(RuleEntry rule, Access access) =>
        TraceRules.InNamesOf(after, rule, access.Catalog);

    private RuleMeaning MeaningOf(RuleEntry rule, Access access) =>
        new(
            rule.Effect,
            [.. rule.Rights],
            InLaterNames(rule, access),
            rule.IncludeInferred,
            [.. rule.Datasets],
            rule.DatasetQuery
        );

    private bool PastMayDiffer()
    {
        // On a past state, a Deny is judged on the present too, and a security class has today's kept members.
        bool LooksAtPresent(RuleEntry rule) =>
            rule.Rights.Contains(Right.Read)
            && !rule.IsWhole
            && (rule.Effect == Effect.Deny || PolicyQuery.AllOf(rule, after.Catalog).Any());

        return (old.Rules.Concat(now.Rules).Any(LooksAtPresent) && inputs.Differ(old, now))
            || (
                old.Rules.Concat(now.Rules).Any(rule => rule.DatasetQuery is not null)
                && inputs.LabelsOfThePastMayDiffer
            )
            || !ScopedByThePast(old).SetEquals(ScopedByThePast(now));
    }

    /// <summary>
    /// The Read rules whose say in a past state depends on a scope in that state. A Deny applies there even if its
    /// scope misses the dataset today. An Allow whose scope looks into the data may not, and then the other Allows
    /// decide.
    /// </summary>
    private HashSet<RuleMeaning> ScopedByThePast(AttainableAccess user)
    {
        var allowing = (
            from access in user.Picked
            from rule in access.Rules(Right.Read, EntryIn(access))
            where rule.Effect == Effect.Allow
            select (Rule: rule, Access: access)
        ).ToList();
        var denying =
            from access in user.Picked
            from rule in access.Actor.Rules
            where rule is { Effect: Effect.Deny, DatasetQuery: not null } && rule.Rights.Contains(Right.Read)
            select (Rule: rule, Access: access);
        var scoped = allowing.Exists(each => LooksIntoData(each.Rule)) ? denying.Concat(allowing) : denying;
        return [.. scoped.Select(each => MeaningOf(each.Rule, each.Access))];
    }

    /// <summary>
    /// True if an Add rule has gained or lost members, subproperties or aliases, or has a query whose inputs changed.
    /// </summary>
    private bool AddCoverageDiffers()
    {
        var coverages = AddCoverages(now.Picked);
        if (!coverages.Any() || !inputs.Differ(old, now))
            return false;
        return coverages.Any(each => each.Rule.Restriction.Query is not null)
            || !CoveredTerms(old).SetEquals(CoveredTerms(now));
    }

    private IEnumerable<RuleCoverage> AddCoverages(IEnumerable<Access> accesses) =>
        from access in accesses
        where Signatures(access, Right.Add).Any()
        let policy = new WritePolicy(access, Right.Add, EntryIn(access))
        from coverage in policy.Allowed.Any(each => each.Rule.IsWhole)
            ? policy.Denied
            : policy.Allowed.Concat(policy.Denied)
        where !coverage.Rule.IsWhole && coverage.Rule.Restriction.Trace is null
        select coverage;

    /// <summary>
    /// A term that the rule itself names may have an id in one state only, which is no difference, so those are left
    /// out.
    /// </summary>
    private HashSet<(Restriction Restriction, Items<int> Terms)> CoveredTerms(AttainableAccess user) =>
        [
            .. from each in AddCoverages(user.Picked.Union(user.Refreshed))
            let terms = each.Coverage.Terms.Where(id => !IsNamedBy(each.Rule.Restriction, id))
            select (each.Rule.Restriction, Items.Of<int>([.. terms])),
        ];

    private bool IsNamedBy(Restriction restriction, int id) =>
        restriction
            .Property.Concat(restriction.Instance)
            .Concat(restriction.ObjectInstance)
            .Any(iri => after.Terms.Find(Term.Iri(iri)) == id);

    /// <summary>
    /// The checks for self-escalation, for what a write infers and for stratification look beyond the statement itself.
    /// </summary>
    private bool WritesAreRefusedDifferently()
    {
        bool IsStratified(Snapshot state) =>
            state.Lineage.Downstream([state.Catalog.Datasets[dataset]]).Any(each => each.RequireStratified);
        bool IsGuarded(Access access) =>
            ConsequenceGuard.Binds(access.Actor)
            || access.Actor.Rules.Any(LooksIntoData)
            || (!access.Actor.IsAdmin && EscalationGuard.Binds(access.Actor));

        var isStratified = IsStratified(after);
        if (isStratified != IsStratified(before))
            return true;
        if (old.Picked.Concat(now.Picked).Any(IsGuarded))
            return inputs.Differ(old, now) || !RelatedRules(old).SetEquals(RelatedRules(now));
        return isStratified && inputs.Differ(old, now);
    }

    private HashSet<RuleMeaning> RelatedRules(AttainableAccess user) =>
        [
            .. from access in user.Picked
            let related = inputs.Related(access.Snapshot).ToHashSet()
            from rule in access.Actor.Rules
            where
                rule.Datasets.IsEmpty
                || rule.Datasets.Any(related.Contains)
                || PolicyQuery.AllOf(rule, access.Catalog).Any()
            select MeaningOf(rule, access),
        ];

    /// <summary>
    /// The statements that the user reads anyway, having asserted them, and with which a rule shows the notes and
    /// traces of others.
    /// </summary>
    private HashSet<Triple> SharedAndGranted(AttainableAccess user) =>
        [
            .. from access in user.Picked
            let entry = EntryIn(access)
            from triple in access.AssertedByOthers(entry, access.Owned(entry)).All()
            where access.IsGranted(entry, triple)
            select triple,
        ];

    /// <param name="Dataset">Where it applies, which for a Deny may be a source.</param>
    private sealed record Signature(Effect Effect, Restriction Restriction, bool IncludeInferred, int Dataset);

    /// <summary>A rule without its name and its holders.</summary>
    private sealed record RuleMeaning(
        Effect Effect,
        Items<Right> Rights,
        Restriction Restriction,
        bool IncludeInferred,
        Items<int> Datasets,
        string? DatasetQuery
    );
}
