using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.History;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Evaluation;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Features.Queries;

/// <summary>
/// Runs one SPARQL update request. Its patterns read what the user can see, and its operations are the steps of one
/// write.
/// </summary>
internal sealed class SparqlUpdateRunner(Update update)
{
    private const int BytesOfStatement = 64;

    private bool hasWarned;

    /// <param name="dataset">
    /// The default graph. Without one, it reads as the union of all datasets and cannot be written.
    /// </param>
    public SparqlUpdateResult Run(QueryInput input, string? dataset = null) =>
        MemoryUse.Update.Run(() => RunOperations(input, dataset));

    private SparqlUpdateResult RunOperations(QueryInput input, string? dataset)
    {
        var budget = new QueryBudget(update.Monitor, input.Timeout, pace: input.Pace);
        var queries = new QueryRunner(update.View);
        var reader = new SparqlTermParser(
            new SparqlLexer(input.Text, input.File),
            update.Catalog.PrefixMap.Namespaces,
            queries.BaseIri(input)
        );
        var operations = new SparqlUpdateParser(reader).Request();
        var parameters = input.ParameterTerms();
        bool IsUsed(string name) =>
            operations.OfType<UpdateOperation.Modify>().Any(each => each.Symbols.TryFind(name, out _));
        if (parameters.Keys.FirstOrDefault(name => !IsUsed(name)) is { } unused)
            throw Errors.Invalid($"The update has no variable ?{unused}. Check the parameter's spelling and case.");

        var graphs = new GraphEditor(update, dataset is null ? null : update.View.Dataset(dataset));
        foreach (var operation in operations.Select(each => input.Graphs?.ApplyTo(each) ?? each))
        {
            if (operation is UpdateOperation.Modify modify)
                Modify(
                    modify,
                    graphs,
                    parameters,
                    input with
                    {
                        Timeout = input.Timeout is null ? null : budget.Remaining,
                    }
                );
            else
                graphs.Manage(operation);
            budget.Check();
        }
        return graphs.Result;
    }

    private void Modify(
        UpdateOperation.Modify operation,
        GraphEditor graphs,
        Dictionary<string, Term> parameters,
        QueryInput limits
    )
    {
        // A missing default graph is a mistake even when nothing matches.
        if (operation.With is null && operation.Delete.Concat(operation.Insert).Any(block => block.Graph is null))
            graphs.Writable(null);

        var view = update.View;
        var scope = update.View.NewScope();
        var defaultGraph = DefaultGraphOf(operation, graphs);
        var read = TrackingGraphs.Beside(view, null, scope, defaultGraph);
        var quads = new QuadResults(
            operation,
            new QueryContext(read, scope, update.Monitor)
            {
                Parameters = parameters
                    .Where(parameter => operation.Symbols.TryFind(parameter.Key, out _))
                    .ToDictionary(),
                Timeout = limits.Timeout,
                Pace = limits.Pace,
                MemoryLimit = limits.MemoryLimit - graphs.Result.Added * BytesOfStatement,
            }
        );

        // The default graph may also be named by its IRI, so two names can lead to one edit.
        var terms = update.Terms;
        var stored = update.View.TermCount;
        Dictionary<int, Edit> edits = [];
        foreach (var (name, triples) in quads.Deleted)
        {
            if (graphs.Find(Iri(name)) is not { } target)
                continue;
            var edit = EditOf(target);
            var removed = Store(Removable(target, triples, scope));
            edits[target.Id] = edit with { Removed = edit.Removed.Union(removed) };
        }
        foreach (var (name, triples) in quads.Inserted)
        {
            var edit = EditOf(graphs.Writable(Iri(name)));
            edits[edit.Dataset.Id] = edit with { Added = edit.Added.Union(Store(triples)) };
        }
        var copiesByTarget = quads.Copied.GroupBy(each => graphs.Writable(Iri(each.Key)).Id, each => Store(each.Value));
        foreach (var copies in copiesByTarget)
            edits[copies.Key] = WithCopies(edits[copies.Key], Graph.Union([.. copies]), view, read.Opened, edits);
        foreach (var (name, triples) in quads.Inserted.Where(_ => read.Opened.Any()))
        {
            // A renamed variable or a path can make the same statement too.
            var target = graphs.Writable(Iri(name)).Id;
            var rest = Store(triples.Except(quads.Copied.GetValueOrDefault(name) ?? []))
                .Except(view.Visible(edits[target].Dataset).Asserted(update.Monitor));
            foreach (var source in read.Opened.Where(source => source.Id != target))
                edits[target] = update.Arrivals.WithSilentTraces(
                    edits[target],
                    view.Packer.SilentParcels(source, rest)
                );
        }
        graphs.Apply([.. edits.Values]);

        string? Iri(int name) => name == Vocabulary.None ? null : scope.Decode(name).Value;

        Edit EditOf(DatasetEntry target) => edits.GetValueOrDefault(target.Id) ?? new Edit(target);

        Graph Store(IEnumerable<Triple> triples) =>
            Graph.Of(triples.Select(triple => new Triple(Id(triple.S), Id(triple.P), Id(triple.O))));

        int Id(int id) => id < stored ? id : terms.Intern(scope.Key(id));
    }

    /// <summary>
    /// What a template takes over from the WHERE clause unchanged is a copy, and a move if it is deleted where it came
    /// from.
    /// </summary>
    /// <param name="reader">The view with which the WHERE clause read the sources.</param>
    private Edit WithCopies(
        Edit edit,
        Graph copied,
        UserView reader,
        IEnumerable<DatasetEntry> sources,
        Dictionary<int, Edit> edits
    )
    {
        // A statement that is there already stays as it is, or a request that is run daily would multiply its traces.
        var present = copied.Intersect(reader.Visible(edit.Dataset).Asserted(update.Monitor));
        var staying = sources.Any(source => source.Id == edit.Dataset.Id) ? present : present.Except(edit.Removed);
        Graph Moved(DatasetEntry source) =>
            source.Id == edit.Dataset.Id ? Graph.Empty : edits.GetValueOrDefault(source.Id)?.Removed ?? Graph.Empty;
        var batches = sources.Select(source =>
            reader.Packer.PackVisible(source, copied.Except(staying.Except(Moved(source))), Moved(source))
        );
        return update.Arrivals.With(edit with { Removed = edit.Removed.Except(staying) }, TransferBatch.Union(batches));
    }

    /// <summary>
    /// The statements to remove. What the user cannot see goes to the guard, whose verdict is the same whether it is
    /// hidden or absent.
    /// </summary>
    private List<Triple> Removable(DatasetEntry dataset, HashSet<Triple> triples, TermSource terms)
    {
        var visible = update.View.Visible(dataset);
        var monitor = update.Monitor;
        var asserted = visible.Asserted(monitor);
        List<Triple> removable = [];
        foreach (var triple in triples)
        {
            monitor.ThrowIfCancelled();
            var spellings = AnySpellingSet.Spellings(triple, terms);
            if (spellings.Any(asserted.Contains))
                removable.AddRange(spellings.Where(asserted.Contains));
            else if (spellings.Any(visible.Statements(monitor).Contains))
                WarnOfDerived(dataset);
            else if (!update.Actor.IsOwner)
                removable.AddRange(spellings);
        }
        return removable;
    }

    /// <summary>The datasets that the WHERE clause reads by default; null for the union of all.</summary>
    private static IReadOnlyList<DatasetEntry>? DefaultGraphOf(UpdateOperation.Modify operation, GraphEditor graphs)
    {
        if (graphs.Find(operation.With) is { } found)
            return [found];
        return operation.With is null ? null : [];
    }

    private void WarnOfDerived(DatasetEntry dataset)
    {
        if (!hasWarned)
            update.Monitor.Warn(
                $"Some statements to delete are inferred or inherited in '{dataset.Name}', "
                    + "not asserted there. They last as long as what they come from."
            );
        hasWarned = true;
    }
}
