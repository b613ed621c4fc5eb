using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;
using MetaReasons.Server.Http;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.Server;

/// <summary>The query or update that a request carries, with its parameters.</summary>
internal sealed record ProtocolCall(
    bool IsUpdate,
    string Text,
    GraphChoice? Graphs,
    IReadOnlyList<string>? Roles,
    string? Dataset
)
{
    private const string Allow = "Allow: GET, POST";
    private const int MaxParameters = 1000;
    private const int MostFramedValues = 200_000;

    private static readonly string[] QueryGraphs = ["default-graph-uri", "named-graph-uri"];
    private static readonly string[] UpdateGraphs = ["using-graph-uri", "using-named-graph-uri"];

    /// <summary>How statements are to be written as JSON-LD; null for the expanded form.</summary>
    public JsonLdShape? Shape { get; init; }

    public static ProtocolCall From(Request request)
    {
        if (request.Method is not ("GET" or "POST"))
            throw new HttpException(
                HttpStatusCode.MethodNotAllowed,
                "The method is not served. Use GET or POST.",
                Allow
            );
        var given = Form(request.Query)
            .Concat(request.Method == "POST" ? Posted(request) : [])
            .ToLookup(pair => pair.Name, pair => pair.Value);
        var isUpdate = given.Contains("update");
        if (isUpdate && request.Method != "POST")
            throw new HttpException(
                HttpStatusCode.MethodNotAllowed,
                "GET changes nothing. Send an update by POST.",
                Allow
            );
        if (given["query"].Concat(given["update"]).ToList() is not [var text])
            throw HttpException.Bad("The request does not hold exactly one query or update. Send one.");
        if (given["dataset"].Count() > 1)
            throw HttpException.Bad(
                "The parameter 'dataset' is repeated. Give it once, or choose graphs by their IRIs."
            );

        // Ignoring them would let an update match more than its sender meant.
        if (isUpdate && QueryGraphs.Any(given.Contains))
            throw HttpException.Bad(
                "The graphs are chosen as for a query. An update takes using-graph-uri and using-named-graph-uri."
            );
        var names = isUpdate ? UpdateGraphs : QueryGraphs;
        var graphs = names.Any(given.Contains) ? new GraphChoice([.. given[names[0]]], [.. given[names[1]]]) : null;
        return new ProtocolCall(
            isUpdate,
            text,
            graphs,
            given.Contains("role") ? [.. given["role"]] : null,
            given["dataset"].FirstOrDefault()
        )
        {
            Shape = ShapeOf(given),
        };
    }

    private static JsonLdShape? ShapeOf(ILookup<string, string> given) =>
        given["context"].Concat(given["frame"]).ToList() switch
        {
            [] => null,
            [var json] => new JsonLdShape(json, IsFrame: given.Contains("frame")) { MostValues = MostFramedValues },
            _ => throw HttpException.Bad("The request has more than one context or frame. Send one."),
        };

    private static IEnumerable<(string Name, string Value)> Posted(Request request)
    {
        var isUtf8 =
            MediaTypeHeaderValue.TryParse(request["Content-Type"], out var type)
            && type.CharSet?.Trim('"').ToUpperInvariant() is null or "UTF-8";
        return (isUtf8 ? type!.MediaType?.ToLowerInvariant() : null) switch
        {
            "application/x-www-form-urlencoded" => Form(Encoding.Latin1.GetString(request.Body.Span)),
            "application/sparql-query" => [("query", Decode(request.Body.Span))],
            "application/sparql-update" => [("update", Decode(request.Body.Span))],
            _ => throw new HttpException(
                HttpStatusCode.UnsupportedMediaType,
                "The body's type is not served. "
                    + "Send application/sparql-query, application/sparql-update or a URL-encoded form, in UTF-8."
            ),
        };
    }

    /// <param name="bytes">One character for each byte.</param>
    private static IEnumerable<(string Name, string Value)> Form(string bytes) =>
        bytes.Split('&', MaxParameters + 1, StringSplitOptions.RemoveEmptyEntries) is { Length: <= MaxParameters } pairs
            ? pairs
                .Select(pair => pair.Split('=', 2))
                .Select(parts => (Unescape(parts[0]), Unescape(parts.ElementAtOrDefault(1) ?? "")))
            : throw HttpException.Bad($"The request has more than {MaxParameters} parameters. Send fewer.");

    private static string Unescape(string bytes) =>
        Decode(WebUtility.UrlDecodeToBytes(Encoding.Latin1.GetBytes(bytes), 0, bytes.Length));

    private static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF')
            : throw HttpException.Bad("The request is not valid UTF-8. Send it in UTF-8.");
}
