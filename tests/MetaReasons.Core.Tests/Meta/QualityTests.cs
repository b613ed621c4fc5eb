using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Data;
using MetaReasons.Features.Quality;

namespace MetaReasons.Core.Tests.Meta;

public sealed class QualityTests : IDisposable
{
    private const string Local = "urn:metareasons:local#";

    private static readonly QualityInput Contact = new(["people"], ["name", "mail"], "Person");

    private readonly TestStore store = new();

    public QualityTests()
    {
        store.Load(
            "schema",
            ":Student rdfs:subClassOf :Person . :Person owl:disjointWith :City . :nick rdfs:subPropertyOf :name ."
        );
        store.Load("places", """:rome a :City ; :name "Roma"@it ; :mayor :ann . :oslo a :City .""");
        store.Load(
            "people",
            """
            :ann a :Person ; :name "Ann"@en, "Annie"@EN, "Anna"@it ; :mail "a" ; :home :rome .
            :bob a :Person ; :name "Bob"@en ; :home :rome, :oslo .
            :cat a :Student ; :nick "C" .
            :rex a <http://example.org/pets/Dog> ; :owner :ann .
            :max a <http://example.org/pets/Dog> .
            """,
            ["schema"]
        );
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void CompletenessCountsInferredValuesAndInstances()
    {
        Assert.Equal(0.666666m, Measure(Contact).Completeness); // 3 names and 1 mail, of 3 * 2
        Assert.Equal(0.4m, Measure(Contact with { Class = null }).Completeness); // the same 4, of 5 * 2
        Assert.Equal(0.4m, Measure(new(["people"], ["name", "mail", ":name"])).Completeness);
        Assert.Null(People().Completeness);
        Assert.Empty(store.Monitor.TakeWarnings());
    }

    [Fact]
    public void AnUnknownTermMatchesNothingAndWarns()
    {
        Assert.Equal(0.5m, Measure(Contact with { Properties = ["name", "nmae"] }).Completeness);
        Assert.Null(Measure(Contact with { Class = "Preson" }).Completeness);
        Assert.Equal(2, store.Monitor.TakeWarnings().Count());
    }

    [Fact]
    public void BadRequestsAreRefused()
    {
        TestStore.Fails(ErrorId.MrInvalidArgument, () => Measure(Contact with { Properties = null }));
        TestStore.Fails(ErrorId.MrInvalidArgument, () => Measure(new(["meta"])));
        TestStore.Fails(ErrorId.MrNotFound, () => Measure(new(["nothing"])));
    }

    [Fact]
    public void LinksLeadToTheDatasetThatSaysMost()
    {
        Assert.Equal(["places 3"], Lines(People().Links));
        Assert.Equal((1, 3), (People().InDegree, People().OutDegree));

        // It ties on rome, and comes first by name. Its own mention of rome is no link, and neither is that of places.
        store.Load("atlas", ":rome :a 1 ; :b 2 ; :near :rome .");
        Assert.Equal(["atlas 2", "places 1"], Lines(People().Links));
        Assert.Equal((2, 0), (Measure(new(["atlas"])).InDegree, Measure(new(["atlas"])).OutDegree));
    }

    [Fact]
    public void VocabulariesAndLanguages()
    {
        Assert.Equal(
            ["http://example.org/pets/ 2", "http://www.w3.org/1999/02/22-rdf-syntax-ns# 5", $"{Local} 13"],
            Lines(People().Vocabularies)
        );
        Assert.Equal(["en 0.4", "it 0.2"], Lines(People().Languages));
    }

    [Fact]
    public void CoherenceIsAWeightedMeanOfCoverage()
    {
        // Person covers 5/6 at weight 5, Student 1 at weight 2, and Dog 1/2 at weight 3.
        Assert.Equal(0.766666m, People().Coherence);
        Assert.Equal(["http://example.org/pets/ 0.5", $"{Local} 0.880952"], Lines(People().CoherenceByVocabulary));
    }

    [Theory]
    [InlineData(Reasoning.OwlRl)]
    [InlineData(Reasoning.None)]
    public void ConcisenessCountsAliasesOnce(Reasoning reasoning)
    {
        Assert.Equal(1m, People().Conciseness);
        store.Write(update => update.Datasets.Set(new("people") { Reasoning = reasoning }));
        store.Load("people", ":ann owl:sameAs :bob . :cat owl:sameAs :bob .");
        Assert.Equal(0.6m, People().Conciseness);
    }

    [Fact]
    public void AnEmptyDatasetHasNoShares()
    {
        store.Write(update => update.Datasets.New(new("empty")));
        var empty = Measure(new(["empty"], ["name"]));
        Assert.True(
            empty
                is {
                    IsConsistent: true,
                    Completeness: null,
                    Conciseness: null,
                    Coherence: null,
                    Freshness: null,
                    OutDegree: 0
                }
        );
    }

    [Fact]
    public void FreshnessIsForThoseWhoReadItWhole()
    {
        var clock = new FixedClock { Now = DateTimeOffset.UtcNow.AddDays(1) };
        store.Read().Access.Snapshot.Store.Clock = clock;
        store.Add("people", ":bob :age 3");
        clock.Now += TimeSpan.FromSeconds(90.5);
        store.Add("places", ":oslo :age 900");
        store.Allow("all", "Repository");
        store.Allow("most", "Repository");
        store.Deny("most", "Property unused");
        Assert.Equal([90, 90, null], new[] { null, "all", "most" }.Select(user => People(user).Freshness));
    }

    [Fact]
    public void HiddenStatementsChangeNoFigure()
    {
        store.Allow("eve", "Repository", dataset: "people");
        store.Deny("eve", "Property mail");
        store.Deny("eve", "Property secret");
        string Seen() =>
            System.Text.Json.JsonSerializer.Serialize(
                store.Read("eve").Quality.Measure(Contact with { Datasets = null })
            );
        var before = Seen();
        store.Load("people", """:dan :secret "x"@fr . :bob :mail "b" .""");
        store.Load("hidden", ":x :knows :ann .");
        Assert.Equal(before, Seen());
        Assert.True(Measure(Contact, "eve") is { Completeness: 0.5m, InDegree: 0, OutDegree: 0 });
    }

    [Fact]
    public void RecordingReplacesEarlierFigures()
    {
        store.Add("meta", ":people dq:LDSCompleteness 1");
        store.Scope("eve", "?d a dq:isConsistent ; dq:LDSCompleteness ?c FILTER(?c >= 0.6)");
        Record(Contact);
        Assert.Equal(["people"], store.Sees("eve"));
        Assert.Equal(
            ["true"],
            Meta(
                "ASK",
                ":people dq:indegree 1 ; dq:outdegree 3 ; dq:LDSConciseness 1.0 ; dq:LDSCoherence 0.766666 ; dq:LDSFreshness []"
            )
        );
        Assert.Equal(
            ["true"],
            Meta(
                "ASK",
                "[] a dq:ExternalLinks ; dq:source :people ; dq:target :places ; dq:value 3 . [] a dq:LDSIntUnderstandability ; dq:languageLabel 'it' ; dq:value 0.2"
            )
        );

        store.Load("people", ":zed a :Person, :City .", ["schema"], ImportMode.Reinitialize);
        Record(Contact);
        Assert.Empty(store.Sees("eve"));
        Assert.Equal(["false"], Meta("ASK", ":people a dq:isConsistent"));
        Assert.Equal(["false"], Meta("ASK", ":people dq:LDSCompleteness ?c FILTER(?c > 0)"));
        Assert.Equal(
            ["dq:TriplesInVocabulary", "dq:TriplesInVocabulary"],
            Meta("SELECT ?t", "?n dq:value [] ; a ?t FILTER(?t != owl:Thing)")
        );
    }

    [Fact]
    public void CompletenessStaysUnlessItIsMeasured()
    {
        Record(Contact);
        Record(new());
        Assert.Single(store.Monitor.TakeWarnings());
        Assert.Equal(["true"], Meta("ASK", ":people dq:LDSCompleteness 0.666666"));
        Record(Contact with { Class = "City" });
        Assert.Equal(["false"], Meta("ASK", ":people dq:LDSCompleteness []"));
    }

    [Fact]
    public void RecordingTakesAdminAndAWholeView()
    {
        store.Allow("root", "Repository");
        TestStore.Fails(ErrorId.MrAccessDenied, () => Record(Contact, "root"));
        store.Allow("root", "Repository", Right.Admin);
        Record(Contact with { Properties = ["name"] });
        Record(Contact, "root");
        Assert.Equal(
            ["true"],
            Meta("ASK", ":people dq:LDSCompleteness 0.666666 FILTER NOT EXISTS { :people dq:LDSCompleteness 1.0 }")
        );
        store.Deny("root", "Property mayor", dataset: "places");
        TestStore.Fails(ErrorId.MrAccessDenied, () => Record(Contact, "root"));
    }

    private static IEnumerable<string> Lines<T>(IReadOnlyDictionary<string, T> figures) =>
        figures.Select(each => FormattableString.Invariant($"{each.Key} {each.Value}"));

    private DatasetQuality People(string? user = null) => Measure(new(["people"]), user);

    private DatasetQuality Measure(QualityInput input, string? user = null) =>
        store.Read(user).Quality.Measure(input).Single();

    private void Record(QualityInput input, string? user = null) =>
        store.Write(update => update.Quality.Record(input), user);

    private string[] Meta(string form, string pattern) => store.Query($"{form} {{ GRAPH mr:meta {{ {pattern} }} }}");

    private sealed class FixedClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
