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

    private Catalog Catalog => update.CatalogForAdmin;

    /// <summary>Returns the changes that it made.</summary>
    /// <param name="force">Lets pruning remove datasets that hold statements.</param>
    public IReadOnlyList<ConfigurationChange> Apply(bool prune, bool force)
    {
        var start = update.View;
        var before = new ConfigurationExporter(start).Export();
        var pruner = prune ? new Pruner(update, file, force) : null;
        var meta = new MetaImporter(update, file);
        var holders = new HolderImporter(update, file);
        SetNamespace(before);
        read.Each(ConfigurationSection.Prefixes, item => update.Prefixes.Set(item.Name, item["namespace"]!));
        pruner?.RemoveUsersAndPolicy();
        SetDatasets();
        holders.Apply(pruner);
        read.Each(ConfigurationSection.Functions, SetFunction);
        read.Each(ConfigurationSection.ProvenanceTypes, item =>
            update.ProvenanceTypes.Set(item.Name, item.List("attributes"))
        );
        meta.Apply(prune);
        read.Each(ConfigurationSection.SecurityClasses, SetSecurityClass);
        SetRules();
        holders.SetRuleGrants();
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
    /// Takes the file's namespace. Bare words would name other resources in another namespace, so only an empty store
    /// can do so.
    /// </summary>
    private void SetNamespace(ConfigurationFile before)
    {
        if (file.Namespace is not { } space || space == Catalog.Namespace)
            return;
        var isInUse = ConfigurationSection.All.Any(section =>
            section != ConfigurationSection.Prefixes && before[section].Count > 0
        );
        if (isInUse)
            throw Errors.Invalid(
                $"The file is for the namespace <{space}>, and the store has <{Catalog.Namespace}>. "
                    + "Import it into a store with that namespace, or into an empty one."
            );
        update.Catalog = Catalog.Put(
            Catalog.Prefixes.Get("") with
            {
                Namespace = PrefixEditor.CheckedNamespace(space),
            }
        );
    }

    // Links are cleared first and set last, so that items may name each other in any order and no cycle appears on the
    // way.
    private void SetDatasets()
    {
        read.Each(ConfigurationSection.Datasets, item =>
        {
            var input = new DatasetInput(item.Name)
            {
                NewName = item.Name,
                Iri = ItemReader.Iri(item, Catalog),
                Description = read.Text(item, "description"),
                Reasoning = read.Choice<Reasoning>(item, "reasoning") ?? Reasoning.OwlRl,
                RequireStratified = read.Flag(item, "requireStratified") ?? false,
            };
            if (Catalog.Datasets.Find(item.Name) is null)
                update.Datasets.New(input);
            else
                update.Datasets.Set(input);
            update.Catalog = Catalog.Put(Catalog.Datasets.Get(item.Name) with { DerivedFrom = [] });
        });
        read.Each(ConfigurationSection.Datasets, item =>
            update.Datasets.Set(
                new DatasetInput(item.Name) { DerivedFrom = item.List("derivedFrom"), KeepsMetaLinks = true }
            )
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

    /// <summary>
    /// Makes or changes a security class. One that matches the file is left alone, since setting it would refresh its
    /// members.
    /// </summary>
    private void SetSecurityClass(ConfigurationItem item)
    {
        var period = UpdatePeriodOf(item);
        var query = PolicyQuery.Store(read.Required(item, "query"), Catalog, QueryForm.Select, "a security class");
        var input = new SecurityClassInput(item.Name)
        {
            NewName = item.Name,
            Query = query,
            UpdatePeriod = period,
        };
        var old = Catalog.SecurityClasses.Find(item.Name);
        var iri = new TermReader(Catalog).Iri(ItemReader.Iri(item, Catalog));
        if (old is null)
            update.SecurityClasses.New(input, iri);
        else if (old.Iri != iri)
            throw Errors.Invalid(
                $"The security class '{old.Name}' has the IRI <{old.Iri}>, by which rules name it. "
                    + "Give that as its iri."
            );
        else if ((old.Name, old.Query, old.UpdatePeriod ?? TimeSpan.Zero) != (item.Name, query, period))
            update.SecurityClasses.Set(input);
    }

    private TimeSpan UpdatePeriodOf(ConfigurationItem item)
    {
        if (item["updatePeriod"] is not { } text)
            return TimeSpan.Zero;
        if (text.Contains(':') && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var period))
            return period;
        throw read.Bad(item, "updatePeriod", "Write a time such as 01:00:00.");
    }

    private void SetRules()
    {
        read.Each(ConfigurationSection.Rules, item =>
        {
            if (item.Settings.GetValueOrDefault("datasets") is { Values: [] })
                throw Errors.Invalid(
                    $"The rule '{item.Name}' has an empty list of datasets. "
                        + "Name some, or leave the key out to mean every dataset."
                );
            var rights = read.Choices<Right>(item, "rights");
            var input = new RuleInput(item.Name)
            {
                NewName = item.Name,
                Effect = read.Choice<Effect>(item, "effect") ?? Effect.Allow,
                Description = read.Text(item, "description"),
                Rights = rights,
                Restriction = RestrictionOf(item, rights),
                IncludeInferred = read.Flag(item, "includeInferred") ?? false,
                Datasets = item.List("datasets"),
                DatasetWhere = item["datasetWhere"],
                DatasetQuery = item["datasetQuery"],
            };
            if (Catalog.Rules.Find(item.Name) is null)
                update.Rules.New(input);
            else
                update.Rules.Set(input);
        });
    }

    /// <summary>
    /// The rule's restriction. Only a rule with a scope, or without Read, Add and Remove, may leave it out.
    /// </summary>
    private string RestrictionOf(ConfigurationItem item, List<Right> rights)
    {
        if (item["restriction"] is { } restriction)
            return restriction;
        var isScoped = item.List("datasets").Count > 0 || (item["datasetWhere"] ?? item["datasetQuery"]) is not null;
        return isScoped || rights.All(right => right > Right.Remove)
            ? "Repository"
            : read.Required(item, "restriction");
    }
}
