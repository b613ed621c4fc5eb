using MetaReasons.Authorization.Actors;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Completion;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Security;

public sealed class VisibilityTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void An_inference_shows_only_when_its_whole_proof_is_readable()
    {
        store.Load("d", ":Student rdfs:subClassOf :Person . :a a :Student . :b a :Person .");
        store.Allow("u", "Class Student");
        Assert.Equal([":a rdf:type :Student"], store.Statements("d", "u"));
        store.Allow("u", "Schema");
        Assert.Equal([":a"], store.Query("SELECT ?x { ?x a :Person }", "u"));

        var row = store.Read().Visibility.Get().Single();
        Assert.Equal((true, 3, 1, 1L, 2), (row.Visible, row.Statements, row.Inferred, row.Hidden, row.Rules.Length));
        Assert.Null(store.Read("u").Visibility.Get().Single().Hidden);
    }

    [Fact]
    public void Restrictions_follow_inferred_types_subproperties_and_aliases()
    {
        store.Load(
            "d",
            ":mark rdfs:subPropertyOf :grade . :teaches rdfs:domain :Teacher . :t :teaches :c . :a :mark 1 ; :age 2 . :x owl:sameAs :y . :y :age 3 ."
        );
        store.Allow("u", "Repository");
        store.Deny("u", "Property grade");
        store.Deny("u", "Class Teacher");
        store.Deny("u", "Instance x");
        store.Deny("u", "Schema");
        Assert.Equal([":a :age 2"], store.Statements("d", "u"));
    }

    [Fact]
    public void Everything_but_a_literal_is_an_owl_Thing()
    {
        store.Load("d", ":a :p :b, 1 .");
        store.Allow("u", "Class owl:Thing");
        store.Deny("u", "ObjectClass owl:Thing");
        Assert.Equal([":a :p 1"], store.Statements("d", "u"));
    }

    [Fact]
    public void Covering_a_blank_object_covers_its_description()
    {
        store.Load("d", ":a :salary [ :amount 100 ; :parts ( 1 ) ] ; :home [ :town :t ] .");
        store.Allow("denied", "Repository");
        store.Deny("denied", "Property salary");
        store.Allow("allowed", "Property salary");
        Assert.Equal([":home", ":town"], store.Query("SELECT ?p { ?s ?p ?o }", "denied"));
        Assert.Equal(
            [":amount", ":parts", ":salary", "rdf:first", "rdf:rest"],
            store.Query("SELECT ?p { ?s ?p ?o }", "allowed")
        );
    }

    [Fact]
    public void Schema_covers_definitions_and_their_annotations_but_no_facts()
    {
        const string Schema = """
            :Eagle a owl:Class ; rdfs:label "eagle" ; :note 1 ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality 1 ] .
            :note a owl:AnnotationProperty . [] a owl:AllDisjointClasses ; owl:members ( :Eagle :Owl ) .
            [] a owl:Axiom ; owl:annotatedSource :Eagle ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :Bird ; rdfs:comment "why" .
            """;
        var count = store.Load("schema", Schema).Asserted;
        store.Load(
            "all",
            Schema
                + """
                :Eagle :population 500 . :e a :Eagle ; rdfs:label "Eddie" ; :note 2 ; owl:sameAs :f .
                [] a owl:AllDifferent ; owl:members ( :e :g ) .
                [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :e ; owl:assertionProperty :p ; owl:targetIndividual :g .
                [] a owl:Axiom ; owl:annotatedSource :e ; owl:annotatedProperty rdf:type ; owl:annotatedTarget :Eagle ; rdfs:comment "secret" .
                """
        );
        store.Allow("u", "Schema");
        Assert.Equal([count, count], store.Read("u").Datasets.Get().Select(dataset => dataset.Asserted));
    }

    [Fact]
    public void A_grant_covers_what_is_inherited_and_a_deny_in_the_source_still_holds()
    {
        store.Load("source", ":ssn rdfs:subPropertyOf :id . :a :ssn 1 ; :age 2 .");
        store.Load("derived", ":b :id 3 .", ["source"]);
        store.Allow("u", "Repository", dataset: "derived");
        store.Deny("u", "Property id", dataset: "source");
        Assert.Equal([":a :age 2", ":b :id 3", ":ssn rdfs:subPropertyOf :id"], store.Statements("derived", "u"));
        store.Deny("u", "Repository", dataset: "source");
        Assert.Equal([":b :id 3"], store.Statements("derived", "u"));
    }

    [Fact]
    public void A_dataset_without_rights_looks_like_none()
    {
        store.Load("secret", ":a :p :b .");
        store.Load("open", ":c :p :d .", ["secret"]);
        store.Allow("u", "Instance c", dataset: "open");
        var hidden = Assert.Throws<MrException>(() => store.Statements("secret", "u"));
        var missing = Assert.Throws<MrException>(() => store.Statements("secreT2", "u"));
        Assert.Equal((missing.Id, missing.Message.Replace("secreT2", "secret")), (hidden.Id, hidden.Message));
        Assert.Empty(store.Read("u").Datasets.Get().Single().DerivedFrom);
        Assert.Equal(["open"], store.Read("u").Completions.Datasets());
    }

    [Fact]
    public void A_conflict_with_a_hidden_part_is_hidden()
    {
        store.Load("d", ":A owl:disjointWith :B . :p rdfs:domain :B . :x a :A ; :p 1 .");
        store.Allow("u", "Repository");
        Assert.Single(store.Read("u").Datasets.Conflicts());
        store.Deny("u", "Property p");
        Assert.Empty(store.Read("u").Datasets.Conflicts());
        Assert.True(
            store.Connection.Materialize(new CallOptions("u"), null, force: false, store.Monitor).Single().IsConsistent
        );
    }

    [Fact]
    public void A_rule_keeps_its_meaning_when_a_prefix_changes_and_a_typo_gets_a_warning()
    {
        store.Load("d", "@prefix ex: <urn:ex#> . ex:a ex:grade 1 ; ex:age 2 .");
        store.Allow("u", "Repository");
        store.Deny("u", "Property ex:grade, ex:grades");
        Assert.Contains("Did you mean ex:grade?", store.Monitor.TakeWarnings().Single());
        store.Write(update => update.Prefixes.Set("ex", "urn:other#"));
        Assert.Equal(["<urn:ex#a> <urn:ex#age> 2"], store.Statements("d", "u"));
    }

    [Theory]
    [InlineData("repository", "Repository")]
    [InlineData("class a ,:b;<urn:x,y>", "Class a, b, <urn:x,y>")]
    [InlineData("Instance Class", "Instance :Class")]
    [InlineData("Property p; Class a, Property ObjectInstance o", null)]
    [InlineData("Property rdf:type; ObjectClass c", "Pattern Property rdf:type ObjectClass c")]
    [InlineData("Class a b", null)]
    [InlineData("Class", null)]
    [InlineData("Schema a", null)]
    [InlineData("Class a Instance b", null)]
    [InlineData("Clas a", null)]
    [InlineData("Instance _:b", null)]
    public void The_text_of_a_restriction_reads_back_or_is_refused(string text, string? expected)
    {
        if (expected is null)
        {
            Fails(ErrorId.MrInvalidArgument, () => store.Allow("u", text));
            return;
        }
        store.Allow("u", text);
        store.Allow("u", expected);
        Assert.Equal([expected, expected], store.Read().Security.Rules().Select(rule => rule.Restriction.ToString()));
    }
}
