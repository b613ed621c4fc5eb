using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Traces;
using static MetaReasons.Core.Tests.Provenance.ProcessStore;

namespace MetaReasons.Core.Tests.Provenance;

public sealed class ProcessRunTests : IDisposable
{
    private readonly TestStore store = With("d", "e");

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("(a p b)@", 1)]
    [InlineData("(a p b)@ & (a p b)@", null)]
    [InlineData("(a p z)@ + (b n 7)@", 1)]
    [InlineData("(b n 'x'@en)@ & (b n 'it''s')@", 2)]
    [InlineData("*(a p z)@", 0)]
    [InlineData("*exists ?s, ?o . (?s p ?o)@", 4)]
    [InlineData("*exists ?s . (?s p ?s)@", 1)]
    [InlineData("exists ?s . *exists ?o . (?s p ?o)@", 2)]
    [InlineData("*exists ?s, ?o . (?s p ?o)@ & (a p b)@", 4)]
    [InlineData("*exists ?s, ?o, ?v . ((?s p ?o)@ & (?o n ?v)@)", 2)]
    [InlineData("*(*(z p z)@ + *exists ?v . (b n ?v)@)", 3)]
    public void AQueryUsesEachTripleOnceAndAStarTakesAllItCan(string query, int? count)
    {
        store.Load("d", ":a :p :b, :c . :c :p :c . :x :p :y . :b :n 7, 'x'@en, \"it's\" .");
        Assert.Equal(
            count,
            store
                .Run($"get({query.Replace(")@", ")^(?, d)", StringComparison.Ordinal)}, x)")
                .SingleOrDefault()
                ?.Statements.Count
        );
    }

    [Fact]
    public void ARecursionEndsWhenNoBranchCanStep()
    {
        store.Load("d", ":a :p 1, 2, 3 .");
        Assert.Equal(6, store.Run("rec X . (del(exists ?v . (a p ?v)^(?, d), x) . ins(e, x) . X + 0)").Count);
        Assert.Equal((0, 3), (store.Statements("d").Length, store.Statements("e").Length));
        Assert.Empty(store.Monitor.TakeWarnings());
    }

    [Fact]
    public void AgentsTakeTurnsAndWaitForEachOther()
    {
        store.Allow("ann", "Repository", Right.Read);
        store.Allow("bob", "Repository", Right.Add);
        var steps = store.Run(
            "ann[get((a p 1)^(bob, d), x) . get((a p 9)^(?, d), y)] || bob[ins(d, (a p 1)) . ins(d, (a p 2))]"
        );
        Assert.Equal(["bob ins", "ann get", "bob ins"], steps.Select(step => $"{step.Agent} {step.Operation}"));
        Assert.Contains("'ann'", Assert.Single(store.Monitor.TakeWarnings()), StringComparison.Ordinal);
    }

    [Fact]
    public void ADeleteLeavesTheOtherTracesOfAStatement()
    {
        store.Allow("bob", "Repository", Right.Add);
        store.Add("d", ":a :p :b");
        store.Add("d", ":a :p :b", "bob");
        store.Run($"del({All("(bob, d)")}, x)");
        Assert.Equal(["(owner, d)"], store.Run($"get({All("(?, d)")}, x)")[0].Statements.Single().Trace);
    }

    [Fact]
    public void PassingTheStepLimitWritesNothing()
    {
        TestStore.Fails(ErrorId.MrLimitExceeded, () => store.Run("rec X . ins(d, (a p b)) . X", limit: 5));
        Assert.Empty(store.Statements("d"));
        Assert.Equal(300, store.Run(string.Join('.', Enumerable.Repeat("ins(d, 0)", 300)), limit: 300).Count);
    }

    [Fact]
    public void TracesAreWellFormedWhileEveryStepIsAllowed()
    {
        var rule = store.Allow("bob", "Trace empty", Right.Add, "d");
        store.Run($"bob[ins(d, (a p b))] || owner[del({All("(?, d)")}, x) . ins(e, x)]");
        Assert.True(store.Read().TraceAudit.Test(null));
        store.Write(update => update.Rules.Set(new(rule) { Restriction = "Trace (?, ?)" }));
        Assert.False(store.Read().TraceAudit.Test(["e"]));
        Assert.True(store.Read().TraceAudit.Test(["d"]));
    }
}
