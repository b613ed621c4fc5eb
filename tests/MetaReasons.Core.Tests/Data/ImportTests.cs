using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Data;
using MetaReasons.Features.Shared;
using MetaReasons.Syntax.Formats;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Data;

public sealed class ImportTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public void Dispose() => store.Dispose();

    [Fact]
    public void Importing_a_file_and_removing_its_statements_restores_the_closure()
    {
        store.Load("d", ":p a owl:TransitiveProperty . :a :p :b .");
        var before = store.Statements("d");
        store.Load("d", ":b :p :c . :c owl:sameAs :e .");
        Assert.Contains(":a :p :e", store.Statements("d"));
        store.Remove("d", "b p c");
        store.Remove("d", "c owl:sameAs e");
        Assert.Equal(before, store.Statements("d"));
    }

    [Fact]
    public void A_statement_that_is_also_inferred_stays_when_it_is_removed()
    {
        store.Load("d", ":A rdfs:subClassOf :B . :x a :A, :B .");
        store.Remove("d", "x rdf:type B");
        Assert.Equal([":x rdf:type :B"], store.Statements("d", origin: Origin.Inferred));
        Fails(ErrorId.MrInvalidArgument, () => store.Remove("d", "x rdf:type B"));
        Fails(ErrorId.MrNotFound, () => store.Remove("d", "x rdf:type C"));
    }

    [Fact]
    public void A_statement_with_two_derivations_in_two_datasets_is_one_row()
    {
        store.Load("d", ":A rdfs:subClassOf :C . :B rdfs:subClassOf :C . :x a :A, :B .");
        store.Load("e", ":x a :C .");
        Assert.Equal([":x"], store.Query("SELECT ?x { ?x a :C }"));
        Assert.Equal([":d", ":e"], store.Query("SELECT ?g { GRAPH ?g { :x a :C } }"));
    }

    [Fact]
    public void Origins_follow_derivation_at_any_depth()
    {
        store.Load("top", ":A rdfs:subClassOf :B .");
        store.Load("middle", ":x a :A .", ["top"]);
        store.Load("bottom", ":y a :A .", ["middle"]);
        Assert.Equal([":y rdf:type :A"], store.Statements("bottom", origin: Origin.Asserted));
        Assert.Equal([":A rdfs:subClassOf :B", ":x rdf:type :A"], store.Statements("bottom", origin: Origin.Inherited));
        Assert.Equal([":x rdf:type :B", ":y rdf:type :B"], store.Statements("bottom", origin: Origin.Inferred));
        Assert.Equal([":A rdfs:subClassOf :B"], store.Statements("top"));
        Fails(ErrorId.MrCycle, () => store.Load("top", "", ["bottom"]));
        Fails(ErrorId.MrInUse, () => store.Write(update => update.Datasets.Remove("top")));

        store.Write(update =>
            update.Datasets.Set(new DatasetInput("bottom") { Reasoning = MetaReasons.Reasoning.None })
        );
        Assert.Empty(store.Statements("bottom", origin: Origin.Inferred));
    }

    [Fact]
    public void An_inconsistent_dataset_is_flagged_and_still_answers()
    {
        store.Load("bad", ":A owl:disjointWith :B . :A rdfs:subClassOf :C . :x a :A, :B .");
        store.Load("good", ":x a :A .");
        Assert.Equal(
            [false, true],
            store
                .Connection.Materialize(default, null, force: false, store.Monitor)
                .Select(result => result.IsConsistent)
        );
        var conflict = Assert.Single(store.Read().Datasets.Conflicts());
        Assert.Equal(("bad", "cax-dw"), (conflict.Dataset, conflict.Rule));
        Assert.Contains(":x rdf:type :C", store.Statements("bad"));
    }

    [Fact]
    public void The_same_blank_nodes_load_once_and_those_of_other_files_stay_apart()
    {
        store.Load("d", "_:b1 :name 1 . :a :p :b .");
        Assert.Equal(0, store.Load("d", ":a :p :b . _:other :name 1 .").Added);
        store.Load("d", "_:b1 :name 1 . :a :p :c .");
        Assert.Equal(2, store.Query("SELECT ?x { ?x :name 1 }").Length);
    }

    [Fact]
    public void A_blank_node_label_cannot_be_worked_out_from_a_guess_at_its_statements()
    {
        using var guess = new TestStore();
        store.Load("d", ":a :salary [ :amount 100 ] .");
        guess.Load("d", ":a :salary [ :amount 100 ] .");
        Assert.NotEqual(
            store.Query("SELECT ?x { :a :salary ?x }").Single(),
            guess.Query("SELECT ?x { :a :salary ?x }").Single()
        );
    }

    [Fact]
    public void Update_mode_changes_only_what_was_edited()
    {
        const string Kept = ":A rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue 1 ] .";
        store.Load("d", Kept + ":B rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue 2 ] . :a :p :b .");
        var result = store.Load(
            "d",
            ":B rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue 3 ] ." + Kept,
            mode: ImportMode.Update
        );
        Assert.Equal((3, 4, 6), (result.Added, result.Removed, result.Asserted));

        result = store.Load("d", Kept, mode: ImportMode.Reinitialize);
        Assert.Equal((3, 6, 3), (result.Added, result.Removed, result.Asserted));
        using var other = store.Reopen();
        Assert.Equal(store.Statements("d"), other.Statements("d"));
    }

    [Fact]
    public void Each_named_graph_becomes_a_dataset_and_exports_back()
    {
        store.Load("rest", "<urn:x:hr> { :a :p 1 } <urn:y:HR> { :a :p 2 } :a :p 3 .");
        Assert.Equal(["hr", "rest", "urn:y:HR"], store.Read().Datasets.Get().Select(dataset => dataset.Name));
        store.Read().Exports.Write(store.PathOf("all.nq.gz"), null, null, includeInferred: false);

        using var copy = new TestStore();
        copy.ImportFiles([store.PathOf("all.nq.gz")], null);
        const string All = "SELECT * { GRAPH ?g { ?s ?p ?o } }";
        Assert.Equal(store.Query(All), copy.Query(All));
    }

    [Fact]
    public void An_export_with_inferences_has_no_literal_subjects()
    {
        store.Load("d", ":age rdfs:range xsd:integer ; rdfs:domain :Person . :a :age 5 .");
        store.Read().Exports.Write(store.PathOf("d.nt"), ["d"], null, includeInferred: true);
        Assert.Equal(4, RdfReader.Read(store.PathOf("d.nt"), new(), store.Monitor).Graphs[0].Count);
    }

    [Fact]
    public void Files_add_prefixes_and_change_none()
    {
        store.Load(
            "d",
            "@prefix ex: <urn:first#> . @prefix urn: <http://evil.example/> . ex:a ex:p urn:b ; owl:imports ex:o ."
        );
        store.Load("d", "@prefix ex: <urn:second#> .");
        Assert.Equal("urn:first#", store.Read().Prefixes.Get(["ex"]).Single().Namespace);
        Assert.Equal(2, store.Monitor.TakeWarnings().Count());
        store.Add("d", "urn:x:a p b");
        Assert.Contains("<urn:x:a> :p :b", store.Statements("d"));
        Fails(ErrorId.MrUnknownPrefix, () => store.Add("d", "foaf:a p b"));
    }
}
