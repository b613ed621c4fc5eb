using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Meta;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Describes a store's configuration, which takes Admin. Nothing in it depends on ids or on the order in which things
/// were made.
/// </summary>
internal sealed class ConfigurationExporter(UserView view)
{
    private readonly Catalog catalog = view.Catalog;

    public ConfigurationFile Export()
    {
        view.Actor.Require(Right.Admin, "Reading the configuration");
        var file = new ConfigurationFile(catalog.Namespace);
        var security = new SecurityReader(view);
        file[ConfigurationSection.Prefixes]
            .AddRange(
                catalog
                    .Prefixes.Where(prefix => prefix.Name.Length > 0 && !BuiltInNames.Prefixes.ContainsKey(prefix.Name))
                    .OrderBy(prefix => prefix.Name, StringComparer.Ordinal)
                    .Select(prefix => new ConfigurationItem(prefix.Name).With("namespace", prefix.Namespace))
            );
        file[ConfigurationSection.Datasets]
            .AddRange(
                catalog
                    .Datasets.Where(dataset => !dataset.IsMeta)
                    .Select(dataset =>
                        Resource(dataset)
                            .With("derivedFrom", catalog.Datasets.NamesOf(dataset.DerivedFrom))
                            .With("reasoning", dataset.Reasoning == Reasoning.OwlRl ? null : dataset.Reasoning)
                            .With("requireStratified", dataset.RequireStratified ? true : null)
                    )
            );
        file[ConfigurationSection.Roles]
            .AddRange(
                catalog.Roles.Select(role =>
                    Resource(role)
                        .With("parents", catalog.Roles.NamesOf(role.Roles))
                        .With("excludes", catalog.Roles.NamesOf(role.Excludes))
                        .With("excludesActive", catalog.Roles.NamesOf(role.ExcludesActive))
                )
            );
        file[ConfigurationSection.Users]
            .AddRange(
                catalog.Users.Select(user =>
                    Resource(user)
                        .With("roles", catalog.Roles.NamesOf(user.Roles))
                        .With("enabled", user.Enabled ? null : false)
                )
            );
        file[ConfigurationSection.SecurityClasses]
            .AddRange(
                catalog.SecurityClasses.Select(type =>
                    Resource(type).With("query", Plain(type.Query)).With("updatePeriod", type.UpdatePeriod)
                )
            );
        file[ConfigurationSection.Functions]
            .AddRange(
                catalog
                    .Of<FunctionEntry>()
                    .Select(function => new ConfigurationItem(function.Name).With("query", Plain(function.Query)))
            );
        file[ConfigurationSection.ProvenanceTypes]
            .AddRange(
                catalog
                    .Of<ProvenanceTypeEntry>()
                    .Select(type => new ConfigurationItem(type.Name).With("attributes", type.Attributes))
            );
        file[ConfigurationSection.Rules]
            .AddRange(
                security
                    .Rules()
                    .Select(rule =>
                        new ConfigurationItem(rule.Name)
                            .With("effect", rule.Effect)
                            .With("rights", rule.Right.Select(right => $"{right}"))
                            .With(
                                "restriction",
                                rule.Restriction.Query is { } query ? $"Query {Plain(query)}" : TextOf(rule.Restriction)
                            )
                            .With("includeInferred", rule.IncludeInferred ? true : null)
                            .With("datasets", rule.Dataset)
                            .With("datasetWhere", rule.DatasetWhere)
                            .With("datasetQuery", Plain(rule.DatasetQuery))
                            .With("roles", rule.Role)
                            .With("users", rule.User)
                    )
            );
        file[ConfigurationSection.Metatheories]
            .AddRange(
                catalog
                    .Metatheories.Where(theory => !(theory.BuiltIn && theory.Enabled))
                    .Select(theory =>
                        new ConfigurationItem(theory.Name)
                            .With("enabled", theory.Enabled ? null : false)
                            .With("namespace", theory.BuiltIn ? null : theory.Namespace)
                            .With("axioms", theory.BuiltIn ? null : Lines(theory.Triples()))
                    )
            );
        file[ConfigurationSection.Policies]
            .AddRange(
                new PolicyReader(view)
                    .Get()
                    .Select(policy =>
                        new ConfigurationItem(policy.Name)
                            .With("axiom", policy.Axiom)
                            .With("construct", Plain(policy.Construct))
                    )
            );
        file[ConfigurationSection.Meta]
            .AddRange(
                Lines(view.Visible(catalog.Meta).Asserted(view.Monitor).All())
                    .Select(line => new ConfigurationItem(line))
            );
        return file;
    }

    /// <summary>Warns of what decides access and is not in the file.</summary>
    public void WarnOfOmissions()
    {
        var hidden = view.Admin.CountAll(catalog.Meta) - view.CountAsserted(catalog.Meta);
        if (hidden > 0)
            view.Monitor.Warn(
                $"The file lacks {hidden} meta assertions that a Deny rule hides from you. Export it as the store's owner to get them all."
            );
        if (
            catalog.Users.Where(user => user.PasswordHash is not null).Select(user => user.Name).ToList() is
            { Count: > 0 } users
        )
            view.Monitor.Warn(
                $"The file holds no passwords, so in a new store {Errors.List(users)} cannot log in. Give them one there with Set-MrUser -Password."
            );
    }

    private ConfigurationItem Resource(ResourceEntry entry) =>
        new ConfigurationItem(entry.Name).With(
            "iri",
            entry.Iri == Names.IriOf(catalog, entry.Name) ? null : catalog.PrefixMap.Shorten(entry.Iri)
        );

    /// <summary>A bare word that is also the name of a security class would be read as that class.</summary>
    private string TextOf(Restriction restriction) =>
        new RestrictionReader(catalog).Read(restriction.ToString()).Equals(restriction)
            ? restriction.ToString()
            : restriction.Canonical;

    private IEnumerable<string> Lines(IEnumerable<Triple> statements)
    {
        var maker = view.NewStatementMaker();
        return statements.Select(triple => maker.Make(triple).ToString()).Distinct().Order(StringComparer.Ordinal);
    }

    /// <summary>A stored query without the leading declarations that the store's prefixes make needless.</summary>
    private string? Plain(string? query)
    {
        while (
            query?.Split(' ', 4) is ["PREFIX", [.. var name, ':'], ['<', .. var space, '>'], var rest]
            && catalog.Prefixes.Find(name)?.Namespace == space
        )
            query = rest.TrimStart();
        return query;
    }
}
