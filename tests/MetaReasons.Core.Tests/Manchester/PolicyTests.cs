using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Meta;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Manchester;

public sealed class PolicyTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("A SubClassOf B or C", "B or C")]
    [InlineData("A SubClassOf B and p some C", "p some C")]
    [InlineData("A and not B SubClassOf C", "not B")]
    [InlineData("p only A SubClassOf C", "p only A")]
    [InlineData("A EquivalentTo p some B", "p some B")]
    [InlineData("A SubClassOf p max 2", "p max 2")]
    [InlineData("A SubClassOf not (p Self)", "p Self")]
    [InlineData("owl:Thing SubClassOf A", "owl:Thing")]
    [InlineData("p some xsd:decimal[>= 0.8] SubClassOf A", "-Construct")]
    [InlineData("A SubClassOf q max 0 xsd:integer", "q max 0 xsd:integer")]
    [InlineData("Reflexive: p", "Reflexive")]
    [InlineData("p SubPropertyOf owl:topObjectProperty", "owl:topObjectProperty")]
    [InlineData("p value mr:currentUser SubClassOf A", "mr:currentUser")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o OPTIONAL { ?s :q ?x } }", "OPTIONAL")]
    [InlineData(
        "CONSTRUCT { ?s a :A } { ?s :p ?o FILTER EXISTS { { ?s :q 1 } UNION { ?s :q 2 MINUS { ?s :q ?x } } } }",
        "MINUS"
    )]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o FILTER NOT EXISTS { ?s :q ?x } }", "EXISTS")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o FILTER(!(EXISTS { ?s :q ?x } || false)) }", "EXISTS")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o BIND(EXISTS { ?s :q ?x } AS ?e) FILTER(!?e) }", "EXISTS")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o FILTER(BOUND(?x)) }", "BOUND")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o FILTER(COALESCE(?x, true)) }", "COALESCE")]
    [InlineData("CONSTRUCT { ?s a :A } { { SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING(COUNT(*) = 1) } }", "aggregate")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o } LIMIT 1", "LIMIT")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p ?o FILTER(?o > YEAR(NOW()) - 1) }", "NOW")]
    [InlineData("CONSTRUCT { ?s a :A } { GRAPH ?g { ?s :p ?o } }", "?s")]
    [InlineData("CONSTRUCT { ?s a :A } FROM :g { ?s :p ?o }", "FROM")]
    [InlineData("CONSTRUCT { ?s :q [] } { ?s :p ?o }", "blank")]
    [InlineData("CONSTRUCT { ?s :p ?m } { ?s :p ?o BIND(?o + 1 AS ?n) BIND(?n AS ?m) }", "?m")]
    [InlineData("CONSTRUCT { ?s :p ?m } { { SELECT ?s (?o + 1 AS ?n) { ?s :p ?o } } ?n :q* ?m }", "?m")]
    [InlineData("CONSTRUCT { ?s a :A } { ?s :p mr:currentUser }", "mr:currentUser")]
    public void What_cannot_be_a_policy_is_refused_with_the_part(string text, string part)
    {
        var error = Assert.Throws<MrException>(() => New("p", text));
        Assert.Equal(ErrorId.MrUnsupported, error.Id);
        Assert.Contains(part, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("p o inverse q SubPropertyOf r", ":a :p :b . :c :q :b .", ":a :r :c")]
    [InlineData("p SubPropertyOf inverse q", ":a :p :b .", ":b :q :a")]
    [InlineData("A SubClassOf inverse p only (B and q value 1)", ":a a :A . :b :p :a .", ":b :q 1")]
    [InlineData("A SubClassOf inverse p value b", ":a a :A .", ":b :p :a")]
    [InlineData("A SubClassOf p max 1 B", ":a a :A ; :p :b, :c . :b a :B . :c a :B .", ":b owl:sameAs :c")]
    [InlineData("A SubClassOf p max 1", ":a a :A ; :p :b, :c .", ":b owl:sameAs :c")]
    [InlineData("A HasKey p", ":a a :A ; :p 1 . :b a :A ; :p 1 .", ":a owl:sameAs :b")]
    [InlineData("p some (xsd:integer and xsd:byte) SubClassOf A", ":a :p 1 .", ":a a :A")]
    [InlineData("p Characteristics: Symmetric, Transitive", ":a :p :b .", ":a :p :a")]
    [InlineData("inverse p Domain A", ":a :p :b .", ":b a :A")]
    [InlineData("a inverse p b", ":a :q :b .", ":b :p :a")]
    [InlineData(
        "CONSTRUCT { ?s a ?c } { ?s :p ?o BIND(IF(?o > 1, :A, :B) AS ?c) FILTER(false || EXISTS { ?s :q ?x }) }",
        ":a :p 2 ; :q 1 .",
        ":a a :A"
    )]
    public void A_policy_draws_its_conclusion(string text, string facts, string conclusion)
    {
        store.Load("meta", facts);
        Assert.False(Holds(conclusion));
        New("p", text);
        Assert.True(Holds(conclusion));
    }

    [Theory]
    [InlineData("A DisjointWith B")]
    [InlineData("DisjointClasses: A, B, C")]
    [InlineData("A SubClassOf not B")]
    [InlineData("a not p b")]
    [InlineData("a not q 1")]
    [InlineData("A SubClassOf p max 0")]
    [InlineData("q Range xsd:string")]
    [InlineData("CONSTRUCT { ?s a owl:Nothing } { ?s a :A }")]
    public void A_clash_names_the_policy(string text)
    {
        New("strict", text);
        var error = Assert.Throws<MrException>(() => store.Load("meta", ":a a :A, :B ; :p :b ; :q 1 ."));
        Assert.Equal(ErrorId.MrInconsistent, error.Id);
        Assert.Contains("policy 'strict'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Queries_and_axioms_feed_each_other_through_additions_and_removals()
    {
        New("step", "CONSTRUCT { ?s a :Good } { ?s a :Next ; :score ?n FILTER(?n >= 5) }");
        New("next", "after some Good SubClassOf Next");
        store.Load("meta", ":n0 a :Good . :n1 :after :n0 ; :score 5 . :n2 :after :n1 . :n3 :after :n2 ; :score 9 .");
        Good(2);
        store.Add("meta", ":n2 :score 7");
        Good(4);
        store.Write(update =>
            update.Policies.Set(
                new("step") { Construct = "CONSTRUCT { ?s a :Good } { ?s a :Next ; :score ?n FILTER(?n < 8) }" }
            )
        );
        Good(3);
        store.Remove("meta", ":n2 :after :n1");
        Good(2);
        store.Write(update => update.Policies.Remove("next"));
        Good(1);

        void Good(int count)
        {
            using var reopened = store.Reopen();
            Assert.Equal(
                Enumerable.Range(0, count).Select(n => $":n{n}"),
                store.Query("SELECT ?s { GRAPH mr:meta { ?s a :Good } }")
            );
            Assert.Equal(reopened.Statements("meta"), store.Statements("meta"));
        }
    }

    [Fact]
    public void Setting_what_Get_returned_changes_nothing()
    {
        New("axiom", "p some (q value 1) SubClassOf A");
        New("query", "CONSTRUCT { ?s a :B } { ?s a :A }");
        var before = store.Read();
        foreach (var policy in before.Policies.Get())
            store.Write(update =>
                update.Policies.Set(new(policy.Name) { Axiom = policy.Axiom, Construct = policy.Construct })
            );
        Assert.Same(before.Access.Catalog.Policies.Version, store.Read().Access.Catalog.Policies.Version);
    }

    [Fact]
    public void Policies_take_Admin()
    {
        store.User("bob");
        Fails(ErrorId.MrAccessDenied, () =>
            store.Write(update => update.Policies.New(new("p") { Axiom = "(" }), "bob")
        );
        Fails(ErrorId.MrAccessDenied, () => store.Read("bob").Policies.Get());
    }

    private bool Holds(string pattern) => store.Query($"ASK {{ GRAPH mr:meta {{ {pattern} }} }}") is ["true"];

    private void New(string name, string text) =>
        store.Write(update =>
            update.Policies.New(
                text.StartsWith("CONSTRUCT", StringComparison.Ordinal)
                    ? new PolicyInput(name) { Construct = text }
                    : new PolicyInput(name) { Axiom = text }
            )
        );
}
