using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Features.Ontologies;

/// <summary>An earlier or a proposed schema for a dataset. Exactly one of its parts is given.</summary>
/// <param name="At">The schema that the dataset had in that state, inherited axioms included.</param>
/// <param name="Dataset">All that another dataset holds.</param>
/// <param name="Path">All that a file holds.</param>
internal sealed record OtherSchema(Moment? At, string? Dataset, string? Path)
{
    /// <summary>Null if none is given.</summary>
    public static OtherSchema? Of(Moment? at, string? dataset, string? path) =>
        new object?[] { at, dataset, path }.Count(given => given is not null) switch
        {
            0 => null,
            1 => new(at, dataset, path),
            _ => throw Errors.Invalid("Data is checked against one schema. Give -SchemaAt, -Schema or -SchemaPath."),
        };

    public Graph Statements(UserView view, DatasetEntry of, TermScope terms)
    {
        if (Path is not null)
            return FromFile(Path, terms, view.Monitor);
        if (Dataset is not null)
            return view.Visible(view.Dataset(Dataset)).Readable(view.Monitor);

        var then = view.Present.At(At!);
        var earlier = then.Catalog.Datasets.Find(of.Id)
            ?? throw new MrException(
                ErrorId.MrNotFound,
                $"The dataset '{of.Name}' did not exist then, so it had no schema. Give a later -SchemaAt."
            );
        return new SchemaReader(then).Of(earlier, minimal: false, terms);
    }

    private static Graph FromFile(string path, TermScope terms, ProgressMonitor monitor)
    {
        var document = RdfReader.Read(path, new ReadOptions(), monitor);
        // No label that can be stored has a space.
        int Id(int local) =>
            document.Terms.IsBlank(local)
                ? terms.Intern(Term.Blank($"schema {local}"))
                : terms.Intern(document.Terms.Key(local));

        var statements = document.Graphs.Values.SelectMany(graph => graph.All());
        return Graph.Of(statements.Select(triple => new Triple(Id(triple.S), Id(triple.P), Id(triple.O))));
    }
}
