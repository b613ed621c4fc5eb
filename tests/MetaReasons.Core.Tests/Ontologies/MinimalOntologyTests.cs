using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Tableau;
using MetaReasons.Features.Ontologies;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Ontologies;

public sealed class MinimalOntologyTests
{
    private static readonly Term[] Individuals = [Term.Iri("urn:a"), Term.Iri("urn:b")];

    [Fact]
    public void The_module_entails_about_the_data_what_the_whole_ontology_does()
    {
        var (dropped, inferred) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            OwlAxiom[] data =
            [
                new OwlAxiom.Instance(Individuals[0], new Concept.Named("urn:C0")),
                new OwlAxiom.Fact(Individuals[0], new("urn:p0"), Individuals[1]),
            ];
            var schema = Enumerable.Range(0, 8).Select(_ => Axiom(random)).Distinct().ToList();
            var module = LocalityModule.Of([.. schema, .. data], new ProgressMonitor());
            var whole = new Reasoner([.. schema, .. data], new ProgressMonitor());
            var part = new Reasoner([.. module, .. data], new ProgressMonitor());
            dropped += schema.Count - module.Count;
            Assert.Equal(whole.IsConsistent(), part.IsConsistent());
            foreach (var individual in whole.IsConsistent() ? Individuals : [])
            {
                Assert.Equal(whole.TypesOf(individual).Order(), part.TypesOf(individual).Order());
                inferred += whole.TypesOf(individual).Count(type => type != "urn:C0");
                foreach (
                    var fact in Enumerable
                        .Range(0, 3)
                        .SelectMany(
                            _ => Individuals,
                            (p, other) => new OwlAxiom.Fact(individual, new($"urn:p{p}"), other)
                        )
                )
                    Assert.Equal(whole.Entails(fact), part.Entails(fact));
            }
        }
        Assert.True(dropped > 300 && inferred > 30, $"{dropped} dropped, {inferred} inferred");
    }

    [Fact]
    public void An_export_reads_back_as_the_same_schema()
    {
        using var store = new TestStore(onDisk: true);
        store.ImportFiles([SharedData.PathOf("data/daml/daml+oil-ex.daml")], "d");
        store.Read().Models.Export(store.PathOf("schema.ttl"), "d", null, minimal: false);
        store.ImportFiles([store.PathOf("schema.ttl")], "copy");
        Assert.NotEmpty(Axioms("copy"));
        Assert.Equal(
            Axioms("d").Where(axiom => !Mentions.IsAboutIndividuals(axiom)).ToHashSet(),
            Axioms("copy").ToHashSet()
        );

        IEnumerable<OwlAxiom> Axioms(string name) =>
            new UserOntology(store.Read(), store.Read().Access.Dataset(name), null).Read.Axioms.Select(read =>
                read.Axiom
            );
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 2)]
    public void Datatypes_keep_their_definitions(bool minimal, int kept)
    {
        using var store = new TestStore(onDisk: true);
        store.Load(
            "d",
            """
            :small a rdfs:Datatype; owl:equivalentClass [a rdfs:Datatype; owl:oneOf (1 2)] . :p rdfs:range :small . :a :p 1 .
            :unused a rdfs:Datatype; owl:equivalentClass [a rdfs:Datatype; owl:oneOf (3)] .
            """
        );
        store.Read().Models.Export(store.PathOf("schema.ttl"), "d", null, minimal);
        store.ImportFiles([store.PathOf("schema.ttl")], "copy");
        store.Load("copy", ":a :p 2, 3 .");
        Assert.Equal(
            kept,
            store
                .Statements("copy", origin: Origin.Asserted)
                .Count(line => line.Contains("owl:equivalentClass", StringComparison.Ordinal))
        );
        Assert.Equal(
            "3",
            Assert.Single(Assert.Single(store.Read().Models.Violations("copy", false)).Statements).Object.Value
        );
    }

    private static PropertyExpression Property(Random random) => new($"urn:p{random.Next(3)}", random.Next(4) == 0);

    private static OwlAxiom Axiom(Random random) =>
        random.Next(10) switch
        {
            0 => new OwlAxiom.EquivalentClasses([Class(random, 0), Class(random, 1)]),
            1 => new OwlAxiom.DisjointClasses([Class(random, 0), Class(random, 1)]),
            2 => new OwlAxiom.SubPropertyOf([Property(random)], Property(random)),
            3 => new OwlAxiom.Domain(Property(random), Class(random, 1)),
            4 => new OwlAxiom.Range(Property(random), Class(random, 1)),
            _ => new OwlAxiom.SubClassOf(Class(random, random.Next(3)), Class(random, random.Next(2))),
        };

    private static Concept Class(Random random, int depth) =>
        (depth == 0 ? -1 : random.Next(8)) switch
        {
            0 => new Concept.And([Class(random, depth - 1), Class(random, depth - 1)]),
            1 => new Concept.Or([Class(random, depth - 1), Class(random, depth - 1)]),
            2 => new Concept.Not(Class(random, depth - 1)),
            3 => new Concept.Some(Property(random), Class(random, depth - 1)),
            4 => new Concept.Only(Property(random), Class(random, depth - 1)),
            5 => new Concept.Cardinality(
                Property(random),
                (Bound)random.Next(3),
                random.Next(2),
                Class(random, depth - 1)
            ),
            _ => new Concept.Named($"urn:C{random.Next(8)}"),
        };
}
