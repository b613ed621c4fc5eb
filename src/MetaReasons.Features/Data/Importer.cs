using System.Runtime.InteropServices;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Data;

/// <summary>Puts parsed files into datasets.</summary>
internal sealed class Importer(Update update)
{
    /// <summary>
    /// Imports the files as one write. Files that go to the same dataset count as one, in every mode.
    /// </summary>
    public IReadOnlyList<ImportResult> Apply(IReadOnlyList<ImportFile> files)
    {
        var loads = files
            .SelectMany(file => MemoryUse.Reading(file.Input.Path).Run(() => Split(file)))
            .ToList()
            .GroupBy(load => load.Dataset)
            .ToList();
        var before = update.View;
        List<Edit> edits = [.. loads.Select(group => EditFor(update.Catalog.Datasets[group.Key], [.. group]))];
        var known = edits.Select(edit => before.Visible(edit.Dataset).Asserted(update.Monitor)).ToList();
        update.Apply(edits);
        var skipped = loads.ToDictionary(group => group.Key, group => group.Sum(load => load.SkippedLines));
        var metaInformation = new MetaInformation(update);
        foreach (var (edit, group, old) in edits.Zip(loads, known))
            metaInformation.Annotate(edit.Dataset, group.Select(load => load.Statements), old);
        return
        [
            .. edits.Zip(known, (edit, old) =>
                new ImportResult(
                    edit.Dataset.Name,
                    edit.Dataset.Iri,
                    Added: (edit.Clears ? edit.Added : edit.Added.Except(old)).Count,
                    Removed: (edit.Clears ? old : edit.Removed).Count,
                    update.View.CountAsserted(edit.Dataset)
                )
                {
                    SkippedLines = skipped[edit.Dataset.Id],
                }
            ),
        ];
    }

    /// <summary>All the statements of a file, with the store's ids.</summary>
    public Graph Intern(RdfDocument document) =>
        Intern(Graph.Union([.. document.Graphs.Values]), document.Terms, new int[document.Terms.Count]);

    private List<Load> Split(ImportFile file)
    {
        var (input, document) = file;
        update.Monitor.Report($"Importing {Path.GetFileName(input.Path)}");
        update.Prefixes.Adopt(document.Prefixes);
        foreach (var graph in document.Graphs.Values)
            SwrlWarning.Give(graph, document.Terms, Path.GetFileName(input.Path), update.Monitor);
        if (!file.FollowsImports && document.Graphs.Values.Any(graph => graph[Owl.Imports].Count > 0))
            update.Monitor.Warn(
                "owl:imports is kept but not followed. Import the other ontology as a dataset and name it with "
                    + "-DerivedFrom, or give the -Catalog that names its file."
            );

        var graphs =
            document.Graphs.Count > 0
                ? document.Graphs
                : new Dictionary<int, Graph> { [Vocabulary.None] = Graph.Empty };
        var targets = graphs
            .Keys.Order()
            .ToDictionary(
                name => name,
                name => name == Vocabulary.None ? ForDefaultGraph(input) : ForGraph(Stored(document.Terms, name))
            );
        var ids = new int[document.Terms.Count];
        foreach (var dataset in targets.Values)
            Configure(update.Catalog.Datasets[dataset], input);
        return
        [
            .. targets.Select(target => new Load(
                target.Value,
                input.Mode,
                Intern(graphs[target.Key], document.Terms, ids),
                document.SkippedLines
            )),
        ];
    }

    private int ForDefaultGraph(ImportInput input)
    {
        var name = Names.Checked(input.Name ?? RdfFormats.NameOf(input.Path), "dataset");
        var dataset = update.View.FindDataset(name) ?? update.Datasets.NewTarget(new DatasetInput(name));
        return input.Name is null ? IdUnlessMeta(dataset) : dataset.Id;
    }

    private int ForGraph(Term graph)
    {
        var iri = graph.Kind == TermKind.Iri ? graph.Value : Names.IriOf(update.Catalog, "graph-" + graph.Value[2..]);
        return IdUnlessMeta(update.Datasets.ForGraph(iri));
    }

    /// <summary>
    /// Refuses meta: a file from elsewhere must not decide who sees what just by its own name, or that of a graph.
    /// </summary>
    private static int IdUnlessMeta(DatasetEntry dataset) =>
        dataset.IsMeta
            ? throw Errors.Invalid(
                "The file would load into 'meta', which decides access. "
                    + "If that is meant, put those statements in the default graph and import it with -Name meta."
            )
            : dataset.Id;

    private void Configure(DatasetEntry dataset, ImportInput input)
    {
        var sources = input
            .DerivedFrom.Select(name => update.View.Dataset(name).Id)
            .Where(id => id != dataset.Id)
            .Union(dataset.DerivedFrom)
            .ToList();
        var gainsSources = sources.Count > dataset.DerivedFrom.Length;
        var changesReasoning = input.Reasoning is not null && input.Reasoning != dataset.Reasoning;
        if (gainsSources || changesReasoning)
            update.Datasets.Set(
                new DatasetInput(dataset.Name)
                {
                    DerivedFrom = update.Catalog.Datasets.NamesOf(sources),
                    Reasoning = input.Reasoning,
                }
            );
    }

    /// <summary>
    /// The graph with the store's ids in place of the file's. <paramref name="ids"/> holds those that are known so far.
    /// </summary>
    private Graph Intern(Graph graph, TermTable from, int[] ids)
    {
        var terms = update.Terms;
        int Id(int local)
        {
            if (ids[local] != Vocabulary.None)
                return ids[local];
            return ids[local] = from.IsBlank(local) ? terms.Intern(Stored(from, local)) : terms.Intern(from, local);
        }

        var builder = new GraphBuilder();
        foreach (var p in graph.Predicates)
        {
            update.Monitor.ThrowIfCancelled();
            var source = graph[p].BySubject;
            var pairs = builder.PairsOf(Id(p));
            CollectionsMarshal.SetCount(pairs, source.Length);
            var target = CollectionsMarshal.AsSpan(pairs);
            for (var i = 0; i < source.Length; i++)
                target[i] = Pair.Of(Id(Pair.First(source[i])), Id(Pair.Second(source[i])));
        }
        return builder.Build();
    }

    private Term Stored(TermSource from, int id) =>
        from.IsBlank(id) ? update.View.HashedBlankNode(from.Key(id)) : from.Decode(id);

    private Edit EditFor(DatasetEntry dataset, Load[] loads)
    {
        if (loads.Any(load => load.Mode != loads[0].Mode))
            throw Errors.Invalid(
                $"The files for the dataset '{dataset.Name}' have different modes. "
                    + "Import them with one -Mode, or in separate calls."
            );
        var statements = Graph.Union([.. loads.Select(load => load.Statements)]);
        if (loads[0].Mode != ImportMode.Update)
            return new Edit(dataset) { Added = statements, Clears = loads[0].Mode == ImportMode.Reinitialize };
        var present = update.View.Visible(dataset).Asserted(update.Monitor);
        statements = StructureMatcher.Align(statements, present, update.Terms, update.Monitor);
        if (!update.View.ReadsWhole(dataset))
            statements = PlaceMatcher.Align(statements, present, update.Terms);
        return new Edit(dataset) { Added = statements.Except(present), Removed = present.Except(statements) };
    }

    /// <summary>One graph of a file, and the id of the dataset that it goes to.</summary>
    private sealed record Load(int Dataset, ImportMode Mode, Graph Statements, long SkippedLines);
}
