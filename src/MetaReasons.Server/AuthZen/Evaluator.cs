using System.Text.Json;
using System.Text.Json.Nodes;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Decisions;
using MetaReasons.Server.Http;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server.AuthZen;

/// <summary>Answers AuthZEN's evaluations from one state of the store.</summary>
internal sealed class Evaluator(Call call, UserView view)
{
    /// <summary>
    /// A malformed question, or one that the caller may not ask, fails the request. One about something unknown is a
    /// no.
    /// </summary>
    public Response One(JsonElement request)
    {
        var answer = Decide(new Evaluation(request), isNo: error => error.Id == ErrorId.MrNotFound);
        return Response.Json(answer) with { Rows = 1 };
    }

    public Response Many(JsonElement request)
    {
        if (request.Member("evaluations", JsonValueKind.Array) is not { } list || list.GetArrayLength() == 0)
            return One(request);
        bool? stopsAt = request.Object("options")?.Text("evaluations_semantic") switch
        {
            null or "execute_all" => null,
            "deny_on_first_deny" => false,
            "permit_on_first_permit" => true,
            _ => throw Errors.Invalid(
                "'evaluations_semantic' is unknown. Give execute_all, deny_on_first_deny or permit_on_first_permit."
            ),
        };

        JsonArray answers = [];
        foreach (var each in list.EnumerateArray())
        {
            if (each.ValueKind != JsonValueKind.Object)
                throw Errors.Invalid("An evaluation is not a JSON object. Send each as one.");
            call.Step();
            var answer = Decide(new Evaluation(each, request), isNo: error => !ErrorResponses.IsOfStore(error));
            answers.Add(answer);
            if ((bool)answer["decision"]! == stopsAt)
                break;
        }
        return Response.Json(new JsonObject { ["evaluations"] = answers }) with { Rows = answers.Count };
    }

    /// <param name="isNo">Tells the errors that make this answer a no from those that fail the request.</param>
    private JsonObject Decide(Evaluation asked, Func<MrException, bool> isNo)
    {
        try
        {
            var (user, dataset, right) = (asked.User, asked.Dataset, asked.Right);
            if (!asked.HasKnownTypes || right is null)
                throw new MrException(
                    ErrorId.MrNotFound,
                    "A subject has the type 'user', a resource has the type 'dataset', and an action is one of "
                        + $"{string.Join(", ", Enum.GetNames<Right>())}."
                );
            var question = asked.Question with { Right = right.Value, Dataset = dataset };
            return new JsonObject
            {
                ["decision"] = view.ForQuestionAbout(user, question.ActiveRoles).Decisions.Test(user, question),
            };
        }
        catch (MrException error) when (isNo(error))
        {
            var cause = new JsonObject
            {
                ["status"] = (int)ErrorResponses.StatusOf(error),
                ["message"] = $"{error.Id}: {error.Message}",
            };
            return new JsonObject
            {
                ["decision"] = false,
                ["context"] = new JsonObject { ["error"] = cause },
            };
        }
    }
}
