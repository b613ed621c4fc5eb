using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Queries;
using MetaReasons.Server;
using MetaReasons.State.Backend;

namespace MetaReasons.Stress;

/// <summary>The processes of <see cref="Failover"/>.</summary>
internal static class FailoverWorkers
{
    public static string Serve(string connectionString)
    {
        var store = Connection.Open(StoreAddress.OfDatabase(connectionString), readOnly: true);
        var endpoint = Endpoint.Start(store, new());
        Console.WriteLine(endpoint.Info.Uri);
        endpoint.Wait(new());
        return "";
    }

    /// <summary>
    /// Each step revokes the user's grant of the last step's statement, and grants a new one. It prints its outcome.
    /// </summary>
    public static string Write(string connectionString, string user)
    {
        var store = Connection.Open(StoreAddress.OfDatabase(connectionString));
        for (var step = 1; ; step++)
        {
            var outcome = "made";
            try
            {
                store.Transact($"{user} {step}", new(), inside =>
                    inside.Write(default, new(), update => MoveGrant(update, user, step))
                );
            }
            catch (MrException error) when (error.Id is ErrorId.MrBusy or ErrorId.MrCommitUnknown)
            {
                outcome = error.Id == ErrorId.MrBusy ? "refused" : "unknown";
            }
            Console.WriteLine($"{step} {outcome}");
            Thread.Sleep(10);
        }
    }

    public static void MoveGrant(Update update, string user, int step)
    {
        update.Queries.Run(new($"INSERT DATA {{ GRAPH :steps {{ :{user}-{step} :step {step} }} }}"));
        if (step > 0)
            update.Rules.Remove(user);
        update.Rules.New(
            new RuleInput(user)
            {
                Rights = [Right.Read],
                Restriction = $"Instance :{user}-{step}",
                Users = [user],
            }
        );
    }
}
