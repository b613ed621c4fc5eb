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

    private HashSet<int> ListedSynced => field ??= SyncedItems.Listed(catalog);

    public ConfigurationFile Export()
    {
        view.Actor.Require(Right.Admin, "Reading the configuration");
        var file = new ConfigurationFile(catalog.Namespace);
        file[ConfigurationSection.Prefixes].AddRange(PrefixItems());
        file[ConfigurationSection.Datasets].AddRange(DatasetItems());
        file[ConfigurationSection.Roles].AddRange(RoleItems());
        file[ConfigurationSection.Users].AddRange(UserItems());
        file[ConfigurationSection.SecurityClasses].AddRange(SecurityClassItems());
        file[ConfigurationSection.Functions].AddRange(FunctionItems());
        file[ConfigurationSection.ProvenanceTypes].AddRange(ProvenanceTypeItems());
        file[ConfigurationSection.Rules].AddRange(RuleItems());
        file[ConfigurationSection.Grants].AddRange(new GrantItems(catalog).WithTerms());
        file[ConfigurationSection.Metatheories].AddRange(MetatheoryItems());
        file[ConfigurationSection.Policies].AddRange(PolicyItems());
        file[ConfigurationSection.Meta].AddRange(MetaItems());
        return file;
    }

    /// <summary>Warns of what decides access and is not in the file.</summary>
    public void WarnOfOmissions()
    {
        var hidden = view.Admin.CountAll(catalog.Meta) - view.CountAsserted(catalog.Meta);
        if (hidden > 0)
            view.Monitor.Warn(
                $"The file lacks {hidden} meta assertions that a Deny rule hides from you. "
                    + "Export it as the store's owner to get them all."
            );
        var sources = catalog.Holders.Select(holder => holder.Link?.Source).OfType<string>().Distinct().ToList();
        if (sources.Count > 0)
            view.Monitor.Warn(
                $"The file leaves to Sync-MrDirectory what comes from the source {Errors.List(sources)}. "
                    + "In a new store, sync after the import."
            );
        var users = catalog.Users.Where(user => user.PasswordHash is not null).Select(user => user.Name).ToList();
        if (users.Count > 0)
            view.Monitor.Warn(
                $"The file holds no passwords, so in a new store {Errors.List(users)} cannot log in. "
                    + "Give them one there with Set-MrUser -Password."
            );
    }

    private IEnumerable<ConfigurationItem> PrefixItems() =>
        catalog
            .Prefixes.Where(prefix => prefix.Name.Length > 0 && !BuiltInNames.Prefixes.ContainsKey(prefix.Name))
            .OrderBy(prefix => prefix.Name, StringComparer.Ordinal)
            .Select(prefix => new ConfigurationItem(prefix.Name).With("namespace", prefix.Namespace));

    private IEnumerable<ConfigurationItem> DatasetItems() =>
        catalog
            .Datasets.Where(dataset => !dataset.IsMeta)
            .Select(dataset =>
                Resource(dataset)
                    .With("description", dataset.Description)
                    .With("derivedFrom", catalog.Datasets.NamesOf(dataset.DerivedFrom))
                    .With("reasoning", dataset.Reasoning == Reasoning.OwlRl ? null : dataset.Reasoning)
                    .With("requireStratified", dataset.RequireStratified ? true : null)
            );

    private IEnumerable<ConfigurationItem> RoleItems() =>
        catalog
            .Roles.Where(IsListed)
            .Select(role =>
                Holder(role, "parents")
                    .With("excludes", catalog.Roles.NamesOf(role.Excludes))
                    .With("excludesActive", catalog.Roles.NamesOf(role.ExcludesActive))
            );

    private IEnumerable<ConfigurationItem> UserItems() =>
        catalog
            .Users.Where(IsListed)
            .Select(user =>
                Holder(user, "roles")
                    .With("enabled", user.SwitchedOn ? null : false)
                    .With("expiresAt", Times.Text(user.OwnExpiry))
            );

    private bool IsListed(HolderEntry holder) => holder.Link is null || ListedSynced.Contains(holder.Id);

    private ConfigurationItem Holder(HolderEntry holder, string rolesKey)
    {
        var item = holder.Link is { } link
            ? Resource(holder).With("source", link.Source).With("sourceId", link.Key)
            : Resource(holder)
                .With("displayName", (holder as UserEntry)?.DisplayName)
                .With("description", holder.Description);
        return item.With(rolesKey, catalog.Roles.NamesOf(GrantItems.Plain(holder, holder.GrantedRoles)));
    }

    private IEnumerable<ConfigurationItem> SecurityClassItems() =>
        catalog.SecurityClasses.Select(type =>
            Resource(type).With("query", WithoutStorePrefixes(type.Query)).With("updatePeriod", type.UpdatePeriod)
        );

    private IEnumerable<ConfigurationItem> FunctionItems() =>
        catalog
            .Of<FunctionEntry>()
            .Select(function =>
                new ConfigurationItem(function.Name).With("query", WithoutStorePrefixes(function.Query))
            );

    private IEnumerable<ConfigurationItem> ProvenanceTypeItems() =>
        catalog
            .Of<ProvenanceTypeEntry>()
            .Select(type => new ConfigurationItem(type.Name).With("attributes", type.Attributes));

    private IEnumerable<ConfigurationItem> RuleItems()
    {
        var roles = new GrantItems(catalog).PlainHolders<RoleEntry>();
        var users = new GrantItems(catalog).PlainHolders<UserEntry>();
        return new SecurityReader(view)
            .Rules()
            .Select(rule =>
                new ConfigurationItem(rule.Name)
                    .With("description", rule.Description)
                    .With("effect", rule.Effect)
                    .With("rights", rule.Right.Select(right => $"{right}"))
                    .With(
                        "restriction",
                        rule.Restriction.Query is { } query
                            ? $"Query {WithoutStorePrefixes(query)}"
                            : TextOf(rule.Restriction)
                    )
                    .With("includeInferred", rule.IncludeInferred ? true : null)
                    .With("datasets", rule.Dataset)
                    .With("datasetWhere", rule.DatasetWhere)
                    .With("datasetQuery", WithoutStorePrefixes(rule.DatasetQuery))
                    .With("roles", roles[catalog.Rules.Get(rule.Name).Id])
                    .With("users", users[catalog.Rules.Get(rule.Name).Id])
            );
    }

    private IEnumerable<ConfigurationItem> MetatheoryItems() =>
        catalog
            .Metatheories.Where(theory => !(theory.BuiltIn && theory.Enabled))
            .Select(theory =>
                new ConfigurationItem(theory.Name)
                    .With("enabled", theory.Enabled ? null : false)
                    .With("namespace", theory.BuiltIn ? null : theory.Namespace)
                    .With("axioms", theory.BuiltIn ? null : Lines(theory.Triples()))
            );

    private IEnumerable<ConfigurationItem> PolicyItems() =>
        new PolicyReader(view)
            .Get()
            .Select(policy =>
                new ConfigurationItem(policy.Name)
                    .With("axiom", policy.Axiom)
                    .With("construct", WithoutStorePrefixes(policy.Construct))
            );

    private IEnumerable<ConfigurationItem> MetaItems() =>
        Lines(view.Visible(catalog.Meta).Asserted(view.Monitor).All()).Select(line => new ConfigurationItem(line));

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
    private string? WithoutStorePrefixes(string? query)
    {
        while (
            query?.Split(' ', 4) is ["PREFIX", [.. var name, ':'], ['<', .. var space, '>'], var rest]
            && catalog.Prefixes.Find(name)?.Namespace == space
        )
            query = rest.TrimStart();
        return query;
    }
}
