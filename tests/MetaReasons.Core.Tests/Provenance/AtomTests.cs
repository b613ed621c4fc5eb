using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Data;
using MetaReasons.Features.Provenance;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Core.Tests.Provenance;

public sealed class AtomTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData(
        ":A rdfs:subClassOf [ owl:onProperty :p; owl:someValuesFrom [ owl:unionOf (:C :B) ] ] .",
        "A SubClassOf p some (B or C)",
        "A SubClassOf p some (B and C)",
        AxiomBox.TBox
    )]
    [InlineData(
        ":A rdfs:subClassOf [ a owl:Restriction; owl:onProperty :p; owl:maxCardinality 1 ] .",
        "A SubClassOf p max 1",
        "A SubClassOf p max 2",
        AxiomBox.TBox
    )]
    [InlineData(
        "[ owl:intersectionOf (:B :C :D) ] owl:equivalentClass :A .",
        "A EquivalentTo D and B and C",
        "A EquivalentTo B and C",
        AxiomBox.TBox
    )]
    [InlineData(":r owl:propertyChainAxiom (:p :q) .", "p o q SubPropertyOf r", "q o p SubPropertyOf r", AxiomBox.RBox)]
    [InlineData(":p owl:equivalentProperty :q .", "q EquivalentTo p", "q EquivalentTo r", AxiomBox.RBox)]
    [InlineData(":p a owl:TransitiveProperty .", "Transitive p", "Symmetric p", AxiomBox.RBox)]
    [InlineData(
        "[] a owl:AllDifferent; owl:distinctMembers (:a :b :c) .",
        "DifferentIndividuals: c, b, a",
        "DifferentIndividuals: a, b, d",
        AxiomBox.ABox
    )]
    [InlineData(
        "_:x owl:complementOf _:x . :A rdfs:subClassOf _:x, [ owl:complementOf :B ] .",
        "A SubClassOf not B",
        "A SubClassOf not (not B)",
        AxiomBox.TBox
    )]
    public void An_axiom_is_found_by_its_structure(string turtle, string axiom, string other, AxiomBox box)
    {
        store.Load("d", turtle);
        Add(new() { Dataset = "d", Axiom = axiom }, "x");
        using var reopened = store.Reopen();
        var atom = Assert.Single(reopened.Read().Provenance.Get(new() { Axiom = axiom }));
        Assert.Equal((box, "x", false), (atom.Box, atom.Attribute["CREATOR"], atom.IsPropagated));
        TestStore.Fails(ErrorId.MrNotFound, () => Add(new() { Dataset = "d", Axiom = other }, "x"));
    }

    [Fact]
    public void An_atom_dies_with_any_statement_of_its_axiom_and_is_restored_with_its_type()
    {
        store.Load("d", ":A rdfs:subClassOf [ owl:onProperty :p; owl:hasValue :v ] .");
        store.Write(update => update.ProvenanceTypes.New("Lab", ["creator"]));
        Add(
            new()
            {
                Dataset = "d",
                Axiom = "A SubClassOf p value v",
                Type = "lab",
            },
            "axiom"
        );
        Add(new() { Dataset = "d" }, "whole");
        TestStore.Fails(ErrorId.MrInUse, () => store.Write(update => update.ProvenanceTypes.Remove("Lab")));
        var before = store.Read().UpdateNumber;

        store.Load("d", ":A rdfs:subClassOf :B .", mode: ImportMode.Update);
        Assert.Equal(["whole"], Creators(new()));
        store.Write(update => update.ProvenanceTypes.Remove("Lab"));
        Assert.Equal(2, store.At(before).Provenance.Get(new()).Count());
        store.Write(update => update.Restores.Restore(new Moment(before), ["d"], includeSecurity: false));
        Assert.Equal(["axiom"], Creators(new() { Type = "Lab" }));

        var part = store.Read().Statements.Get(["d"], new() { Predicate = "owl:hasValue" }).Single();
        store.Write(update =>
            update.Statements.Remove(
                "d",
                new()
                {
                    Subject = part.Subject,
                    Predicate = part.Predicate,
                    Object = part.Object,
                }
            )
        );
        store.Write(update => update.ProvenanceTypes.Remove("Lab"));
        store.Write(update => update.Datasets.Remove("d"));
        Assert.Equal(0, store.Read().Access.Catalog.Of<ProvenanceEntry>().Count);
    }

    [Fact]
    public void A_user_gets_only_atoms_from_what_they_may_read()
    {
        store.Load("schema", ":p rdfs:domain :C . :q rdfs:domain :C .");
        store.Load("d", ":a :p :b; :q :b .", from: ["schema"]);
        Add(new() { Dataset = "schema" }, "schema");
        Add(On("d", ":a :p :b"), "open");
        Add(On("d", ":a :q :b"), "hidden");
        store.Allow("eve", "Repository", dataset: "d");
        store.Deny("eve", "Property :q");

        Assert.Equal(["hidden", "open", "schema"], Creators(On("d", ":a rdf:type :C")));
        Assert.Equal(["schema"], Creators(On("d", ":p rdfs:domain :C")));
        Assert.Equal(["open"], Creators(new() { Dataset = "d", Axiom = "a Type C" }, "eve"));
        Assert.Equal(["open"], Creators(new(), "eve"));
        TestStore.Fails(ErrorId.MrNotFound, () => Creators(On("d", ":a :q :b"), "eve"));
        TestStore.Fails(ErrorId.MrAccessDenied, () => Add(On("d", ":a :p :b"), "eve", "eve"));

        store.Allow("eve", "Repository", Right.Add, "d");
        Add(On("d", ":a :p :b"), "eve", "eve");
        TestStore.Fails(ErrorId.MrAccessDenied, () => Add(new() { Dataset = "d" }, "eve", "eve"));
        store.Write(update => update.Provenance.Remove(On("d", ":a :p :b")), "eve");
        Assert.Equal(["open"], Creators(On("d", ":a :p :b")));
    }

    [Fact]
    public void Asserting_a_statement_too_does_not_reveal_its_atoms()
    {
        store.Load("d", ":A owl:equivalentClass :B . :B owl:equivalentClass :C .");
        var axiom = new ProvenanceInput { Dataset = "d", Axiom = "EquivalentClasses: A, B, C" };
        Add(axiom, "hidden");
        store.Allow("eve", "Repository", Right.Add, "d");
        store.Allow("eve", "Instance :A");
        store.Add("d", ":A owl:equivalentClass :B", "eve");
        store.Add("d", ":B owl:equivalentClass :C", "eve");
        Add(axiom, "eve", "eve");
        Assert.Equal(["eve"], Creators(axiom, "eve"));
        Assert.Equal(["eve"], Creators(On("d", ":A rdfs:subClassOf :C"), "eve"));
    }

    [Fact]
    public void A_limit_warns_only_while_atoms_may_be_missing()
    {
        store.Load("d", ":a :p :b, :c, :e . :p rdfs:domain :C . :x :y :z .");
        bool Warns() =>
            store.Read().Provenance.Get(On("d", ":a rdf:type :C"), limit: 1).ToList() is not null
            && store.Monitor.TakeWarnings().ToList().Count > 0;
        Assert.False(Warns());
        Add(On("d", ":p rdfs:domain :C"), "in every justification");
        Assert.False(Warns());
        Add(On("d", ":x :y :z"), "in none");
        Assert.True(Warns());
    }

    [Fact]
    public void The_union_is_that_of_every_minimal_subset()
    {
        var random = new Random(6);
        var severalWays = 0;
        for (var round = 0; round < 25; round++)
        {
            string Class() => $":C{random.Next(3)}";
            string Next() =>
                random.Next(6) switch
                {
                    0 => $":a rdf:type {Class()}",
                    1 => $":a :p{random.Next(2)} :b",
                    2 => $":p{random.Next(2)} rdfs:domain {Class()}",
                    3 => $"{Class()} owl:equivalentClass {Class()}",
                    _ => $"{Class()} rdfs:subClassOf {Class()}",
                };
            string[] facts = [.. Enumerable.Range(0, 8).Select(_ => Next()).Distinct()];
            var name = $"d{round}";
            var source = $"s{round}";
            store.Load(source, string.Concat(facts[..3].Select(fact => fact + " . ")));
            store.Load(name, string.Concat(facts[3..].Select(fact => fact + " . ")), from: [source]);
            string[][] creators =
            [
                .. facts.Select(
                    (_, at) => at < 3 ? [$"c{random.Next(12)}", "source"] : new[] { $"c{random.Next(12)}" }
                ),
            ];
            store.Write(update =>
            {
                update.Provenance.Add(new() { Dataset = source, Attributes = [("creator", "source")] });
                for (var at = 0; at < facts.Length; at++)
                    update.Provenance.Add(
                        On(at < 3 ? source : name, facts[at]) with
                        {
                            Attributes = [("creator", creators[at][0])],
                        }
                    );
            });

            var access = store.Read().Access;
            Triple Find(string fact) =>
                fact.Split(' ')
                    .Select(word => access.Snapshot.Terms.Find(new TermReader(access.Catalog).Resource(word)))
                    .ToArray()
                    is var ids
                    ? new(ids[0], ids[1], ids[2])
                    : default;
            var triples = Array.ConvertAll(facts, Find);
            var full = access.Snapshot.Full(access.Dataset(name));
            IEnumerable<int> Members(int set) => Enumerable.Range(0, facts.Length).Where(at => (set & (1 << at)) != 0);
            var closures = Enumerable
                .Range(0, 1 << facts.Length)
                .Select(set => full.Close(Graph.Of(Members(set).Select(at => triples[at])), store.Monitor).Statements)
                .ToArray();
            foreach (
                var goal in store
                    .Statements(name, origin: Origin.Inferred)
                    .Where(text =>
                        text.StartsWith(":a rdf:type :C", StringComparison.Ordinal)
                        || text.Contains("subClassOf :C", StringComparison.Ordinal)
                    )
            )
            {
                var wanted = Find(goal);
                var minimal = Enumerable
                    .Range(0, closures.Length)
                    .Where(set =>
                        closures[set].Contains(wanted)
                        && !Members(set).Any(at => closures[set & ~(1 << at)].Contains(wanted))
                    )
                    .ToList();
                severalWays += minimal.Count > 1 ? 1 : 0;
                Assert.Equal(
                    minimal.SelectMany(Members).SelectMany(at => creators[at]).Distinct().Order(StringComparer.Ordinal),
                    Creators(On(name, goal))
                );
            }
        }
        Assert.True(severalWays > 20, $"Only {severalWays} statements had several justifications.");
    }

    private static ProvenanceInput On(string dataset, string statement) =>
        new() { Dataset = dataset, Statement = TestStore.Input(statement) };

    private void Add(ProvenanceInput target, string creator, string? user = null) =>
        store.Write(update => update.Provenance.Add(target with { Attributes = [("creator", creator)] }), user);

    private string[] Creators(ProvenanceInput target, string? user = null) =>
        [
            .. store
                .Read(user)
                .Provenance.Get(target)
                .Select(atom => (string)atom.Attribute["creator"])
                .Order(StringComparer.Ordinal),
        ];
}
