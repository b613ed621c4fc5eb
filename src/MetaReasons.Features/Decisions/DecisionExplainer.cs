using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Decisions;

/// <summary>
/// Explains a decision in words: which rule decided, through which roles it came, and for an inferred
/// statement, on which premises it turned. Without Admin every no reads the same, so that it tells nothing of what is
/// hidden.
/// </summary>
/// <param name="calledAs">What to call the user in place of their name.</param>
internal sealed class DecisionExplainer(Decision decision, bool forAdmin, string? calledAs = null)
{
    private const int MostPremises = 3;

    private readonly Access access = decision.Access;
    private readonly string user = calledAs ?? decision.Access.Actor.Name;
    private readonly string verb = decision.Right.ToString().ToLowerInvariant();

    /// <summary>The action in question, worded to follow "may" or "lets the user".</summary>
    private string What
    {
        get
        {
            if (decision.Dataset is not { } dataset)
                return decision.Right is Right.Admin or Right.History
                    ? $"use the right {decision.Right}"
                    : $"{verb} anything";
            if (decision.Statement is not null)
                return $"{verb} it";
            return decision.Right == Right.Clear ? $"clear '{dataset.Name}'" : $"{verb} statements in '{dataset.Name}'";
        }
    }

    /// <summary>False for words that fit everyone with the same rules, however they came by them.</summary>
    public bool NamesRoles { get; init; } = true;

    public AccessDecision Explain()
    {
        if (!decision.Allowed && !forAdmin)
            return Answer([], $"{user} has no right {decision.Right} to this, or it does not exist.");
        var rules = decision.Rules;
        return decision.Reason switch
        {
            DecisionReason.Owner => Answer([], "The store's owner may do everything."),
            DecisionReason.Granted => Answer(
                rules,
                $"{Capital(Name(rules))} {(rules.Count == 1 ? "lets" : "let")} {user} {What}."
            ),
            DecisionReason.Asserter => Answer(
                [],
                $"{user} may {What}, having asserted {(decision.Statement is null ? "them" : "it")}."
            ),
            DecisionReason.Inferable => Inferable(),
            DecisionReason.MissingPremise => MissingPremise(),
            DecisionReason.Disabled when access.Actor.User is { IsExpired: true } expired => Answer(
                [],
                $"{user} expired at {Times.Text(expired.ExpiresAt)}, and so has no rights."
            ),
            DecisionReason.Disabled => Answer([], $"{user} is disabled, and so has no rights."),
            DecisionReason.Absent => Answer([], $"The dataset '{decision.Dataset!.Name}' holds no such statement."),
            DecisionReason.NotAsserted => Answer(
                [],
                $"It is not asserted in '{decision.Dataset!.Name}', "
                    + "and inherited or inferred statements cannot be removed."
            ),
            DecisionReason.OutOfReach => Answer(
                [],
                decision.Dataset!.IsMeta
                    ? "It is part of the mirror of users and roles, which only administrators see."
                    : $"It is inherited along a link that is only inferred, and {user} may not read it in its source."
            ),
            DecisionReason.Denied => Answer(
                rules,
                $"{user} may not {What}: it is denied by {Name(rules)}{Circumstances(decision.Covers)}."
            ),
            DecisionReason.SchemaOnly => Answer(
                [],
                $"{user} sees only schema in '{decision.Dataset!.Name}', "
                    + $"which is no access to it.{UnusedGrants()}{FailedRules()}"
            ),
            DecisionReason.Refused => Answer(
                rules,
                decision.Refusal is { } refusal ? Refused(refusal) : $"The write would fail. {decision.Error}"
            ),
            _ => Answer([], $"No rule lets {user} {What}.{UnusedGrants()}{FailedRules()}"),
        };
    }

    private AccessDecision Answer(IReadOnlyList<RuleEntry> rules, string reason)
    {
        var scopes = MatchedScopes(rules);
        return new(
            user,
            decision.Right,
            decision.Allowed,
            [.. rules.Select(rule => rule.Name)],
            [.. rules.Select(PathOf).OfType<string>().Distinct()],
            reason + string.Concat(scopes.Select(scope => DescribeScope(scope.Rule, scope.Dataset)))
        )
        {
            Scopes = scopes.Count == 0 ? null : new(() => [.. ProveScopes(scopes)]),
        };
    }

    /// <summary>For an administrator, each rule with a scope query, and the dataset or source that it picked.</summary>
    private List<(RuleEntry Rule, DatasetEntry Dataset)> MatchedScopes(IReadOnlyList<RuleEntry> rules)
    {
        List<(RuleEntry, DatasetEntry)> matched = [];
        var dataset = decision.Refusal?.Dataset ?? decision.Dataset;
        if (!forAdmin || dataset is null)
            return matched;
        foreach (var rule in rules.Where(rule => rule.DatasetQuery is not null))
        {
            var candidates = access.Snapshot.Lineage.Sources(dataset).Prepend(dataset);
            if (candidates.FirstOrDefault(each => access.Scopes.Of(rule).Contains(each.Id)) is { } picked)
                matched.Add((rule, picked));
        }
        return matched;
    }

    private string DescribeScope(RuleEntry rule, DatasetEntry dataset)
    {
        var scope = new MetaSyntax(new UserView(access)).ShowScope(rule.DatasetWhere) ?? "a query";
        return $" The scope of '{rule.Name}' ({scope}) takes in '{dataset.Name}'.";
    }

    private IEnumerable<Explanation> ProveScopes(List<(RuleEntry Rule, DatasetEntry Dataset)> scopes) =>
        scopes.Select(scope => new ScopeExplainer(access).Explain(scope.Rule, scope.Dataset)).OfType<Explanation>();

    /// <summary>For a dataset that the user may read, the Deny rules that bear on it; empty if none do.</summary>
    public string Denies() =>
        decision.Allowed && access.Policy(decision.Dataset!).Denied.Rules.ToList() is { Count: > 0 } rules
            ? $"That is limited by {Name(rules)}."
            : "";

    private AccessDecision Inferable()
    {
        var policy = access.Policy(decision.Dataset!);
        var premises = new PremiseFinder(access, decision.Dataset!).Readable(decision.Statement!.Value);
        List<RuleEntry> rules =
        [
            .. premises
                .SelectMany(premise => RuleCoverage.Covering(policy.Allowed, premise))
                .Select(cover => cover.Rule)
                .Distinct(),
        ];
        var quoted = List(premises, Quote);
        var grounds = rules.Count == 0 ? "asserted" : $"may read under {Name(rules)}";
        return Answer(rules, $"It follows from {quoted}, which {user} {grounds}.");
    }

    private AccessDecision MissingPremise()
    {
        var denied = access.Policy(decision.Dataset!).Denied;
        var missing = new PremiseFinder(access, decision.Dataset!).Missing(decision.Statement!.Value);
        List<RuleEntry> Denying(Triple premise) => [.. denied.Covering(premise).Select(cover => cover.Rule).Distinct()];
        string WhyUnreadable(Triple premise) =>
            Denying(premise) is { Count: > 0 } rules ? $"is denied by {Name(rules)}" : $"no rule lets {user} read";
        var lacks = List(missing, premise => $"{Quote(premise)}, which {WhyUnreadable(premise)}");
        return Answer(
            [.. missing.SelectMany(Denying).Distinct()],
            $"It is inferred, and {user} lacks the {(missing.Count == 1 ? "premise" : "premises")} {lacks}."
        );
    }

    private string Refused(Refusal refusal)
    {
        var statement = refusal.Statement is { } triple
            ? $"{Quote(triple)} in '{refusal.Dataset.Name}'"
            : $"'{refusal.Dataset.Name}'";
        if (refusal.Kind == Refusal.Kinds.Locked)
            return $"The statement {statement} is locked.";
        return refusal.Kind == Refusal.Kinds.Escalation
            ? $"The write would widen the rights of {user}: it would give them {refusal.Right} over {statement}."
            : $"The write would infer {statement}, and adding that is denied by {Name(refusal.Rules)}.";
    }

    private string Circumstances(IEnumerable<RuleCoverage> covers) =>
        string.Concat(covers.Select(Circumstance).Distinct());

    /// <summary>A clause on why a Deny applies, where that is not obvious; otherwise empty.</summary>
    private string Circumstance(RuleCoverage cover)
    {
        var rule = cover.Rule;
        if (cover.Problem is not null)
            return $"; '{rule.Name}' cannot be evaluated, so it denies everything";
        if (cover.Doubt is not null)
            return $"; an expression of '{rule.Name}' fails on some values, so it also denies what depends on them";
        var isFromSource =
            cover.Dataset.Id != decision.Dataset!.Id && !access.Rules(decision.Right, decision.Dataset).Contains(rule);
        return isFromSource ? $"; '{rule.Name}' applies in the source '{cover.Dataset.Name}'" : "";
    }

    private string UnusedGrants() => NamesRoles ? InactiveRoles() + DormantGrants() : "";

    private string InactiveRoles()
    {
        var active = new RoleGraph(access.Catalog).Including(access.Actor.ActiveRoots);
        var roles = access
            .Actor.HeldRoles.Except(active)
            .Select(id => access.Catalog.Roles[id])
            .Where(role =>
                role.Rules.Any(id =>
                    access.Catalog.Rules[id] is { Effect: Effect.Allow } rule && rule.Rights.Contains(decision.Right)
                )
            )
            .Select(role => role.Name)
            .ToList();
        return roles.Count == 0 ? "" : $" The role {Errors.List(roles)} has rules for this right, but is not active.";
    }

    /// <summary>The user's grants for this right that have expired or are still to start.</summary>
    private string DormantGrants()
    {
        var catalog = access.Catalog;
        bool Allows(int id) =>
            catalog.Rules.Find(id) is { } rule
                ? rule.Effect == Effect.Allow && rule.Rights.Contains(decision.Right)
                : new RoleGraph(catalog)
                    .Including([id])
                    .SelectMany(role => catalog.Roles[role].GrantedRules)
                    .Any(Allows);

        var now = access.Snapshot.Now;
        var holders = access.Actor.HeldRoles.Select(id => catalog.Roles[id]).Prepend<HolderEntry>(access.Actor.User!);
        return string.Concat(
            from holder in holders
            from terms in holder.Terms ?? []
            where !terms.HoldsAt(now) && Allows(terms.Granted)
            let name = catalog.Rules.Find(terms.Granted)?.Name ?? catalog.Roles[terms.Granted].Name
            select terms.StartsAt > now
                ? $" The grant of '{name}' starts at {Times.Text(terms.StartsAt)}."
                : $" The grant of '{name}' expired at {Times.Text(terms.ExpiresAt)}."
        );
    }

    private string FailedRules()
    {
        if (decision is not { Right: Right.Read, Dataset: { } dataset })
            return "";
        var failed = access.Policy(dataset).Allowed.Where(cover => cover.Problem is not null);
        return string.Concat(
            failed.Select(cover => $" The rule '{cover.Rule.Name}' cannot be evaluated, so it grants nothing.")
        );
    }

    private string Name(IReadOnlyList<RuleEntry> rules) => string.Join(" and ", rules.Select(DescribeRule));

    private string DescribeRule(RuleEntry rule)
    {
        var grant = PathOf(rule) is { } path ? $"through the role {path}" : "granted directly";
        return NamesRoles ? $"the rule '{rule.Name}' ({grant})" : $"the rule '{rule.Name}'";
    }

    /// <summary>
    /// The shortest way up the roles to one that has the rule; null for a rule that the user has directly.
    /// </summary>
    public string? PathOf(RuleEntry rule)
    {
        var actor = access.Actor;
        var roles = access.Catalog.Roles;
        if (actor.User!.Rules.Contains(rule.Id))
            return null;
        var starts = rule.Effect == Effect.Deny ? actor.User.Roles : actor.ActiveRoots;
        var path = actor
            .HeldRoles.Where(id => roles[id].Rules.Contains(rule.Id))
            .Select(id => new RoleGraph(access.Catalog).Path(starts, id))
            .OfType<List<int>>()
            .MinBy(found => found.Count)!;
        return string.Join(" > ", path.Select(id => roles[id].Name));
    }

    private string Quote(Triple triple) => $"'{new StatementMaker(access).Make(triple)}'";

    private static string List(IReadOnlyList<Triple> premises, Func<Triple, string> write)
    {
        if (premises.Count == 0)
            return "the rules alone";
        var shown = string.Join(" and ", premises.Take(MostPremises).Select(write));
        return premises.Count > MostPremises ? $"{shown} and {premises.Count - MostPremises} more" : shown;
    }

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
