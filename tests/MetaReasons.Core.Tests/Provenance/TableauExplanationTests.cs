using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Meta;
using MetaReasons.Features.Provenance;
using MetaReasons.Features.Review;
using MetaReasons.TestKit;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Provenance;

public sealed class TableauExplanationTests : IDisposable
{
    private const string Cases =
        ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] . :B rdfs:subClassOf :D . :C rdfs:subClassOf :D . :E rdfs:subClassOf :A .";
    private const string Undecidable = ":k a owl:TransitiveProperty, owl:FunctionalProperty . :a a :A ; :k :v .";
    private const string Pizza = "https://raw.githubusercontent.com/owlcs/pizza-ontology/refs/heads/master/pizza.owl#";

    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Reasoning_by_cases_is_explained_by_whole_axioms_and_their_statements()
    {
        store.Load("schema", Cases);
        store.Load("d", ":x a :A . :y a :B .", from: ["schema"]);
        var why = Assert.Single(Explain("x Type D", "d"));
        Assert.Equal(("entailed", ":x Type :D"), (why.Proof.Rule, why.Proof.Text));
        Assert.Equal([":A SubClassOf :B or :C", ":B SubClassOf :D", ":C SubClassOf :D", ":x Type :A"], Axioms(why));
        Assert.Equal(
            (1, 8),
            (why.Statements.Count(each => each.Dataset == "d"), why.Statements.Count(each => each.Dataset == "schema"))
        );
        Fails(ErrorId.MrNotFound, () => Explain("x Type B", "d"));
    }

    [Fact]
    public void All_justifications_are_the_minimal_entailing_subsets()
    {
        string[] axioms =
        [
            ":A rdfs:subClassOf [ owl:unionOf (:B :C) ] .",
            ":B rdfs:subClassOf :D .",
            ":C rdfs:subClassOf :D .",
            ":A owl:disjointWith :B .",
            ":A owl:disjointWith :C .",
            ":D rdfs:subClassOf :F .",
        ];
        bool Entail(int subset)
        {
            store.Load(
                $"s{subset}",
                ":A a owl:Class . " + string.Join(' ', axioms.Where((_, i) => (subset >> i & 1) == 1))
            );
            return Record.Exception(() => Explain("A SubClassOf D", $"s{subset}")) is null;
        }
        var entailing = Enumerable.Range(0, 64).Where(Entail).ToList();
        var minimal = entailing
            .Where(subset => !entailing.Exists(other => other != subset && (other & subset) == other))
            .ToList();
        var all = Explain("A SubClassOf D", "s63", limit: 100);
        Assert.Equal(4, minimal.Count);
        Assert.Equal(
            minimal.Select(subset => string.Join(';', Axioms(Explain("A SubClassOf D", $"s{subset}")[0]))).Order(),
            all.Select(why => string.Join(';', Axioms(why))).Order()
        );
        Assert.All(all, why => Assert.Equal((true, 3), (why.IsComplete, why.Proof.Premises.Count)));
        Assert.Equal([false, false], Explain("A SubClassOf D", "s63", limit: 2).Select(why => why.IsComplete));
    }

    [Theory]
    [InlineData("IceCream", 3)]
    [InlineData("CheeseyVegetableTopping", 3)]
    public void The_unsatisfiable_pizza_classes_are_found_and_explained(string name, int axioms)
    {
        store.ImportFiles([SharedData.PathOf("data/pizza/pizza.owl")], "pizza");
        store.Deny("u", $"Class <{Pizza}{name}>, <{Pizza}Margherita>");
        var finding = Assert.Single(Findings());
        var why = Explain(finding.Axiom!, finding.Dataset, limit: 100);
        Assert.Equal((Severity.High, true), (finding.Severity, why[0].IsComplete));
        Assert.Contains(why, each => each.Proof.Premises.Count == axioms);
        Assert.Contains(why, each =>
            each.Statements.Select(s => $"{s}").ToHashSet().SetEquals(finding.Witness.Select(s => $"{s}"))
        );
    }

    [Fact]
    public void A_hidden_premise_or_a_denied_conclusion_fails_as_an_absent_one_does()
    {
        store.Load("d", Cases + ":x a :A .");
        foreach (var user in (string[])["other", "premise", "conclusion"])
            store.Allow(user, "Repository");
        store.Deny("other", "Instance x");
        store.Deny("premise", "Pattern Instance C ObjectInstance D");
        store.Deny("conclusion", "Pattern Instance A ObjectInstance D");
        Assert.Single(Explain("A SubClassOf D", user: "other"));
        foreach (var user in (string[])["premise", "conclusion"])
        {
            var hidden = Assert.Throws<MrException>(() => Explain("A SubClassOf D", user: user));
            var absent = Assert.Throws<MrException>(() => Explain("A SubClassOf Z", user: user));
            Assert.Equal(
                (ErrorId.MrNotFound, absent.Message),
                (hidden.Id, hidden.Message.Replace("Of D", "Of Z", StringComparison.Ordinal))
            );
            Fails(ErrorId.MrNotFound, () => Provenance("A SubClassOf D", user));
        }
        store.Load("d", Undecidable);
        Fails(ErrorId.MrUnsupported, () => Explain("A SubClassOf Z", user: "conclusion"));
        Fails(ErrorId.MrUnsupported, () => Explain("A SubClassOf D", user: "conclusion"));
    }

    [Fact]
    public void Undecided_is_an_error_unless_another_dataset_answers()
    {
        store.Load("undecided", Undecidable);
        Fails(ErrorId.MrUnsupported, () => Explain("A SubClassOf D"));
        store.Load("plain", Cases);
        Assert.Equal("plain", Assert.Single(Explain("A SubClassOf D")).Dataset);
        Assert.Contains(store.Monitor.TakeWarnings(), warning =>
            warning.Contains("'undecided'", StringComparison.Ordinal)
        );
        Fails(ErrorId.MrLimitExceeded, () =>
            store.Read().Explanations.Axiom(["plain"], "A SubClassOf D", timeout: TimeSpan.FromTicks(1))
        );
        store.Load("undecided", Cases);
        Assert.False(Assert.Single(Explain("A SubClassOf D", "undecided", limit: 9)).IsComplete);
    }

    [Fact]
    public void What_follows_only_from_a_contradiction_says_so()
    {
        store.Load("d", Cases + ":A owl:disjointWith :D . :x a :A .");
        Assert.Equal("inconsistent", Assert.Single(Explain("y Type Z")).Proof.Rule);
        Assert.Single(store.Monitor.TakeWarnings());
    }

    [Fact]
    public void Provenance_is_the_union_over_all_justifications()
    {
        store.Load("d", Cases + ":A owl:disjointWith :B .");
        foreach (
            var (axiom, creator) in ((string, string)[])
                [("B SubClassOf D", "one"), ("A DisjointWith B", "other"), ("E SubClassOf A", "neither")]
        )
            store.Write(update =>
                update.Provenance.Add(
                    new()
                    {
                        Dataset = "d",
                        Axiom = axiom,
                        Attributes = [("creator", creator)],
                    }
                )
            );
        var atoms = Provenance("A SubClassOf D");
        Assert.Equal(["one", "other"], atoms.Select(atom => $"{atom.Attribute["creator"]}").Order());
        Assert.All(atoms, atom => Assert.Equal((AxiomBox.TBox, true), (atom.Box, atom.IsPropagated)));
    }

    [Fact]
    public void A_class_is_judged_where_its_rule_applies_and_once_for_each_cause()
    {
        store.Load("bad", Cases + ":A owl:disjointWith :D .");
        store.Load("derived", ":F rdfs:subClassOf :G .", from: ["bad"]);
        store.Load("good", Cases);
        store.Allow("u", "Class A, B", dataset: "good");
        Assert.Empty(Findings());
        var rule = store.Allow("u", "Class A, B");
        store.Write(update => update.SecurityClasses.New(new("some") { Query = "SELECT ?x { ?x a :E }" }));
        Assert.Equal([(rule, "bad"), ("some", "bad")], Findings().Select(finding => (finding.Rule!, finding.Dataset!)));
    }

    [Fact]
    public void Scopes_and_policies_are_judged_at_the_meta_level()
    {
        store.Write(update => update.Policies.New(new("sure") { Axiom = "Sure SubClassOf fc:Factual" }));
        var rule = store.Scope("u", "?d a :Sure");
        Assert.Empty(Findings());
        Assert.Empty(store.Monitor.TakeWarnings());
        store.Write(update => update.Policies.New(new("unsure") { Axiom = "Sure SubClassOf fc:Uncertain" }));
        var findings = Findings();
        Assert.Equal([rule, "sure", "unsure"], findings.Select(finding => finding.Rule));
        Assert.Contains(Explain(findings[0].Axiom!, findings[0].Dataset)[0].Proof.Premises, leaf =>
            leaf.Policy == "unsure"
        );
    }

    [Theory]
    [InlineData(":A", 1)]
    [InlineData(":Unrelated", 0)]
    public void An_undecidable_axiom_gives_a_warning_where_it_bears_on_a_rules_class(string type, int warnings)
    {
        store.Load("d", $"{Cases}{Undecidable} {type} rdfs:subClassOf [ owl:onProperty :k ; owl:someValuesFrom :B ] .");
        store.Allow("u", "Class A");
        Assert.Empty(Findings());
        Assert.Equal(warnings, store.Monitor.TakeWarnings().Count());
    }

    private static string[] Axioms(Explanation why) =>
        [.. why.Proof.Premises.Select(leaf => leaf.Text).Order(StringComparer.Ordinal)];

    private List<Explanation> Explain(string axiom, string? dataset = null, int? limit = null, string? user = null) =>
        [.. store.Read(user).Explanations.Axiom(dataset is null ? null : [dataset], axiom, limit)];

    private List<ProvenanceAtom> Provenance(string axiom, string? user = null) =>
        [.. store.Read(user).Provenance.Get(new ProvenanceInput { Axiom = axiom })];

    private List<Finding> Findings() => [.. store.Read().Review.Findings([FindingKind.UnsatisfiableClass])];
}
