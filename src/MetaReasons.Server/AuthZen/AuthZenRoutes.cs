using System.Text.Json;
using System.Text.Json.Nodes;
using MetaReasons.Authorization.Views;
using MetaReasons.Server.Http;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server.AuthZen;

/// <summary>The HTTPS binding of the OpenID AuthZEN Authorization API 1.0.</summary>
internal static class AuthZenRoutes
{
    private const string Prefix = "/access/v1/";

    /// <summary>Each with the name that the metadata gives its address.</summary>
    private static readonly (
        string Path,
        string Name,
        Func<Call, UserView, JsonElement, Response> Answer
    )[] Questions =
    [
        ("evaluation", "access_evaluation_endpoint", (call, view, json) => new Evaluator(call, view).One(json)),
        ("evaluations", "access_evaluations_endpoint", (call, view, json) => new Evaluator(call, view).Many(json)),
        ("search/subject", "search_subject_endpoint", (call, view, json) => new Searcher(call, view, json).Subjects()),
        ("search/resource", "search_resource_endpoint", (call, view, json) =>
            new Searcher(call, view, json).Resources()
        ),
        ("search/action", "search_action_endpoint", (call, view, json) => new Searcher(call, view, json).Actions()),
    ];

    public static IEnumerable<Route> All(EndpointOptions options) =>
        [
            .. Questions.Select(each => new Route.ForUsers(Prefix + each.Path, "POST", call => Ask(call, each.Answer))),
            new Route.Open("/.well-known/authzen-configuration", request => Metadata(Call.BaseOf(request, options))),
        ];

    private static Response Ask(Call call, Func<Call, UserView, JsonElement, Response> answer)
    {
        if (RequestText.MediaType(call.Request["Content-Type"]) != "application/json")
            throw HttpException.Bad("The body's type is not served. Send application/json, in UTF-8.");
        var text = RequestText.Decode(call.Body.Span);
        var view = call.Read(roles: null, $"{call.Request.Path} {text}");
        return answer(call, view, JsonFields.ParseObject(text));
    }

    private static Response Metadata(string address)
    {
        var metadata = new JsonObject { ["policy_decision_point"] = address };
        foreach (var (path, name, _) in Questions)
            metadata[name] = address + Prefix + path;
        return Response.Json(metadata);
    }
}
