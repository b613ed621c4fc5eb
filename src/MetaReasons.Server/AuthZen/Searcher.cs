using System.Text.Json;
using System.Text.Json.Nodes;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Decisions;
using MetaReasons.Server.Http;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server.AuthZen;

/// <summary>Answers AuthZEN's searches. Each result is one for which an evaluation would say yes.</summary>
internal sealed class Searcher(Call call, UserView view, JsonElement request)
{
    private readonly Evaluation asked = new(request);

    public Response Subjects()
    {
        var dataset = asked.Dataset;
        var users = view.Security.KnownUsers.Select(user => user.Name);
        return Search(users, user => Allows(user, asked.Right, dataset), user => Entity(Evaluation.SubjectType, user));
    }

    public Response Resources()
    {
        var user = MayAskAbout(asked.User);
        var datasets = ViewFor(user).KnownDatasets().Select(dataset => dataset.Name);
        return Search(datasets, name => Allows(user, asked.Right, name), name => Entity(Evaluation.ResourceType, name));
    }

    public Response Actions()
    {
        var (user, dataset) = (MayAskAbout(asked.User), asked.Dataset);
        return Search(
            Enum.GetNames<Right>(),
            name => Allows(user, Enum.Parse<Right>(name), dataset),
            name => new JsonObject { ["name"] = name.ToLowerInvariant() }
        );
    }

    private static JsonObject Entity(string type, string id) => new() { ["type"] = type, ["id"] = id };

    private UserView ViewFor(string user) => view.ForQuestionAbout(user, asked.Question.ActiveRoles);

    private string MayAskAbout(string user)
    {
        if (!user.Trim().Equals(call.User, StringComparison.OrdinalIgnoreCase))
            view.RequireAdmin("Asking about another user");
        return user;
    }

    private bool Allows(string user, Right? right, string dataset)
    {
        call.Step();
        try
        {
            return right is { } known
                && ViewFor(user).Decisions.Test(user, asked.Question with { Right = known, Dataset = dataset });
        }
        catch (MrException error) when (error.Id is ErrorId.MrNotFound or ErrorId.MrAccessDenied)
        {
            // An unknown name, or roles that this user does not hold.
            return false;
        }
    }

    private Response Search(
        IEnumerable<string> candidates,
        Func<string, bool> allows,
        Func<string, JsonObject> describe
    )
    {
        var page = new SearchPage(request);
        var (names, next) = page.Take(asked.HasKnownTypes ? candidates : [], allows);
        var answer = new JsonObject
        {
            ["page"] = new JsonObject { ["next_token"] = next, ["count"] = names.Count },
            ["results"] = new JsonArray([.. names.Select(describe)]),
        };
        return Response.Json(answer) with { Rows = names.Count };
    }
}
