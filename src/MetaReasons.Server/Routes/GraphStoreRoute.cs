using System.Net;
using MetaReasons.Features.Data;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Server.Routes;

/// <summary>The SPARQL 1.1 Graph Store HTTP Protocol.</summary>
internal static class GraphStoreRoute
{
    private const string Path = "/data";

    public static Route Route { get; } =
        new Route.ForUsers(Path, "GET, HEAD, PUT, POST, DELETE", Answer) { HasSubpaths = true };

    private static Response Answer(Call call)
    {
        var given = new Parameters(RequestText.Form(call.Request.Query));
        var graph = GraphOf(call, given);
        return (call.Request.Method, graph) switch
        {
            ("POST", null) when given.AreAmong("role") => Create(call, given),
            (_, null) => throw HttpException.Bad(
                "The request names no graph. Give the parameter 'graph', 'dataset' or 'default'."
            ),
            ("PUT" or "POST", _) => Write(call, graph, given),
            ("DELETE", _) => call.Write(given.Roles, update => update.Graphs.Delete(graph)),
            _ => Read(call, graph, given),
        };
    }

    private static GraphName? GraphOf(Call call, Parameters given)
    {
        var isDirect = call.Request.Path.Length > Path.Length + 1;
        var isDefault = given.Has("default") || given.Has("dataset");
        if (new[] { isDirect, isDefault, given.Has("graph") }.Count(way => way) > 1)
            throw HttpException.Bad("The request names its graph in more than one way. Keep one.");
        if (isDefault)
            return new GraphName(Dataset: given.One("dataset"));
        if ((isDirect ? call.Base + call.Request.Path : given.One("graph")) is not { } iri)
            return null;
        return Iris.IsValid(iri)
            ? new GraphName(iri)
            : throw HttpException.Bad("The graph's name is not an absolute IRI. Give one, or a name as 'dataset'.");
    }

    private static Response Read(Call call, GraphName graph, Parameters given)
    {
        var onlyAsserted = given.IsOn("asserted");
        var isUnion = graph == new GraphName();
        var what = graph.Iri is { } iri ? $"<{iri}>" : graph.Dataset ?? "of all datasets";
        var view = call.Read(given.Roles, $"The graph {what}", isUnion ? null : graph);
        var statements = view.Statements.Get(
            isUnion ? null : [graph.In(view).Name],
            new StatementInput(),
            onlyAsserted ? [Origin.Asserted] : null
        );
        return call.Answer(new QueryResult.Statements(statements.Select(Paced)), given);

        Statement Paced(Statement statement)
        {
            call.Step();
            return statement;
        }
    }

    private static Response Create(Call call, Parameters given)
    {
        var iri = $"{call.Base}{Path}/{Guid.NewGuid():N}";
        return Write(call, new GraphName(iri), given).With("Location", iri);
    }

    private static Response Write(Call call, GraphName graph, Parameters given)
    {
        call.RequireWritable();
        var documents = GraphBody.Parse(call, graph.Iri);
        if (documents.TrueForAll(document => document.IsEmpty))
        {
            if (call.Monitor.TakeWarnings().ToList() is [var first, ..])
                throw HttpException.Bad($"No statement could be read from the body. {first}");
            call.Monitor.Warn("The body holds no statements. Check that it was saved completely.");
        }
        var replaces = call.Request.Method == "PUT";
        var isNew = false;
        var response = call.Write(given.Roles, update => isNew = update.Graphs.Write(graph, documents, replaces));
        return isNew ? response with { Status = HttpStatusCode.Created } : response;
    }
}
