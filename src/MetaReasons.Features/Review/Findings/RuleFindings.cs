using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// The findings about rules that do nothing. A Deny that does nothing is the graver, since someone relies on it.
/// </summary>
internal sealed class RuleFindings(Access everything, List<Cohort> cohorts)
{
    private readonly ILookup<int, Cohort> holders = cohorts
        .SelectMany(cohort => cohort.Access.Actor.Rules, (cohort, rule) => (cohort, rule.Id))
        .ToLookup(each => each.Id, each => each.cohort);

    public IEnumerable<Finding> Unassigned() =>
        from rule in everything.Catalog.Rules
        where !holders.Contains(rule.Id) && !IsStillToStart(rule)
        select About(
            rule,
            FindingKind.UnassignedRule,
            "is held by no enabled user. Grant it, or remove it.",
            [rule.Name]
        );

    /// <summary>A rule only for Add is about statements to come, so only its scope can be empty.</summary>
    public IEnumerable<Finding> Empty()
    {
        foreach (var rule in everything.Catalog.Rules.Where(rule => rule.HasScope || !rule.IsWhole))
        {
            var toCheck = CohortsToCheck(rule);
            var places = toCheck.SelectMany(
                cohort => ScopeOf(cohort, rule),
                (cohort, dataset) => (cohort.Access, Dataset: dataset)
            );
            if (!toCheck.Any())
                continue;
            if (rule.HasScope && !places.Any())
                yield return About(
                    rule,
                    FindingKind.EmptyRule,
                    "has no dataset in its scope. Check the scope against Get-MrMetaAssertion.",
                    [rule.DatasetWhere ?? rule.DatasetQuery!]
                );
            else if (
                !rule.IsWhole
                && rule.Rights is not [Right.Add]
                && places.All(place => Covered(place.Access, place.Dataset, rule).IsEmpty)
            )
                yield return About(
                    rule,
                    FindingKind.EmptyRule,
                    "covers no statement. Check its restriction and its scope.",
                    [rule.Restriction.ShownWith(everything.Catalog.PrefixMap)]
                );
        }
    }

    /// <summary>
    /// A rule is shadowed if other rules already decide all that it covers, for each of its holders, rights and
    /// datasets. The witness is the names of those rules.
    /// </summary>
    public IEnumerable<Finding> Shadowed()
    {
        foreach (var rule in everything.Catalog.Rules)
        {
            if (!holders.Contains(rule.Id) || rule.Rights.Any(right => right > Right.Clear))
                continue;
            HashSet<string> by = [];
            var cases =
                from cohort in holders[rule.Id]
                from dataset in cohort.Scope(rule)
                from right in rule.Rights
                select (cohort.Access, dataset, right);
            var isShadowed = cases.All(each => IsShadowed(each.Access, each.dataset, each.right, rule, by));
            if (!isShadowed || by.Count == 0)
                continue;
            var what = $"changes nothing for anyone, because of {Errors.List(by)}. Remove it, or narrow those.";
            yield return About(rule, FindingKind.ShadowedRule, what, [.. by.Order()]) with
            {
                Severity = Severity.Low,
            };
        }
    }

    /// <summary>Those in the rule's scope, for any of its holders.</summary>
    public IEnumerable<DatasetEntry> Datasets(RuleEntry rule) =>
        CohortsToCheck(rule).SelectMany(cohort => ScopeOf(cohort, rule)).DistinctBy(dataset => dataset.Id);

    /// <summary>
    /// The cohorts for which the rule may cover different things: its holders if it depends on the user, or else one
    /// that stands for all.
    /// </summary>
    public IEnumerable<Cohort> CohortsToCheck(RuleEntry rule) =>
        Cohort.IsPerUser(everything, rule) ? holders[rule.Id] : [new Cohort(everything, [])];

    /// <summary>
    /// True if other rules decide all that the rule covers here. Adds their names to <paramref name="by"/>.
    /// </summary>
    private static bool IsShadowed(Access access, DatasetEntry dataset, Right right, RuleEntry rule, HashSet<string> by)
    {
        bool Overrides(RuleEntry other) =>
            other.Effect == Effect.Deny
            || (rule.Effect == Effect.Allow && (other.IncludeInferred || !rule.IncludeInferred));
        var others = access.Rules(right, dataset).Where(other => other.Id != rule.Id && Overrides(other)).ToList();
        if (others.Find(other => other.IsWhole || other.Restriction.Equals(rule.Restriction)) is { } wider)
        {
            by.Add(wider.Name);
            return true;
        }
        if (rule.IsWhole || right == Right.Add)
            return false;
        var rest = Covered(access, dataset, rule);
        foreach (var other in others)
        {
            var taken = new CoverageJudge(access, dataset).Of(other).Coverage.Select(rest);
            if (!taken.IsEmpty)
                by.Add(other.Name);
            rest = rest.Except(taken);
        }
        return rest.IsEmpty;
    }

    public static IEnumerable<DatasetEntry> ScopeOf(Cohort cohort, RuleEntry rule) =>
        rule.DatasetQuery is null
            ? cohort.Scope(rule)
            : DynamicScope.Of(cohort.Access, rule).Select(id => cohort.Access.Catalog.Datasets[id]);

    /// <summary>An Allow reaches inferred statements only with IncludeInferred.</summary>
    private static Graph Covered(Access access, DatasetEntry dataset, RuleEntry rule)
    {
        access.Monitor.ThrowIfCancelled();
        var full = access.Snapshot.Full(dataset);
        var coverage = new CoverageJudge(access, dataset).Of(rule).Coverage;
        var isBaseOnly = rule is { Effect: Effect.Allow, IncludeInferred: false };
        return coverage.Select(isBaseOnly ? full.Base(access.Monitor) : full.Closure(access.Monitor).Statements);
    }

    private bool IsStillToStart(RuleEntry rule)
    {
        var catalog = everything.Catalog;
        bool Gives(int granted) =>
            granted == rule.Id
            || (
                catalog.Roles.Has(granted)
                && new RoleGraph(catalog).Including([granted]).Any(role => catalog.Roles[role].IsGranted(rule.Id))
            );

        var now = everything.Snapshot.Now;
        return catalog
            .Holders.SelectMany(holder => holder.Terms ?? [])
            .Any(terms => terms.StartsAt > now && Gives(terms.Granted));
    }

    private static Finding About(RuleEntry rule, FindingKind kind, string what, object[] witness) =>
        new(
            kind,
            rule.Effect == Effect.Deny ? Severity.Medium : Severity.Low,
            $"The {rule.Effect} rule '{rule.Name}' {what}",
            witness
        )
        {
            Rule = rule.Name,
        };
}
