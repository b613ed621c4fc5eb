using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Citations;
using MetaReasons.Features.Data;
using MetaReasons.Features.History;
using MetaReasons.Features.Queries;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Formats;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.History;

public sealed class NoteTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public NoteTests()
    {
        store.Load("d", ":a :p 1 ; :pay 2 . :p rdfs:subPropertyOf :q .");
        store.Allow("u", "Repository");
        store.Deny("u", "Property pay");
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_lock_stops_every_way_of_removing_until_its_maker_lifts_it()
    {
        Fails(ErrorId.MrAccessDenied, () => store.Write(update => update.Locks.Lock("d", Input("a p 1")), "u"));
        store.Allow("u", "Repository", Right.Remove);
        Array.ForEach([Right.Read, Right.Remove], right => store.Allow("other", "Repository", right));
        Fails(ErrorId.MrNotFound, () => store.Write(update => update.Locks.Lock("d", Input("a pay 2")), "u"));
        store.Write(update => update.Locks.Lock("d", Input("a p 1")), "u");
        Action<Update>[] removals =
        [
            update => update.Statements.Remove("d", Input("a p 1")),
            update => update.Datasets.Clear("d"),
            update => update.Datasets.Remove("d"),
            update => update.Restores.Restore(new Moment(0), null, includeSecurity: false),
            update => update.Queries.Run(new QueryInput("DELETE WHERE { ?s ?p ?o }"), "d"),
        ];
        Assert.All(removals, removal => Fails(ErrorId.MrLocked, () => store.Write(removal)));
        Fails(ErrorId.MrLocked, () => store.Load("d", "", mode: ImportMode.Update));
        Assert.False(store.Decide("other", "d", "a p 1", Right.Remove).Allowed);
        Fails(ErrorId.MrAccessDenied, () => store.Write(update => update.Locks.Unlock("d", Input("a p 1")), "other"));
        store.Write(update => update.Locks.Unlock("d", Input("a p 1")), "u");
        store.Remove("d", "a p 1", "other");
    }

    [Fact]
    public void An_annotation_is_readable_with_its_statement_dies_with_it_and_is_restored_with_it()
    {
        const string Notes = "SELECT ?p ?note { GRAPH mr:annotations { ?x rdf:predicate ?p ; :note ?note } }";
        void Annotate(AnnotationInput on, string? user = null) =>
            store.Write(update => update.Annotations.Add(on with { Property = "note", Value = 7 }), user);
        Annotate(new() { Dataset = "d", Statement = Input("a p 1") });
        Annotate(new() { Dataset = "d", Statement = Input("a pay 2") });
        Annotate(new() { Statement = new() { Literal = 2 } });
        Fails(ErrorId.MrInvalidArgument, () => Annotate(new() { Dataset = "d", Statement = Input("a q 1") }));
        Fails(ErrorId.MrAccessDenied, () => Annotate(new() { Resource = "a" }, "u"));
        Assert.Equal([":p 7"], store.Query(Notes, "u"));
        Assert.Equal([":a :p 1"], store.Read("u").Annotations.Get(new()).Select(annotation => annotation.Target));

        var then = new Moment(store.Connection.LatestUpdate);
        store.Remove("d", "a p 1");
        store.Add("d", "a p 1");
        Assert.Equal([":pay 7"], store.Query(Notes));
        store.Write(update => update.Restores.Restore(then, null, includeSecurity: false));
        using var other = store.Reopen();
        Assert.Equal([":p 7", ":pay 7"], other.Query(Notes));
    }

    [Fact]
    public void The_history_graph_has_only_readable_lives_and_the_export_no_password()
    {
        const string Lives =
            "SELECT ?o ?n { GRAPH mr:history { ?x rdf:subject :a ; rdf:object ?o ; kcs:diedAt/mr:number ?n } }";
        store.Write(update => update.Datasets.Clear("d"));
        Assert.Empty(store.Query(Lives, "u"));
        store.Allow("u", "Repository", Right.History);
        Assert.Equal(["1 4"], store.Query(Lives, "u"));
        Assert.Equal(["1 4", "2 4"], store.Query(Lives));

        store.Write(update => update.Users.Set(new("u") { Password = "s3cret" }));
        Fails(ErrorId.MrAccessDenied, () =>
            store.Read("u").ExportHistory(store.PathOf("kcs.ttl"), null, includeSecurity: true)
        );
        store.Read().ExportHistory(store.PathOf("kcs.ttl"), null, includeSecurity: true);
        Assert.DoesNotContain("pbkdf2", File.ReadAllText(store.PathOf("kcs.ttl")));
        using var reader = new TestStore();
        reader.ImportFiles([store.PathOf("kcs.ttl")], "kcs");
        Assert.Equal(
            [":pay"],
            reader.Query(
                "SELECT ?p { [ kcs:userID 'u' ] mr:hasRule [ mr:rightsDenied 'Read' ; kcs:ruleRestriction/kcs:includeProperty ?p ] }"
            )
        );
    }

    [Fact]
    public void Levels_are_inferred_and_declared_ones_verified()
    {
        store.Write(update => update.Identifiers.Add("d", Input("a pay 2"), "x"));
        store.Load("d", ":y rdf:subject :x ; rdf:predicate :by ; rdf:object :z . :z rdf:subject :a ; mr:level 4 .");
        IEnumerable<string> Levels(string? user = null) =>
            store
                .Read(user)
                .Strata.Get(["d"])
                .Select(stratum => $"{stratum.Identifier[^1]}{stratum.Level}{(stratum.Problem is null ? "" : "!")}");
        Assert.Equal(["x1", "z4", "y5"], Levels());
        Assert.Equal(["z4", "y5"], Levels("u"));
        store.Add("d", "y mr:level 4");
        Assert.Equal(["x1", "y4!", "z4"], Levels());
        Fails(ErrorId.MrNotStratified, () =>
            store.Write(update => update.Datasets.Set(new("d") { RequireStratified = true }))
        );
    }

    [Fact]
    public void A_cycle_is_reported_as_its_path_and_refused_where_that_is_required()
    {
        store.Write(update => update.Identifiers.Add("d", Input("y b c"), "x"));
        store.Write(update => update.Datasets.New(new("strict") { DerivedFrom = ["d"], RequireStratified = true }));
        Fails(ErrorId.MrNotStratified, () => store.Write(update => update.Identifiers.Add("d", Input("x b c"), "y")));
        Fails(ErrorId.MrNotStratified, () =>
            store.Load("strict", ":about rdfs:subPropertyOf rdf:object . :y :about :x .")
        );
        store.Load(
            "long",
            string.Concat(Enumerable.Range(0, 50_000).Select(i => $":n{i} rdf:subject :n{(i + 1) % 50_000} . "))
        );
        Assert.Equal(50_001, store.Read().Strata.Get(["long"]).Single().Cycle!.Length);
    }

    [Fact]
    public void A_citation_resolves_alike_after_edits_and_pruning_within_the_readers_rights()
    {
        store.Allow("writer", "Repository", Right.Add);
        store.Add("d", "b p 3", "writer");
        var whole = Cite(store, null);
        var query = Cite(store, "CONSTRUCT { ?s :has [ :value ?o ] } { ?s :q|:pay ?o FILTER(RAND() < 2) }");
        var cited = (Resolve(whole), Resolve(query));
        Assert.Equal(["owner", "writer"], whole.Contributors);
        store.Load("d", ":other :p 9 .", mode: ImportMode.Reinitialize);
        var now = new Moment(store.Connection.LatestUpdate);
        Fails(ErrorId.MrInUse, () => store.Write(update => update.History.Clear(now, renumber: false, force: false)));
        store.Write(update => update.History.Clear(new Moment(whole.Update), renumber: true, force: false));
        Assert.Equal(cited, (Resolve(whole), Resolve(query)));
        Assert.Equal(":a :p 1|:b :p 3|:p rdfs:subPropertyOf :q", Resolve(whole, "u"));
        Assert.Equal(
            ["1", "3"],
            store
                .Read("u")
                .Citations.Resolve(query.Id)
                .Where(s => s.Object.Kind == TermKind.Literal)
                .Select(s => s.Object.Value)
                .Order()
        );

        store.Write(update =>
            update.History.Clear(new Moment(store.Connection.LatestUpdate), renumber: false, force: true)
        );
        Fails(ErrorId.MrNotFound, () => Resolve(whole));

        string Resolve(Citation citation, string? user = null) =>
            string.Join(
                '|',
                store.Read(user).Citations.Resolve(citation.Id).Select(s => s.ToString()).Order(StringComparer.Ordinal)
            );
    }

    [Fact]
    public void A_citations_hash_ignores_order_and_labels_but_nothing_else()
    {
        static string Hash(string turtle)
        {
            using var fresh = new TestStore();
            fresh.Import(
                new ImportFile(new ImportInput("d.ttl"), RdfReader.Parse(Prologue + turtle, RdfFormat.Turtle))
            );
            return Cite(fresh, null).Hash;
        }
        var hash = Hash(":a :p _:x, 1 . _:x :q :b . :b :p 2 .");
        Assert.Equal(hash, Hash(":b :p 2 . _:y :q :b . :a :p 1, _:y ."));
        Assert.NotEqual(hash, Hash(":a :p _:x, 1 . _:y :q :b . :b :p 2 ."));
        Assert.NotEqual(hash, Hash(":a :p _:x, 2 . _:x :q :b . :b :p 1 ."));
    }

    private static Citation Cite(TestStore from, string? query)
    {
        var id = "";
        return from.Write(update => id = update.Citations.New(["d"], query, null)).Citations.Get([id]).Single();
    }
}
