using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Processes;
using static MetaReasons.Core.Tests.Provenance.ProcessStore;

namespace MetaReasons.Core.Tests.Provenance;

/// <summary>The first three tests are the verdicts of section 5.1 of the calculus.</summary>
public sealed class ProcessTypingTests : IDisposable
{
    private readonly TestStore store = With("Toyama", "City", "cs_l", "acm_l");

    public void Dispose() => store.Dispose();

    [Fact]
    public void TheCorrectionIsWellTypedOnlyWithHornesInsertPair()
    {
        var system =
            $"Horne[ins(Toyama, (City a Core_city)^ε).0] || Dezani[del({All("(Horne, Toyama) · ⊤")}, x).ins(City, x).0]";
        store.Allow("Horne", "Repository", Right.Read, "Toyama");
        store.Allow("Dezani", "Trace (Horne, Toyama) . any", Right.Remove, "Toyama");
        store.Allow("Dezani", "Trace any", Right.Add, "City");
        Assert.Equal("Pi Pd", store.FailedRules(system));
        store.Allow("Dezani", "Trace (Horne, Toyama) . any", Right.Read, "Toyama");
        Assert.Equal("Pi", store.FailedRules(system));
        store.Allow("Horne", "Trace empty", Right.Add, "Toyama");
        Assert.Empty(store.Failures(system));
    }

    [Theory]
    [InlineData("(?, Toyama) . any . (ACM, ?)", "")]
    [InlineData("(?, Toyama) . any", "Pi")]
    public void AnAnnotationTypesAnInsertIfTheQueryAsksForTheOrigin(string pattern, string failed)
    {
        store.Allow("alpha", "Trace (?, Toyama) . any", Right.Remove, "Toyama");
        store.Allow("alpha", "Trace (?, Toyama) . any", Right.Read, "Toyama");
        Assert.Equal(
            failed,
            store.FailedRules(
                $"alpha[∃?a : Loc({{}}, {{}}, {{⟨alpha, ⊤ · (ACM, ?)⟩}}) . del((?a has-author Toyama)^{pattern}, x) . ins(?a, x)]"
            )
        );
    }

    [Theory]
    [InlineData("RKB", "")]
    [InlineData("?", "Pg")]
    public void DereferencingIsWellTypedIfTheQueryAsksForTheWriter(string writer, string failed)
    {
        store.Allow("RKB", "Trace (?, cs_l) . any", Right.Read, "cs_l");
        store.Allow("RKB", "Trace (?, acm_l) . any", Right.Read, "acm_l");
        store.Allow("RKB", "Trace (?, cs_l) . any | (?, acm_l) . any", Right.Add, "Toyama");
        store.Allow("Sassone", "Trace (RKB, Toyama) . any", Right.Read, "Toyama");
        Assert.Equal(
            failed,
            store.FailedRules(
                $$"""
                RKB[ get({{All("(?, cs_l) . any")}}, x) . get({{All("(?, acm_l) . any")}}, y) . ins(Toyama, x || y) ] ||
                Sassone[ exists ?a : Loc({<Sassone, ?, any>}, {}, {}) . get((?a has-author Toyama)^({{writer}}, Toyama) . any, x) . get(exists ?b . (?a cites ?b)^(?, ?a) . any, y) ]
                """
            )
        );
    }

    [Theory]
    [InlineData("get((s p o)^any, x)", "Pg")]
    [InlineData("get((s p o)^(?, City)*, x)", "Pg")]
    [InlineData("del((s p o)^(?, City) + (s p o)^(?, Toyama), x)", "Pd")]
    [InlineData("ins(meta, (s p o))", "Lℓ")]
    [InlineData("ins(City, f((s p o)))", "Ef")]
    [InlineData("exists ?a : Loc({}, {}, {<other, any>}) . ins(?a, (s p o))", "Pi")]
    public void SomeRulesBindEvenTheOwner(string text, string failed) => Assert.Equal(failed, store.FailedRules(text));

    [Theory]
    [InlineData("Trace (?, acm_l) . any", "City", true)]
    [InlineData("Trace any . (bob, ?)", "City", false)]
    [InlineData("Property :secret", "City", false)]
    [InlineData("Repository", "derived", false)]
    [InlineData("Property :secret", "acm_l", true)]
    public void ADenyCountsWhereItMightRefuse(string restriction, string dataset, bool isWellTyped)
    {
        store.Load("derived", "", from: ["City"]);
        store.Allow("ann", "Repository", Right.Read, "cs_l");
        store.Allow("ann", "Repository", Right.Add, "City");
        store.Deny("ann", restriction, Right.Add, dataset);
        Assert.Equal(isWellTyped, store.Failures($"ann[get({All("(?, cs_l) . any")}, x) . ins(City, x)]").Count == 0);
    }

    [Fact]
    public void AScopeGrantsOnlyIfNoStepCanChangeIt()
    {
        store.Load("City", ":a :open true .");
        store.Scope("ann", "?d a mr:Dataset");
        store.Scope("bob", "GRAPH ?d { ?s :open true }");
        Assert.Empty(store.Failures("ann[get((s p o)^(?, City), x)]"));
        Assert.Equal("Pg", store.FailedRules("bob[get((s p o)^(?, City), x)]"));
    }

    [Fact]
    public void AUserLearnsNothingOfDenyRulesOrUnknownDatasets()
    {
        store.Allow("ann", "Trace (bob, ?)", Right.Read, "City");
        store.Write(update => update.Users.Set(new UserInput("ann") { Password = "tr0ub4dor" }));
        var ann = new TestStore(store.Connection.LogIn("ann", "tr0ub4dor"));
        var lacking = ann.Failures("get((s p o)^(?, City), x)");
        store.Allow("ann", "Repository", Right.Read, "City");
        var deny = store.Deny("ann", "Property :pin", Right.Read, "City");
        Assert.Equal(lacking, ann.Failures("get((s p o)^(?, City), x)"));
        Assert.Contains(
            deny,
            Assert.Single(store.Failures("ann[get((s p o)^(?, City), x)]")),
            StringComparison.Ordinal
        );
        Assert.Equal(
            ann.Failures("ins(absent, 0)").Single().Replace("absent", "Toyama", StringComparison.Ordinal),
            ann.Failures("ins(Toyama, 0)").Single()
        );
        TestStore.Fails(ErrorId.MrAccessDenied, () => ann.Failures("owner[0]"));
        TestStore.Fails(ErrorId.MrAccessDenied, () => ann.Read().Processes(new ProcessInput("0") { User = "nobody" }));
    }

    [Theory]
    [InlineData("ins(City, (s p o)^(bob, Toyama))", 18)]
    [InlineData("ins(City, x)", 11)]
    [InlineData("rec X . (0 + X)", 14)]
    [InlineData("get((?s p o)^any, x)", 6)]
    [InlineData("get((s p o)^any, x) . get((s p o)^any, x)", 40)]
    [InlineData("get(exists ?a . (s p o)^(?, ?a), x)", 30)]
    [InlineData("ann[0", 6)]
    public void SyntaxErrorsHaveTheirPlace(string text, int column) =>
        Assert.Equal(column, Assert.Throws<MrSyntaxException>(() => store.Failures(text)).Column);

    [Theory]
    [InlineData("", "(")]
    [InlineData("get(", "*")]
    [InlineData("get(", "(s p o)^any & ")]
    [InlineData("ins(City, ", "f(")]
    public void DeepNestingIsRefused(string start, string again) =>
        TestStore.Fails(ErrorId.MrSyntaxError, () =>
            store.Failures(start + string.Concat(Enumerable.Repeat(again, 50_000)))
        );
}
