using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Queries;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class UpdateTests : IDisposable
{
    private readonly TestStore store = new();

    public UpdateTests()
    {
        store.Load("a", ":x :open 1 ; :secret 2 .");
        store.Load("b", "");
        store.Allow("ann", "Property open", dataset: "a");
        foreach (var right in new[] { Right.Read, Right.Add, Right.Remove, Right.Clear })
            store.Allow("ann", "Repository", right, "b");
    }

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("INSERT { ?s ?p ?o } WHERE { GRAPH ?g { ?s ?p ?o } }")]
    [InlineData("INSERT { ?s ?p ?o } USING <A> WHERE { ?s ?p ?o }")]
    [InlineData("WITH <A> INSERT { GRAPH <B> { ?s ?p ?o } } WHERE { ?s ?p ?o }")]
    [InlineData("ADD <A> TO DEFAULT")]
    [InlineData("COPY <A> TO <B>")]
    public void Hidden_statements_are_not_copied(string text)
    {
        Assert.Equal(new SparqlUpdateResult(1, 0), Run(text, "b", "ann"));
        Assert.Contains("open", Assert.Single(store.Statements("b")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("INSERT DATA { GRAPH <B> { :x :open 1 } }")]
    [InlineData("INSERT { GRAPH <B> { ?s ?p ?o } } WHERE { ?s ?p ?o }")]
    [InlineData("ADD SILENT DEFAULT TO <B>")]
    [InlineData("COPY SILENT DEFAULT TO <B>")]
    [InlineData("MOVE SILENT DEFAULT TO <B>")]
    public void A_deny_on_add_refuses_every_way_to_add(string text)
    {
        store.Allow("ann", "Property open", Right.Remove, "a");
        Run(text, "a", "ann");
        Run("CLEAR DEFAULT; INSERT DATA { GRAPH <A> { :x :open 1 } }", "b");
        store.Deny("ann", "Property open", Right.Add, "b");
        TestStore.Fails(ErrorId.MrAccessDenied, () => Run(text, "a", "ann"));
        Assert.Empty(store.Statements("b"));
        Assert.Equal(2, store.Statements("a").Length);
    }

    [Fact]
    public void Escalation_is_refused()
    {
        store.Allow("ann", "Repository", Right.Add, "a");
        store.Allow("ann", "Property open", dataset: "a", inferred: true);
        TestStore.Fails(ErrorId.MrPrivilegeEscalation, () =>
            Run("INSERT DATA { :secret rdfs:subPropertyOf :open }", "a", "ann")
        );
    }

    [Theory]
    [InlineData("CLEAR GRAPH :none", ErrorId.MrNotFound)]
    [InlineData("CREATE GRAPH <A>", ErrorId.MrAlreadyExists)]
    [InlineData("LOAD <urn:test:data>", ErrorId.MrUnsupported)]
    [InlineData("DELETE WHERE { :no :such ?thing }", ErrorId.MrInvalidArgument)]
    [InlineData("MOVE DEFAULT TO <B>", ErrorId.MrInvalidArgument)]
    [InlineData("INSERT DATA { GRAPH <B> { 1 :p 2 } }", ErrorId.MrSyntaxError)]
    public void A_failure_undoes_earlier_operations(string text, ErrorId id)
    {
        TestStore.Fails(id, () => Run("CLEAR GRAPH <A>; INSERT DATA { GRAPH :new { :x :p 1 } }; " + text));
        Assert.Equal(2, store.Statements("a").Length);
        Assert.Null(store.Read().Access.FindDataset("new"));
    }

    [Theory]
    [InlineData("INSERT DATA { GRAPH :g { :x :p 1 } }")]
    [InlineData("DELETE DATA { GRAPH :g { :x :p 1 } }")]
    [InlineData("WITH :g DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }")]
    [InlineData("CLEAR GRAPH :g")]
    [InlineData("CLEAR SILENT GRAPH :g")]
    [InlineData("CREATE SILENT GRAPH :g")]
    [InlineData("DROP GRAPH :g")]
    [InlineData("ADD :g TO <B>")]
    [InlineData("COPY <B> TO :g")]
    [InlineData("MOVE :g TO :g")]
    public void An_unknown_dataset_behaves_like_a_missing_one(string text)
    {
        var missing = Outcome(text);
        Run("INSERT DATA { GRAPH :g { :x :p 1 } }");
        Assert.Equal(missing, Outcome(text));
        Assert.Single(store.Statements("g"));
    }

    [Fact]
    public void Deleting_does_not_tell_hidden_from_absent()
    {
        const string Delete = "DELETE DATA { GRAPH <A> { :x :secret 2 } }";
        var hidden = Outcome(Delete);
        Run(Delete);
        Assert.StartsWith(nameof(ErrorId.MrAccessDenied), hidden, StringComparison.Ordinal);
        Assert.Equal(hidden, Outcome(Delete));
    }

    [Fact]
    public void Inferences_are_matched_but_not_deleted()
    {
        store.Load("b", ":C rdfs:subClassOf :D . :x a :C . :y a :C .");
        Assert.Equal(
            new SparqlUpdateResult(2, 0),
            Run("DELETE { ?s a :D } INSERT { ?s :p 1 } WHERE { ?s a :D }; DELETE WHERE { ?s a :D }", "b")
        );
        Assert.Single(store.Monitor.TakeWarnings());
    }

    [Fact]
    public void Blank_nodes_are_new_each_time()
    {
        const string Insert = "INSERT DATA { _:n :p 1 }; INSERT { [] :p 1 . ?n :p 1 } WHERE { BIND(BNODE('n') AS ?n) }";
        Run(Insert, "b");
        Run(Insert, "b");
        Assert.Equal(6, store.Statements("b").Length);
    }

    [Fact]
    public void Only_written_terms_are_stored()
    {
        Run("DELETE { :x :p 'absent' } INSERT { :x :p 'kept' } WHERE { BIND('computed' AS ?v) }", "b");
        var terms = store.Read().Access.Snapshot.Terms;
        Assert.Equal(
            [false, false, true],
            "absent computed kept".Split(' ').Select(text => terms.Find(Term.Literal(text)) != 0)
        );
    }

    [Fact]
    public void Both_names_of_the_default_graph_make_one_edit() =>
        Assert.Equal(new SparqlUpdateResult(2, 0), Run("INSERT DATA { :x :p 1 GRAPH <B> { :x :p 1, 2 } }", "b"));

    [Fact]
    public void Drop_all_removes_derived_datasets_before_their_sources()
    {
        store.Load("c", "", ["a"]);
        TestStore.Fails(ErrorId.MrInUse, () => Run("DROP SILENT ALL", "b"));
        store.Write(update => update.Catalog.Rules.ToList().ForEach(rule => update.Rules.Remove(rule.Name)));
        Assert.Equal(new SparqlUpdateResult(0, 2), Run("DROP ALL", "b"));
        Assert.Equal("b", Assert.Single(store.Read().Access.Datasets(null)).Name);
    }

    [Fact]
    public void Move_loses_no_hidden_statement()
    {
        store.Allow("ann", "Repository", Right.Remove, "a");
        TestStore.Fails(ErrorId.MrAccessDenied, () => Run("MOVE <A> TO <B>", user: "ann"));
        store.Allow("ann", "Repository", Right.Admin);
        Run("MOVE <A> TO <B>", user: "ann");
        Assert.Contains("secret", Assert.Single(store.Statements("a")), StringComparison.Ordinal);
    }

    private string Outcome(string text)
    {
        try
        {
            return Run(text, user: "ann").ToString();
        }
        catch (MrException error)
        {
            return $"{error.Id} {error.Message}";
        }
    }

    /// <summary>The IRIs A and B stand for those of the two datasets.</summary>
    private SparqlUpdateResult Run(string text, string? dataset = null, string? user = null)
    {
        foreach (var name in "AB")
            text = text.Replace(
                $"<{name}>",
                $"<{store.Read().Access.Dataset($"{name}").Iri}>",
                StringComparison.Ordinal
            );
        SparqlUpdateResult? result = null;
        store.Write(update => result = update.Queries.Run(new QueryInput(text), dataset), user);
        return result!;
    }
}
