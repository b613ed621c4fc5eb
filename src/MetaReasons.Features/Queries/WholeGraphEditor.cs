using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Queries;

/// <summary>Writes datasets a document at a time, as the Graph Store Protocol does.</summary>
internal sealed class WholeGraphEditor(Update update)
{
    /// <summary>Adds the documents' statements. Returns true if that made a dataset.</summary>
    /// <param name="replaces">True to remove the other asserted statements that the user sees.</param>
    public bool Write(GraphName graph, IReadOnlyList<RdfDocument> documents, bool replaces)
    {
        if (documents.Any(document => document.Graphs.Keys.Any(name => name != Vocabulary.None)))
            throw Errors.Invalid("The body holds named graphs. Send each graph in a request of its own.");
        var existing = graph.FindIn(update.View);
        var dataset = existing ?? New(graph);
        var input = new ImportInput("the request")
        {
            Name = dataset.Name,
            Mode = replaces ? ImportMode.Update : default,
        };

        // A prefix changes what every administrator's commands mean, so a request brings none.
        update.Imports.Apply([
            .. documents.Select(each => new ImportFile(input, new RdfDocument(each.Terms, each.Graphs, []))),
        ]);
        return existing is null;
    }

    /// <summary>An administrator removes the dataset. Anyone else empties it, with the right Clear.</summary>
    public void Delete(GraphName graph)
    {
        var dataset = graph.In(update.View);
        if (update.Actor.IsAdmin && graph.Iri is not null)
            update.Datasets.Remove(dataset.Name);
        else
            update.Datasets.Clear(dataset.Name);
    }

    private DatasetEntry New(GraphName graph) =>
        graph.Iri is { } iri
            ? update.Datasets.ForGraph(iri)
            : update.Datasets.NewTarget(new DatasetInput(graph.Dataset!));
}
