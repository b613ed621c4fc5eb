using System.Globalization;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Provenance;
using MetaReasons.Features.Traces;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Makes a store match a configuration, through the same editors as the cmdlets. What the file names becomes exactly as
/// the file says. What it does not name stays, with its grants and exclusions, unless it is pruned.
/// </summary>
internal sealed class ConfigurationImporter(Update update, ConfigurationFile file)
{
    private readonly ItemReader read = new(file);

    private Catalog Catalog => update.Administered;

    /// <summary>Returns the changes that it made.</summary>
    /// <param name="force">Lets pruning remove datasets that hold statements.</param>
    public IReadOnlyList<ConfigurationChange> Apply(bool prune, bool force)
    {
        var start = update.View;
        var before = new ConfigurationExporter(start).Export();
        var pruner = prune ? new Pruner(update, file, force) : null;
        var meta = new MetaImporter(update, file);
        SetNamespace(before);
        read.Each(ConfigurationSection.Prefixes, item => update.Prefixes.Set(item.Name, item["namespace"]!));
        pruner?.RemoveUsersAndPolicy();
        SetDatasets();
        SetRolesAndUsers(pruner);
        read.Each(ConfigurationSection.Functions, SetFunction);
        read.Each(ConfigurationSection.ProvenanceTypes, item =>
            update.ProvenanceTypes.Set(item.Name, item.List("attributes"))
        );
        meta.Apply(prune);
        read.Each(ConfigurationSection.SecurityClasses, SetSecurityClass);
        SetRules();
        pruner?.RemoveTheRest();
        // A file of format 1 may hold what the release that wrote it allowed, and must still import.
        if (file.Format == 1)
            update.AcceptMetaFaults();
        return [.. InTodaysPrefixes(start, before).ChangesTo(new ConfigurationExporter(update.View).Export())];
    }

    /// <summary>
    /// The earlier configuration as it reads with the new prefixes. Then texts differ exactly where meanings do.
    /// </summary>
    private ConfigurationFile InTodaysPrefixes(UserView start, ConfigurationFile before)
    {
        if (Catalog.Prefixes.Version == start.Catalog.Prefixes.Version || before.Namespace != Catalog.Namespace)
            return before;

        var reworded = new ConfigurationExporter(start.Admin.WithPrefixesOf(Catalog)).Export();
        reworded[ConfigurationSection.Prefixes].Clear();
        reworded[ConfigurationSection.Prefixes].AddRange(before[ConfigurationSection.Prefixes]);
        return reworded;
    }

    /// <summary>
    /// Bare words would name other resources in another namespace, so only an empty store can take the file's.
    /// </summary>
    private void SetNamespace(ConfigurationFile before)
    {
        if (file.Namespace is not { } space || space == Catalog.Namespace)
            return;
        if (
            ConfigurationSection.All.Any(section =>
                section != ConfigurationSection.Prefixes && before[section].Count > 0
            )
        )
            throw Errors.Invalid(
                $"The file is for the namespace <{space}>, and the store has <{Catalog.Namespace}>. Import it into a store with that namespace, or into an empty one."
            );
        update.Catalog = Catalog.Put(
            Catalog.Prefixes.Get("") with
            {
                Namespace = PrefixEditor.CheckedNamespace(space),
            }
        );
    }

    private TermInput IriOf(ConfigurationItem item) =>
        item["iri"] ?? (TermInput)Term.Iri(Names.IriOf(Catalog, item.Name));

    // Links are cleared first and set last, so that items may name each other in any order and no cycle appears on the
    // way.
    private void SetDatasets()
    {
        read.Each(ConfigurationSection.Datasets, item =>
        {
            var input = new DatasetInput(item.Name)
            {
                NewName = item.Name,
                Iri = IriOf(item),
                Reasoning = read.Choice<Reasoning>(item, "reasoning") ?? Reasoning.OwlRl,
                RequireStratified = read.Flag(item, "requireStratified") ?? false,
            };
            _ = Catalog.Datasets.Find(item.Name) is null ? update.Datasets.New(input) : update.Datasets.Set(input);
            update.Catalog = Catalog.Put(Catalog.Datasets.Get(item.Name) with { DerivedFrom = [] });
        });
        read.Each(ConfigurationSection.Datasets, item =>
            update.Datasets.Set(
                new DatasetInput(item.Name) { DerivedFrom = item.List("derivedFrom"), KeepsMetaLinks = true }
            )
        );
    }

    private void SetRolesAndUsers(Pruner? pruner)
    {
        var named = read.Names(ConfigurationSection.Roles);
        IReadOnlyList<string> Outside(IEnumerable<int> roles) =>
            [.. Catalog.Roles.NamesOf(roles).Where(name => !named.Contains(name))];
        read.Each(ConfigurationSection.Users, item =>
        {
            var input = new UserInput(item.Name)
            {
                NewName = item.Name,
                Iri = IriOf(item),
                Roles = [],
                Enabled = read.Flag(item, "enabled") ?? true,
            };
            _ = Catalog.Users.Find(item.Name) is null ? update.Users.New(input) : update.Users.Set(input);
        });
        read.Each(ConfigurationSection.Roles, item =>
        {
            var input = new RoleInput(item.Name) { NewName = item.Name, Iri = IriOf(item) };
            var old = Catalog.Roles.Find(item.Name);
            _ = old is null
                ? update.Roles.New(input)
                : update.Roles.Set(
                    input with
                    {
                        ParentRoles = [],
                        Excludes = Outside(old.Excludes),
                        ExcludesActive = Outside(old.ExcludesActive),
                    }
                );
        });
        pruner?.UnlinkRoles();
        read.Each(ConfigurationSection.Roles, item =>
        {
            var role = Catalog.Roles.Get(item.Name);
            update.Roles.Set(
                new RoleInput(item.Name)
                {
                    ParentRoles = item.List("parents"),
                    Excludes = [.. item.List("excludes"), .. Catalog.Roles.NamesOf(role.Excludes)],
                    ExcludesActive = [.. item.List("excludesActive"), .. Catalog.Roles.NamesOf(role.ExcludesActive)],
                }
            );
        });
        read.Each(ConfigurationSection.Users, item =>
            update.Users.Set(new UserInput(item.Name) { Roles = item.List("roles") })
        );
    }

    private void SetFunction(ConfigurationItem item)
    {
        var query = PolicyQuery.Store(read.Required(item, "query"), Catalog, QueryForm.Construct, "a function");
        if (Catalog.Of<FunctionEntry>().Find(item.Name) is { } old)
            update.Catalog = Catalog.Put(old with { Name = item.Name, Query = query });
        else
            update.Functions.New(item.Name, query);
    }

    /// <summary>One that is as the file says is left alone, since setting it would refresh its members.</summary>
    private void SetSecurityClass(ConfigurationItem item)
    {
        var period =
            item["updatePeriod"] is not { } text ? TimeSpan.Zero
            : text.Contains(':') && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) ? span
            : throw read.Bad(item, "updatePeriod", "Write a time such as 01:00:00.");
        var query = PolicyQuery.Store(read.Required(item, "query"), Catalog, QueryForm.Select, "a security class");
        var input = new SecurityClassInput(item.Name)
        {
            NewName = item.Name,
            Query = query,
            UpdatePeriod = period,
        };
        var old = Catalog.SecurityClasses.Find(item.Name);
        var iri = new TermReader(Catalog).Iri(IriOf(item));
        if (old is null)
            update.SecurityClasses.New(input, iri);
        else if (old.Iri != iri)
            throw Errors.Invalid(
                $"The security class '{old.Name}' has the IRI <{old.Iri}>, by which rules name it. Give that as its iri."
            );
        else if ((old.Name, old.Query, old.UpdatePeriod ?? TimeSpan.Zero) != (item.Name, query, period))
            update.SecurityClasses.Set(input);
    }

    private void SetRules()
    {
        var users = read.Names(ConfigurationSection.Users);
        var roles = read.Names(ConfigurationSection.Roles);
        var old = new SecurityReader(update.View)
            .Rules()
            .ToDictionary(rule => rule.Name, StringComparer.OrdinalIgnoreCase);
        read.Each(ConfigurationSection.Rules, item =>
        {
            var was = old.GetValueOrDefault(item.Name);
            var isScoped =
                item.List("datasets").Count > 0 || (item["datasetWhere"] ?? item["datasetQuery"]) is not null;
            if (item.Settings.GetValueOrDefault("datasets") is { Values: [] })
                throw Errors.Invalid(
                    $"The rule '{item.Name}' has an empty list of datasets. Name some, or leave the key out to mean every dataset."
                );
            var rights = read.Choices<Right>(item, "rights");
            var input = new RuleInput(item.Name)
            {
                NewName = item.Name,
                Effect = read.Choice<Effect>(item, "effect") ?? Effect.Allow,
                Rights = rights,
                Restriction = item["restriction"]
                    ?? (
                        isScoped || rights.All(right => right > Right.Remove)
                            ? "Repository"
                            : read.Required(item, "restriction")
                    ),
                IncludeInferred = read.Flag(item, "includeInferred") ?? false,
                Datasets = item.List("datasets"),
                DatasetWhere = item["datasetWhere"],
                DatasetQuery = item["datasetQuery"],
                Users = [.. item.List("users"), .. was?.User.Where(name => !users.Contains(name)) ?? []],
                Roles = [.. item.List("roles"), .. was?.Role.Where(name => !roles.Contains(name)) ?? []],
            };
            _ = was is null ? update.Rules.New(input) : update.Rules.Set(input);
        });
    }
}
