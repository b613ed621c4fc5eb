using System.Net;
using System.Text;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.Server.Routes;

/// <summary>The SPARQL 1.1 Protocol.</summary>
internal static class SparqlRoute
{
    public const string Path = "/sparql";

    private const string Methods = "GET, HEAD, POST";

    private static readonly string[] QueryGraphs = ["default-graph-uri", "named-graph-uri"];
    private static readonly string[] UpdateGraphs = ["using-graph-uri", "using-named-graph-uri"];

    public static Route Route { get; } = new Route.ForUsers(Path, Methods, Answer);

    private static Response Answer(Call call)
    {
        var request = call.Request;
        if (request is { IsGet: true, Query: "" })
            return ServiceDescription.Answer(call, Path);
        var given = new Parameters(RequestText.Form(request.Query).Concat(request.IsGet ? [] : Posted(call)));
        var isUpdate = given.Has("update");
        if (isUpdate && request.IsGet)
            throw new HttpException(
                HttpStatusCode.MethodNotAllowed,
                "GET changes nothing. Send an update by POST.",
                ("Allow", Methods)
            );
        if (given["query"].Concat(given["update"]).ToList() is not [var text])
            throw HttpException.Bad("The request does not hold exactly one query or update. Send one.");
        return isUpdate ? Update(call, text, given) : Query(call, text, given);
    }

    private static Response Query(Call call, string text, Parameters given)
    {
        var dataset = given.One("dataset");
        var input = call.Query(text) with
        {
            Graphs = GraphsIn(given, QueryGraphs),
            Datasets = dataset is null ? null : [dataset],
        };

        // The parameters that change the answer are audited as comments.
        var choices = from name in QueryGraphs.Append("role") from value in given[name] select $"\n# {name}={value}";
        var about =
            dataset is not null ? new GraphName(Dataset: dataset)
            : input.Graphs is { Default: [var iri], Named: [] } ? new GraphName(iri)
            : null;
        var view = call.Read(given.Roles, text + string.Concat(choices), about);
        return call.Answer(view.Queries.Run(input), given);
    }

    private static Response Update(Call call, string text, Parameters given)
    {
        // Ignoring them would let an update match more than its sender meant.
        if (QueryGraphs.Any(given.Has))
            throw HttpException.Bad(
                "The graphs are chosen as for a query. An update takes using-graph-uri and using-named-graph-uri."
            );
        var input = call.Update(text) with { Graphs = GraphsIn(given, UpdateGraphs) };
        var dataset = given.One("dataset");
        return call.Write(given.Roles, update => update.Queries.Run(input, dataset));
    }

    private static GraphChoice? GraphsIn(Parameters given, string[] names) =>
        names.Any(given.Has) ? new GraphChoice([.. given[names[0]]], [.. given[names[1]]]) : null;

    private static IEnumerable<(string Name, string Value)> Posted(Call call) =>
        RequestText.MediaType(call.Request["Content-Type"]) switch
        {
            "application/x-www-form-urlencoded" => RequestText.Form(Encoding.Latin1.GetString(call.Body.Span)),
            "application/sparql-query" => [("query", RequestText.Decode(call.Body.Span))],
            "application/sparql-update" => [("update", RequestText.Decode(call.Body.Span))],
            _ => throw HttpException.WrongType(
                "application/sparql-query, application/sparql-update or a URL-encoded form"
            ),
        };
}
