using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Features.Administration;
using MetaReasons.State.Backend;

namespace MetaReasons.Stress;

/// <summary>
/// Three endpoints and two writers on PostgreSQL, whose primary is killed and whose synchronous standby is promoted.
/// </summary>
internal sealed class Failover : IDisposable
{
    /// <summary>How often each writer and each endpoint must succeed before the kill, and after it.</summary>
    private const int Successes = 30;

    private static readonly string[] Users = ["ann", "bob"];

    private readonly PostgresPair servers = new();
    private readonly List<Child> children = [];
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ConcurrentDictionary<string, string> outcomes = [];
    private readonly ConcurrentDictionary<string, int> acknowledged = [];
    private readonly ConcurrentDictionary<string, int> counts = [];
    private volatile bool isOver;

    public static string Run(int rounds)
    {
        var total = new Dictionary<string, int>();
        for (var round = 0; round < rounds; round++)
        {
            using var failover = new Failover();
            failover.Round();
            foreach (var (name, count) in failover.counts)
                total[name] = total.GetValueOrDefault(name) + count;
        }
        int Count(string name) => total.GetValueOrDefault(name);
        return $"{rounds} failovers lost none of {Count("made")} updates; {Count("refused")} were refused and {Count("unknown")} left unknown. "
            + $"None of {Count("answered")} answers used a revoked grant; {Count("unanswered")} requests got 503.";
    }

    public void Dispose()
    {
        children.ForEach(child => child.Dispose());
        http.Dispose();
        servers.Dispose();
    }

    private static Task OnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string NewUser(Update update, string name)
    {
        update.Users.New(new(name));
        FailoverWorkers.MoveGrant(update, name, step: 0);
        return new NetworkCredential("", update.Tokens.New(name).Token).Password;
    }

    private void Round()
    {
        var text = servers.ConnectionString(servers.Both);
        using var store = Connection.Create(StoreAddress.OfDatabase(text), null, new());
        Dictionary<string, string> tokens = [];
        store.Write(default, new(), update => tokens = Users.ToDictionary(user => user, user => NewUser(update, user)));
        children.AddRange(Enumerable.Range(0, 3).Select(_ => new Child(["serve", text])));
        var endpoints = children.ConvertAll(child => child.ReadLine());
        var writers = Users.ToDictionary(user => user, user => new Child(["move-grant", text, user]));
        children.AddRange(writers.Values);
        Task[] work =
        [
            .. writers.Select(writer => OnThread(() => Listen(writer.Key, writer.Value))),
            .. endpoints.Select(endpoint => OnThread(() => Ask(endpoint, tokens))),
        ];

        AwaitProgress([.. Users, .. endpoints], work);
        servers.Primary.Kill();
        servers.Standby.Promote();
        AwaitProgress([.. Users, .. endpoints], work);
        isOver = true;
        Task.WaitAll(work);
        CheckUpdates(store);
    }

    private void AwaitProgress(string[] parties, Task[] work)
    {
        var goals = parties.ToDictionary(party => party, party => counts.GetValueOrDefault(party) + Successes);
        for (var waited = 0; goals.Any(goal => counts.GetValueOrDefault(goal.Key) < goal.Value); waited++)
        {
            Array.Find(work, task => task.IsFaulted)?.Wait();
            Ledger.Require(waited < 2400, "A writer or an endpoint did not go on.");
            Thread.Sleep(50);
        }
    }

    private void Count(string name) => counts.AddOrUpdate(name, 1, (_, count) => count + 1);

    private void Listen(string user, Child writer)
    {
        while (!isOver && writer.ReadLine().Split(' ') is [var step, var outcome])
        {
            outcomes[$"{user} {step}"] = outcome;
            Count(outcome);
            if (outcome != "made")
                continue;
            acknowledged[user] = int.Parse(step, CultureInfo.InvariantCulture);
            Count(user);
        }
    }

    private void Ask(string endpoint, Dictionary<string, string> tokens)
    {
        for (var turn = 0; !isOver; turn++)
        {
            var user = Users[turn % Users.Length];
            var oldestGrant = acknowledged.GetValueOrDefault(user);
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{endpoint}?query=SELECT ?n {{ ?s :step ?n }}");
            request.Headers.Authorization = new("Bearer", tokens[user]);
            request.Headers.Accept.ParseAdd("text/csv");
            using var response = http.Send(request);
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable)
            {
                Count("unanswered");
                continue;
            }
            var answer = new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
            Ledger.Require(
                answer.Split("\r\n") is ["n", var step, ""]
                    && int.Parse(step, CultureInfo.InvariantCulture) >= oldestGrant,
                $"After step {oldestGrant} of {user}, an endpoint answered: {answer}"
            );
            Count("answered");
            Count(endpoint);
        }
    }

    private void CheckUpdates(Connection store)
    {
        var snapshot = store.Read(default, new()).Privileged.Snapshot;
        var made = snapshot.Store.History.Updates(0, snapshot.UpdateNumber).ToLookup(update => update.Comment);
        foreach (var (step, outcome) in outcomes)
        {
            var times = made[step].Count();
            Ledger.Require(
                (outcome, times) is ("made", 1) or ("refused", 0) or ("unknown", <= 1),
                $"Step {step} was {outcome}, and is there {times} times."
            );
        }
        store.Verify(new());
    }
}
