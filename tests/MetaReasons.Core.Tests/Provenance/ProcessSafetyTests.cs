using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Traces;
using static MetaReasons.Core.Tests.Provenance.ProcessStore;

namespace MetaReasons.Core.Tests.Provenance;

/// <summary>Theorem 6.9 of the calculus: a well-typed system fails no rights check.</summary>
public sealed class ProcessSafetyTests
{
    private static readonly string[] Users = ["ann", "bob"];
    private static readonly string[] Datasets = ["d", "e", "derived"];
    private static readonly string[] Tails =
    [
        "any",
        "any",
        "empty",
        "(?, ?)*",
        "any . (ann, ?)",
        "(?, d) . any",
        "f# . any | empty",
    ];

    [Fact]
    public void NoRightsCheckFailsOnRandomWellTypedSystems()
    {
        var (writes, refused) = (0, 0);
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            using var store = StoreWithRules(random);
            for (var round = 0; round < 12; round++)
            {
                var tried = Enumerable
                    .Range(0, 8)
                    .Select(_ => $"{Pick(random, Users)}[{Process(random, [], [], 3)}]")
                    .ToList();
                var typed = tried.FindAll(agent => store.Failures(agent).Count == 0);
                refused += tried.Count - typed.Count;
                if (typed.Count == 0)
                    continue;
                var system = string.Join(" || ", typed);
                var error = Record.Exception(() =>
                    writes += store.Run(system).Count(step => step is { Operation: not "get", Statements.Count: > 0 })
                );
                Assert.True(error is null, $"Seed {seed}: {system}: {error}");
            }

            Assert.True(store.Read().TraceAudit.Test(null), $"Seed {seed}");
        }

        Assert.True(
            writes > 200 && refused > 200,
            $"{writes} writes and {refused} ill-typed processes are too few to show anything."
        );
    }

    private static T Pick<T>(Random random, params T[] options) => options[random.Next(options.Length)];

    private static TestStore StoreWithRules(Random random)
    {
        var store = new TestStore();
        store.Load("d", ":a :p :b . :b :q :c . :q rdfs:domain :C .");
        store.Load("e", ":a :p :b . :c :p :a . :b a :C .");
        store.Load("derived", ":p rdfs:subPropertyOf :q . :c :r :c .", from: ["d"]);
        store.Write(update => update.Functions.New("f", "CONSTRUCT { ?o :q ?s } { ?s ?p ?o }"));
        foreach (var user in Users)
        {
            store.User(user);
            foreach (
                var (dataset, right) in Datasets.SelectMany(
                    _ => new[] { Right.Read, Right.Add, Right.Remove },
                    (dataset, right) => (dataset, right)
                )
            )
            {
                string Traced() =>
                    right == Right.Add
                        ? $"Trace {Pick(random, Tails)}"
                        : $"Trace ({Pick(random, "?", "?", "ann", "owner")}, ?) . ({Pick(random, Tails)})";
                store.Allow(user, random.Next(2) == 0 ? "Repository" : Traced(), right, dataset);
                if (random.Next(12) == 0)
                    store.Deny(
                        user,
                        Pick(random, "Repository", "Property :q", "Class :C", Traced(), Traced()),
                        right,
                        dataset
                    );
                if (random.Next(12) == 0)
                    store.Allow(user, Pick(random, "Class :C", "Property :q", Traced()), right, dataset);
            }
        }

        return store;
    }

    private static string Process(Random random, string[] data, string[] locations, int depth)
    {
        if (depth == 0)
            return "0";
        var location = Pick(random, [.. Datasets, .. locations, .. locations]);
        var name = $"v{depth}";
        string Atom() =>
            $"exists ?s, ?p, ?o . (?s ?p ?o)^({Pick(random, "?", "?", "ann", "owner")}, {location}) . ({Pick(random, Tails)})";
        string Data() =>
            data.Length > 0 && random.Next(4) > 0
                ? Pick(random, data)
                : $"({Pick(random, "a", "b", "c")} {Pick(random, "p b", "q c", "a C")})";
        string Next(string[] bound) => Process(random, bound, locations, depth - 1);
        return random.Next(8) switch
        {
            < 3 =>
                $"{Pick(random, "get", "del")}({Pick(random, Atom(), $"*{Atom()}", $"{Atom()} & {Atom()}", $"{Atom()} + {Atom()}")}, {name}) . {Next([.. data, name])}",
            < 6 =>
                $"ins({location}, {Pick(random, Data(), $"f({Data()})", $"{Data()} || {Data()}", $"f({Data()} || {Data()})")}) . {Next(data)}",
            6 => $"({Next(data)} + {Next(data)})",
            _ =>
                $"exists ?{name} : Loc({{<?, ?, any>}}, {{{Pick(random, "", "<?, ?, any>")}}}, {{<?, {Pick(random, Tails)}>}}) . {Process(random, data, [.. locations, $"?{name}"], depth - 1)}",
        };
    }
}
