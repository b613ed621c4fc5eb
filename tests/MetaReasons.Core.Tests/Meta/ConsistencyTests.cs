using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;
using MetaReasons.TestKit;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Meta;

public sealed class ConsistencyTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public ConsistencyTests()
    {
        store.Load("one", "");
        store.Load("two", "", ["one"]);
    }

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("one rdf:type fc:Uncertain", "one rdf:type fc:Factual", ErrorId.MrInconsistent)]
    [InlineData("one ac:hasLabel secret", "one ac:hasLabel public", ErrorId.MrInconsistent)]
    [InlineData("two wp:hasColor red", "two wp:hasColor blue", ErrorId.MrInconsistent)]
    [InlineData("act rbac:object one", "act rbac:object two", ErrorId.MrInconsistent)]
    [InlineData("x owl:sameAs one", "x owl:sameAs two", ErrorId.MrInconsistent)]
    [InlineData("x mr:derivedFrom two", "one mr:derivedFrom x", ErrorId.MrCycle)]
    [InlineData("copies rdfs:subPropertyOf prov:wasRevisionOf", "one copies two", ErrorId.MrCycle)]
    public void A_clash_is_refused_with_both_assertions_named(string first, string second, ErrorId id)
    {
        store.Add("meta", first);
        var update = store.Connection.LatestUpdate;
        var error = Assert.Throws<MrException>(() => store.Add("meta", second));
        Assert.Equal((id, update), (error.Id, store.Connection.LatestUpdate));
        Assert.All([first, second], typed =>
            Assert.Contains(
                $"'{string.Join(' ', typed.Split(' ').Select(word => word.Contains(':') ? word : ":" + word))}'",
                error.Message
            )
        );
    }

    [Fact]
    public void A_change_to_users_or_datasets_that_would_break_it_is_refused_too()
    {
        store.Role("A");
        store.Role("B");
        store.Load("meta", ":A owl:disjointWith :B . :three a prov:Activity .");
        Fails(ErrorId.MrInconsistent, () => store.User("u", "A", "B"));
        Fails(ErrorId.MrInconsistent, () => store.Load("three", ""));
    }

    [Fact]
    public void A_file_gets_into_meta_only_when_that_is_asked_for()
    {
        Fails(ErrorId.MrInvalidArgument, () => store.Load("d", "mr:meta { :one a fc:Certain }"));
        Fails(ErrorId.MrInvalidArgument, () =>
            store.Import(
                new ImportFile(
                    new ImportInput("meta.ttl"),
                    RdfReader.Parse(Prologue + ":one a fc:Certain .", RdfFormat.Turtle)
                )
            )
        );
        Fails(ErrorId.MrInvalidArgument, () => store.Load("d", "", ["meta"]));
        Fails(ErrorId.MrInvalidArgument, () => store.Write(update => update.Datasets.Remove("meta")));
        Assert.Equal(["one", "two"], store.Read().Datasets.Get().Select(dataset => dataset.Name));
    }

    [Fact]
    public void The_bridges_hold_between_datasets_only()
    {
        store.Load("three", "");
        store.Load("meta", ":three ac:isComposedOf :two . :one prov:wasDerivedFrom :book .");
        Assert.Equal(
            [":three :one", ":three :two", ":two :one"],
            store.Query(
                "SELECT * { GRAPH mr:meta { ?x mr:derivedFrom ?y ; wp:hasDefiningColor ?y ; prov:wasDerivedFrom ?y } }"
            )
        );
        Assert.Equal(["false"], store.Query("ASK { GRAPH mr:meta { :one mr:derivedFrom :book } }"));
        Assert.Equal(
            [":one", ":three", ":two"],
            store.Query("SELECT * { GRAPH mr:meta { ?x a rbac:Object, prov:Entity } }")
        );
    }

    [Fact]
    public void After_random_changes_it_equals_the_meta_level_of_a_new_process()
    {
        const string All = "SELECT * { GRAPH mr:meta { ?s ?p ?o } }";
        var random = new Random(1);
        string Any(string kind) => kind + random.Next(4);
        for (var step = 1; step <= 300; step++)
        {
            _ = Record.Exception(() =>
                store.Write(update =>
                    _ = random.Next(12) switch
                    {
                        0 => update.Users.New(new UserInput(Any("u"))),
                        1 => update.Users.Set(
                            new UserInput(Any("u")) { Roles = [Any("r"), Any("r")], Enabled = random.Next(4) > 0 }
                        ),
                        2 => update.Roles.New(new RoleInput(Any("r"))),
                        3 => update.Roles.Set(new RoleInput(Any("r")) { ParentRoles = [Any("r")] }),
                        4 => update.Roles.Set(new RoleInput(Any("r")) { ExcludesActive = [Any("r")] }),
                        5 => update.Datasets.New(new DatasetInput(Any("d"))),
                        6 => update.Datasets.Set(
                            new DatasetInput(Any("d"))
                            {
                                DerivedFrom = [Any("d")],
                                Iri = random.Next(3) == 0 ? Any("iri") : (TermInput?)null,
                            }
                        ),
                        7 => Done(() => update.Users.Remove(Any("u"))),
                        8 => Done(() => update.Datasets.Remove(Any("d"))),
                        9 => update.Statements.Remove("meta", Input($"{Any("d")} prov:wasQuotedFrom {Any("d")}")),
                        _ => (object)update.Statements.Add("meta", Input($"{Any("d")} prov:wasQuotedFrom {Any("d")}")),
                    }
                )
            )
                is null
                    or MrException
                ? ""
                : throw new InvalidOperationException($"Step {step} crashed.");
            if (step % 20 != 0)
                continue;
            using var fresh = store.Reopen();
            Assert.Equal(fresh.Query(All), store.Query(All));
        }

        static string Done(Action action)
        {
            action();
            return "";
        }
    }

    [Fact]
    public void Our_PROV_axioms_entail_what_the_W3C_ontology_does_on_its_examples()
    {
        const string Facts = """
            SELECT ?s ?p ?o { GRAPH :%d { ?s ?p ?o } FILTER EXISTS { GRAPH :example { { ?s ?a ?b } UNION { ?b ?a ?s } } }
                FILTER(isIRI(?s) && !STRSTARTS(STR(?s), STR(prov:)) && STRSTARTS(STR(IF(?p = rdf:type, ?o, ?p)), STR(prov:))) }
            """;
        using var both = new TestStore();
        both.ImportFiles([SharedData.PathOf("data/prov/prov-o.ttl")], "w3c");
        both.ImportFiles(
            [Path.Combine(SharedData.Checkout, "src/MetaReasons.Features/Meta/Theories/HowProvenance.ttl")],
            "ours"
        );
        foreach (var file in Directory.GetFiles(SharedData.PathOf("data/prov/w3c-examples")))
        {
            both.Import(
                new ImportFile(
                    new ImportInput(file) { Name = "example", Mode = ImportMode.Reinitialize },
                    RdfReader.Read(file, new(), both.Monitor)
                )
            );
            both.Load("byW3c", "", ["w3c", "example"]);
            both.Load("byUs", "", ["ours", "example"]);
            Assert.NotEmpty(both.Query(Facts.Replace("%d", "byUs")));
            Assert.Equal(both.Query(Facts.Replace("%d", "byW3c")), both.Query(Facts.Replace("%d", "byUs")));
            Assert.Equal(
                both.Read().Datasets.Conflicts(["byW3c"]).Count(),
                both.Read().Datasets.Conflicts(["byUs"]).Count()
            );
        }
        const string Axioms = """
            SELECT * { GRAPH :%d { VALUES ?p { rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range owl:disjointWith owl:inverseOf } ?s ?p ?o }
                FILTER(STRSTARTS(STR(?s), STR(prov:)) && STRSTARTS(STR(?o), STR(prov:)) && ?s != prov:editorsDefinition) }
            """;
        Assert.Equal(both.Query(Axioms.Replace("%d", "w3c")), both.Query(Axioms.Replace("%d", "ours")));
    }
}
