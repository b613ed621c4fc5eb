using System.Collections.Immutable;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Administration;

/// <summary>
/// Makes, changes and removes security rules. Those that return a string return the name as stored.
/// </summary>
internal sealed class RuleEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public string New(RuleInput input)
    {
        var catalog = Catalog;
        var name = Names.CheckedForList(input.Name, "security rule");
        return Put(
            new RuleEntry(Effect.Allow, [], Restriction.Repository, IncludeInferred: false, [])
            {
                Id = catalog.NextId,
                Name = name,
            },
            input,
            isNew: true
        );
    }

    public string Set(RuleInput input)
    {
        var rule = Catalog.Rules.Get(input.Name);
        return Put(
            input.NewName is null ? rule : rule with { Name = Names.CheckedForList(input.NewName, "security rule") },
            input,
            isNew: false
        );
    }

    /// <summary>Removes a rule and its grants.</summary>
    public void Remove(string name)
    {
        var rule = Catalog.Rules.Get(name);
        var catalog = Regrant<UserEntry>(Catalog, rule, []);
        catalog = Regrant<RoleEntry>(catalog, rule, []);
        update.Catalog = catalog.Remove(rule);
    }

    private string Put(RuleEntry old, RuleInput input, bool isNew)
    {
        var rule = WithScope(old, input) with
        {
            Effect = input.Effect ?? old.Effect,
            Rights = input.Rights is null ? old.Rights : [.. input.Rights.Distinct().Order()],
            Restriction = input.Restriction switch
            {
                null => old.Restriction,
                Restriction value => value,
                var text => new RestrictionReader(Catalog).Read(text.ToString() ?? ""),
            },
            IncludeInferred = input.IncludeInferred ?? old.IncludeInferred,
            Description = Names.Text(input.Description, old.Description),
        };
        var saysRepository = input.Restriction is not null || (!isNew && RuleChecks.CoversEverything(old));
        RuleChecks.Check(rule, saysRepository);

        var catalog = Catalog.Put(rule);
        catalog = Regrant<UserEntry>(catalog, rule, catalog.Users.IdsOf(input.Users), isNew);
        update.Catalog = Regrant<RoleEntry>(catalog, rule, catalog.Roles.IdsOf(input.Roles), isNew);
        if (input.Restriction is not null)
            update.UnknownTerms.Warn($"The security rule '{rule.Name}'", PolicyQuery.IrisOf(rule.Restriction));
        if (input.Restriction is not null && rule.Restriction.Trace is not null)
            TraceWarnings.WarnOfUnknownNames(update, rule);
        if (rule.DatasetQuery is { } scope && scope != old.DatasetQuery)
            update.UnknownTerms.Warn(
                $"The security rule '{rule.Name}'",
                AtomVocabulary.Without(PolicyQuery.Of(scope).Query.Iris, update.Catalog)
            );
        return rule.Name;
    }

    private RuleEntry WithScope(RuleEntry rule, RuleInput input)
    {
        var unscoped = rule with { Datasets = [], DatasetWhere = null, DatasetQuery = null };
        return input switch
        {
            { Datasets: null, DatasetWhere: null, DatasetQuery: null } => rule,
            { Datasets: { } names, DatasetWhere: null, DatasetQuery: null } => unscoped with
            {
                Datasets = [.. names.Select(name => update.View.Dataset(name).Id).Distinct().Order()],
            },
            { Datasets: null or [], DatasetWhere: { } where, DatasetQuery: null } => WithScopeExpression(
                unscoped,
                where
            ),
            { Datasets: null or [], DatasetWhere: null, DatasetQuery: { } query } => unscoped with
            {
                DatasetQuery = PolicyQuery.Store(query, Catalog, QueryForm.Select, "a scope"),
            },
            _ => throw Errors.Invalid(
                $"The security rule '{rule.Name}' has more than one scope. "
                    + "Give one of -Dataset, -DatasetWhere and -DatasetQuery."
            ),
        };
    }

    private RuleEntry WithScopeExpression(RuleEntry rule, string expression)
    {
        var scope = new MetaSyntax(update.View).Scope(expression);
        return rule with
        {
            DatasetWhere = scope.Where,
            DatasetQuery = PolicyQuery.Store(scope.Query, Catalog, QueryForm.Select, "a scope"),
        };
    }

    /// <summary>
    /// Grants the rule to exactly these users or roles, unless they are null. A grant that stays keeps its terms.
    /// </summary>
    private static Catalog Regrant<T>(Catalog catalog, RuleEntry rule, ImmutableArray<int>? holders, bool isNew = false)
        where T : HolderEntry
    {
        if (holders is not { } ids)
            return catalog;
        var kept = ids.ToHashSet();
        var formerHolders = isNew
            ? []
            : catalog.Of<T>().Unordered.Where(holder => holder.GrantedRules.Contains(rule.Id));
        foreach (var holder in formerHolders.Where(holder => !kept.Contains(holder.Id)))
            catalog = catalog.Put(holder.WithRules(holder.GrantedRules.Remove(rule.Id)));
        foreach (var id in ids)
        {
            var holder = catalog.Of<T>()[id];
            catalog = catalog.Put(holder.WithRules(holder.GrantedRules.Add(rule.Id)));
        }
        return catalog;
    }
}
