using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>Makes, changes, empties and removes datasets.</summary>
internal sealed class DatasetEditor(Update update)
{
    /// <summary>Returns the name as stored.</summary>
    public string New(DatasetInput input)
    {
        var catalog = update.CatalogForAdmin;
        var name = CheckedName(input.Name);
        var dataset = new DatasetEntry([], Reasoning.OwlRl, RequireStratified: false)
        {
            Id = catalog.NextId,
            Name = name,
            Iri = Names.IriOf(catalog, name),
        };
        return Put(dataset, input);
    }

    /// <summary>
    /// Returns the name as stored. A renamed dataset keeps its IRI, its statements and the rules that name it.
    /// </summary>
    public string Set(DatasetInput input)
    {
        var dataset = Administered(input.Name);
        return Put(input.NewName is null ? dataset : dataset with { Name = CheckedName(input.NewName) }, input);
    }

    public void Remove(string name)
    {
        var dataset = Administered(name);
        var catalog = update.Catalog;
        var derived = update.View.Lineage.Downstream([dataset]).Skip(1).ToList();
        if (derived.Count > 0)
            throw Errors.InUse(
                $"The dataset '{dataset.Name}' is a source of "
                    + $"{Errors.List(derived.Select(other => other.Name))}. "
                    + "Remove those, or change their -DerivedFrom, first."
            );
        var rules = catalog.Rules.Unordered.Where(rule => rule.Datasets.Contains(dataset.Id)).ToList();
        if (rules.Count > 0)
            throw Errors.InUse(
                $"The dataset '{dataset.Name}' is in the scope of the security rule "
                    + $"{Errors.List(rules.Select(rule => rule.Name))}. Remove or change the rule first."
            );

        new MetaCleanup(update).Forget(dataset);
        update.RemoveDataset(dataset);
    }

    /// <summary>Removes every asserted statement, and keeps the dataset.</summary>
    public void Clear(string name) => update.Apply([new Edit(update.View.Dataset(name)) { Clears = true }]);

    /// <summary>The dataset with this IRI, if the user knows it.</summary>
    public DatasetEntry? FindGraph(string iri) =>
        update.Catalog.Datasets.FindIri(iri) is { } found && update.View.Knows(found) ? found : null;

    /// <summary>
    /// A named graph is the dataset with its IRI. A new one takes the IRI's last part as its name, or if that is taken,
    /// all of it.
    /// </summary>
    public DatasetEntry ForGraph(string iri)
    {
        if (FindGraph(iri) is { } existing)
            return existing;
        var datasets = update.Catalog.Datasets;
        var local = Uri.UnescapeDataString(iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..]).Trim();
        bool IsFree(string candidate) =>
            candidate.Length > 0 && !candidate.Any(char.IsControl) && datasets.Find(candidate) is null;
        var numbered = Enumerable.Range(2, int.MaxValue - 2).Select(n => $"{iri} ({n})");
        var name = numbered.Prepend(iri).Prepend(local).First(IsFree);
        return NewTarget(new DatasetInput(name) { Iri = Term.Iri(iri) });
    }

    /// <summary>Makes a dataset because a write names it.</summary>
    public DatasetEntry NewTarget(DatasetInput input)
    {
        update.Actor.Require(Right.Admin, "Writing to a dataset that does not exist yet");
        var name = New(input);
        return update.Catalog.Datasets.Get(name);
    }

    private DatasetEntry Administered(string name)
    {
        update.Actor.Require(Right.Admin);
        var dataset = update.View.Dataset(name);
        if (dataset.IsMeta)
            throw Errors.Invalid(
                "The dataset 'meta' is part of the store, and cannot be changed, removed or derived from. "
                    + "Use Clear-MrDataset to remove its assertions."
            );
        return dataset;
    }

    private string Put(DatasetEntry dataset, DatasetInput input)
    {
        var catalog = update.Catalog;
        var isChange = catalog.Datasets.Find(dataset.Id) is not null;
        dataset = dataset with
        {
            Iri = input.Iri is null ? dataset.Iri : new TermReader(catalog).Iri(input.Iri),
            DerivedFrom = input.DerivedFrom is null
                ? dataset.DerivedFrom
                : [.. input.DerivedFrom.Select(name => SourceId(dataset, name)).Distinct().Order()],
            Description = Names.Text(input.Description, dataset.Description),
            Reasoning = input.Reasoning ?? dataset.Reasoning,
            RequireStratified = input.RequireStratified ?? dataset.RequireStratified,
        };
        var takesAtomsGraph =
            dataset.Iri == AtomVocabulary.Graph && catalog.Datasets.Find(dataset.Id)?.Iri != dataset.Iri;
        if (takesAtomsGraph || dataset.Iri is BuiltInNames.AnnotationsGraph or BuiltInNames.HistoryGraph)
            throw Errors.Invalid(
                $"The graph <{dataset.Iri}> is made by the store, and cannot be written to. Choose another IRI."
            );

        catalog = catalog.Put(dataset);
        if (Hierarchy.Path(dataset.DerivedFrom, dataset.Id, id => catalog.Datasets[id].DerivedFrom) is { } cycle)
        {
            var path = string.Join(" -> ", cycle.Prepend(dataset.Id).Select(id => catalog.Datasets[id].Name));
            throw new MrException(
                ErrorId.MrCycle,
                $"The dataset '{dataset.Name}' would derive from itself ({path}). Leave out one of these links."
            );
        }
        update.Catalog = catalog;
        if (input is { DerivedFrom: not null, KeepsMetaLinks: false } && isChange)
            new MetaCleanup(update).ForgetLinks(dataset);
        return dataset.Name;
    }

    private int SourceId(DatasetEntry dataset, string name) =>
        string.Equals(name, dataset.Name, StringComparison.OrdinalIgnoreCase) ? dataset.Id : Administered(name).Id;

    private static string CheckedName(string name) => Names.Checked(name, "dataset");
}
