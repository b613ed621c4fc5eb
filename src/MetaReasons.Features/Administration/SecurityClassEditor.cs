using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Administration;

/// <summary>
/// Makes, changes, refreshes and removes security classes. Those that return a string return the name as stored.
/// </summary>
internal sealed class SecurityClassEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public string New(SecurityClassInput input, string? iri = null)
    {
        var catalog = Catalog;
        var name = Names.CheckedForList(input.Name, "security class");
        if (input.Query is null)
            throw Errors.Invalid($"The security class '{name}' has no query. Give a SELECT with -Query.");
        var type = new SecurityClassEntry("", null, [])
        {
            Id = catalog.NextId,
            Name = name,
            Iri = iri ?? Names.IriOf(catalog, name),
        };
        if (catalog.SecurityClasses.Find(name) is null && RulesNaming(type) is { Count: > 0 } rules)
            update.Monitor.Warn(
                $"The security rule {Errors.List(rules)} names '{name}' already. "
                    + "From now on it means this security class, and no longer the instances of a class."
            );
        return Put(type, input);
    }

    /// <summary>A renamed class keeps its IRI, and so the rules that name it.</summary>
    public string Set(SecurityClassInput input)
    {
        var type = Catalog.SecurityClasses.Get(input.Name);
        return Put(
            input.NewName is null ? type : type with { Name = Names.CheckedForList(input.NewName, "security class") },
            input
        );
    }

    /// <summary>Runs the query now, whether or not the update period has passed.</summary>
    public string Refresh(string name) => Set(new SecurityClassInput(name));

    public void Remove(string name) => update.Catalog = Catalog.Remove(Catalog.SecurityClasses.Get(name));

    private List<string> RulesNaming(SecurityClassEntry type) =>
        [
            .. Catalog
                .Rules.Where(rule => rule.Restriction.Class.Concat(rule.Restriction.ObjectClass).Contains(type.Iri))
                .Select(rule => rule.Name),
        ];

    private string Put(SecurityClassEntry type, SecurityClassInput input)
    {
        if (input.UpdatePeriod < TimeSpan.Zero)
            throw Errors.Invalid(
                $"The update period of '{type.Name}' is negative. Give a time such as 01:00:00, or 0 for none."
            );
        type = type with
        {
            Query = input.Query is null
                ? type.Query
                : PolicyQuery.Store(input.Query, Catalog, QueryForm.Select, "a security class"),
            UpdatePeriod = input.UpdatePeriod == TimeSpan.Zero ? null : input.UpdatePeriod ?? type.UpdatePeriod,
        };
        var query = PolicyQuery.Of(type.Query);
        if (query.IsPerUser && type.UpdatePeriod is not null)
            throw Errors.Invalid(
                $"The security class '{type.Name}' uses mr:currentUser, "
                    + "so it has no one list of members to keep. Leave out -UpdatePeriod."
            );
        update.PutSecurityClass(type);
        if (input.Query is not null)
            update.UnknownTerms.Warn($"The security class '{type.Name}'", query.Query.Iris);
        return type.Name;
    }
}
