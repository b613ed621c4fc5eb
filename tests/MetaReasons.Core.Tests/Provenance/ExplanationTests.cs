using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Meta;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Provenance;

public sealed class ExplanationTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Anonymous_classes_read_in_Manchester_syntax_and_leaves_name_their_dataset()
    {
        store.Load(
            "schema",
            "[ owl:intersectionOf (:A [ owl:onProperty :p ; owl:someValuesFrom :B ]) ] rdfs:subClassOf :C ."
        );
        store.Load("d", ":x a :A ; :p :y . :y a :B .", ["schema"]);
        var why = Explain(":x rdf:type :C");
        Assert.Contains(":A and (:p some :B) SubClassOf :C  [asserted in schema]", why.ToString());
        Assert.DoesNotContain("_:", why.ToString());
        Assert.Equal(
            (3, 8),
            (why.Statements.Count(each => each.Dataset == "d"), why.Statements.Count(each => each.Dataset == "schema"))
        );
        Assert.Equal("cls-svf1", store.Read().Explanations.Axiom(null, "x Type p some B").Single().Proof.Rule);
        Fails(ErrorId.MrNotFound, () => store.Read().Explanations.Axiom(null, "x Type p some A"));
    }

    [Fact]
    public void A_denied_step_is_folded_away_unless_another_proof_avoids_it()
    {
        store.Load("d", ":x :p :y . :p owl:inverseOf :q . :q owl:inverseOf :r .");
        store.Allow("eve", "Repository");
        store.Deny("eve", "Pattern Instance :y Property :q");
        var folded = Explain(":x :r :y", "eve");
        Assert.Equal(("entailed", 3), (folded.Proof.Rule, folded.Proof.Premises.Count));
        Assert.DoesNotContain(":y :q :x", folded.ToString());
        Fails(ErrorId.MrNotFound, () => Explain(":y :q :x", "eve"));

        store.Load("d", ":p rdfs:subPropertyOf :s . :s owl:inverseOf :t . :t owl:inverseOf :r .");
        Assert.Contains(":y :t :x", Explain(":x :r :y", "eve").ToString());
    }

    [Fact]
    public void A_hidden_statement_fails_as_an_absent_one_and_justifies_nothing()
    {
        store.Load("d", ":x a :A . :p rdfs:domain :A .");
        store.Allow("eve", "Repository");
        store.Deny("eve", "Pattern Instance :x Property :p");
        var absent = Assert.Throws<MrException>(() => Explain(":x :p :y", "eve"));
        store.Add("d", ":x :p :y");
        Assert.Equal(absent.Message, Assert.Throws<MrException>(() => Explain(":x :p :y", "eve")).Message);
        Assert.Equal(2, store.Read().Explanations.Statement(["d"], Input(":x rdf:type :A"), 9).Count());
        Assert.True(store.Read("eve").Explanations.Statement(["d"], Input(":x rdf:type :A"), 9).Single().IsComplete);
    }

    [Fact]
    public void An_unknown_source_is_not_named_and_a_released_statement_is_a_leaf()
    {
        store.Load("secret", ":p rdfs:subPropertyOf :q .");
        store.Load("d", ":x :p :y .", ["secret"]);
        store.Allow("eve", "Repository", dataset: "d");
        store.Allow("bob", "Pattern Instance :x Property :q", inferred: true);
        Assert.Equal(["d", "d"], Explain(":x :q :y", "eve").Statements.Select(each => each.Dataset));
        Assert.Equal(":x :q :y  [released in d]", Explain(":x :q :y", "bob").ToString());
    }

    [Fact]
    public void A_deep_proof_prints_in_linear_space()
    {
        const int Links = 3000;
        store.Load(
            "d",
            ":A rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :A ] . :n0 a :A ."
                + string.Concat(Enumerable.Range(0, Links).Select(i => $":n{i} :p :n{i + 1} . "))
        );
        var text = Explain($":n{Links} rdf:type :A").ToString();
        Assert.InRange(text.Length, 50 * Links, 600 * Links);
        Assert.Contains(":n0 Type :A  [asserted in d]", text);
    }

    [Fact]
    public void A_shared_subproof_prints_once()
    {
        store.Load(
            "d",
            ":x :p :y . :p rdfs:subPropertyOf :q . :q owl:inverseOf :r . :s owl:propertyChainAxiom (:q :r) ."
        );
        var lines = Explain(":x :s :x").ToString().Split('\n');
        Assert.Single(lines, line => line.Contains("[prp-spo1] #1"));
        Assert.Single(lines, line => line.Contains("[see #1]"));
    }

    [Fact]
    public void Policies_that_feed_each_other_are_proved_from_assertions_and_named_to_administrators_alone()
    {
        Label();
        var why = Explain(":x rdf:type :Best", dataset: "meta");
        Assert.Equal(
            [":x :rank :high"],
            why.Statements.Select(each => each.ToString())
                .Where(text => text.StartsWith(":x", StringComparison.Ordinal))
        );
        Assert.Contains(":x Type :Good  [policy ranked]", why.ToString());
        Assert.Contains(":Good SubClassOf :Best  [policy best]", why.ToString());
        // The built-in metatheories have axioms that the rules cannot use, so more justifications cannot be ruled out.
        Assert.False(store.Read().Explanations.Statement(null, Input(":x rdf:type :Best"), 9).Single().IsComplete);

        store.Allow("eve", "Repository", dataset: "meta");
        var theirs = Explain(":x rdf:type :Best", "eve", "meta").ToString();
        Assert.Contains("[policy]", theirs);
        Assert.DoesNotContain("[policy ", theirs);
    }

    [Fact]
    public void A_decision_links_to_the_proof_of_its_scope_for_administrators_alone()
    {
        Label();
        store.Load("d", ":a :b :c .");
        store.Write(update =>
            update.Policies.New(new("all") { Construct = "CONSTRUCT { ?d :by :x } WHERE { ?d a mr:Dataset }" })
        );
        var rule = store.Scope("eve", "?d :by [ a :Best ] FILTER NOT EXISTS { ?d a :Old }");
        var proof = store.Decide("eve", "d", ":a :b :c").ScopeProof!.Single().Proof;
        Assert.Contains(rule, proof.Text);
        Assert.Equal(["cax-sco", "policy"], proof.Premises.Select(step => step.Rule).Order());
        Assert.Null(
            store.Read("eve").Decisions.Get(["eve"], new() { Right = Right.Read, Dataset = "d" }).Single().ScopeProof
        );
    }

    private void Label() =>
        store.Write(update =>
        {
            update.Policies.New(new("ranked") { Construct = "CONSTRUCT { ?x a :Good } WHERE { ?x :rank :high }" });
            update.Policies.New(new("back") { Construct = "CONSTRUCT { ?x :rank :high } WHERE { ?x a :Best }" });
            update.Policies.New(new("best") { Axiom = ":Good SubClassOf :Best" });
            update.Statements.Add("meta", Input(":x :rank :high"));
        });

    private Explanation Explain(string statement, string? user = null, string dataset = "d") =>
        store.Read(user).Explanations.Statement([dataset], Input(statement)).Single();
}
