using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using static MetaReasons.Engine.Tests.Tableau.RandomOntology;

namespace MetaReasons.Engine.Tests.Tableau;

/// <summary>The tableau against the semantics itself, on domains small enough to look at.</summary>
public sealed class ModelTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var seeds)
        ? seeds
        : 30;

    [Fact]
    public void Nothing_that_is_false_in_a_model_is_entailed()
    {
        foreach (var seed in Enumerable.Range(0, 3 * Seeds))
        {
            var random = new RandomOntology(seed, classes: 4, individuals: seed % 3);
            var bits = new Random(seed);
            var model = new Interpretation(3, (ulong)(bits.NextInt64() & (bits.NextInt64() | (-1L << 27))));
            var axioms = Enumerable.Range(0, 24).Select(_ => random.Axiom(beyondShoiq: true)).ToLookup(model.Satisfies);
            var reasoner = new Reasoner([.. axioms[true].Take(6)], new ProgressMonitor(), TimeSpan.FromMinutes(1));
            Assert.True(reasoner.IsConsistent(), $"Seed {seed}");
            Assert.All(axioms[false].Take(6), axiom => Assert.False(reasoner.Entails(axiom), $"Seed {seed}"));
        }
    }

    [Fact]
    public void On_a_domain_of_two_it_gives_what_trying_every_interpretation_gives()
    {
        var consistent = 0;
        foreach (var seed in Enumerable.Range(0, Seeds))
        {
            var random = new RandomOntology(seed, classes: 2, individuals: 2);
            List<OwlAxiom> axioms = [.. Enumerable.Range(0, 5).Select(_ => random.Axiom(beyondShoiq: true))];
            var models = Enumerable
                .Range(0, 1 << 16)
                .Select(bits => new Interpretation(2, (ulong)bits))
                .Where(each => axioms.TrueForAll(each.Satisfies))
                .ToList();
            var reasoner = new Reasoner(
                [
                    .. axioms,
                    new OwlAxiom.SubClassOf(Concept.Thing, new Concept.OneOf([Individual(0), Individual(1)])),
                    new OwlAxiom.DifferentIndividuals([Individual(0), Individual(1)]),
                ],
                new ProgressMonitor()
            );
            Assert.True(models.Count > 0 == reasoner.IsConsistent(), $"Seed {seed}");
            if (models.Count == 0)
                continue;
            consistent++;
            foreach (var axiom in Enumerable.Range(0, 8).Select(_ => random.Axiom(beyondShoiq: true)))
                Assert.True(
                    models.TrueForAll(model => model.Satisfies(axiom)) == reasoner.Entails(axiom),
                    $"Seed {seed}: {ManchesterPrinter.FullIris.Print(axiom)}"
                );
            var concept = random.Expression(2);
            Assert.Equal(
                Enumerable
                    .Range(0, 2)
                    .Where(i => models.TrueForAll(model => (model.Of(concept) >> i & 1) == 1))
                    .Select(Individual)
                    .ToHashSet(),
                reasoner.InstancesOf(concept).ToHashSet()
            );
        }
        Assert.InRange(consistent, Seeds / 4, Seeds - 1);
    }

    [Fact]
    public void The_taxonomy_is_what_testing_each_pair_afresh_gives()
    {
        foreach (var seed in Enumerable.Range(0, Seeds))
        {
            var random = new RandomOntology(seed, classes: 5, individuals: seed % 3);
            OwlAxiom[] axioms = [.. Enumerable.Range(0, 5).Select(_ => random.Axiom(beyondShoiq: true))];
            var reasoner = new Reasoner(axioms, new ProgressMonitor(), TimeSpan.FromMinutes(1));
            foreach (var name in reasoner.IsConsistent() ? reasoner.ClassNames : [])
            {
                var position = reasoner.Classes.Of(name);
                var supers = reasoner.ClassNames.Where(super =>
                    !reasoner
                        .With(
                            new OwlAxiom.Instance(
                                Individual(9),
                                new Concept.And([new Concept.Named(name), new Concept.Not(new Concept.Named(super))])
                            )
                        )
                        .IsConsistent()
                );
                Assert.True(
                    position.Supers.Union(position.Equivalents).ToHashSet().SetEquals(supers),
                    $"Seed {seed}: {name}"
                );
            }
        }
    }

    [Fact]
    public void An_answer_that_is_given_without_an_axiom_is_the_same_with_it()
    {
        var (answered, refused) = (0, 0);
        foreach (var seed in Enumerable.Range(0, 5 * Seeds))
        {
            var random = new RandomOntology(seed, classes: 6, individuals: seed % 2);
            OwlAxiom[] axioms = [.. Enumerable.Range(0, 5).Select(_ => random.Axiom(beyondShoiq: true))];
            var whole = new Reasoner(axioms, new ProgressMonitor());
            var part = new Reasoner(axioms[1..], new ProgressMonitor(), unread: [new SetAside("the first", axioms[0])]);
            foreach (var i in Enumerable.Range(0, 6))
            {
                var question = new OwlAxiom.SubClassOf(Class(i), random.Expression(i % 2));
                try
                {
                    Assert.True(whole.Entails(question) == part.Entails(question), $"Seed {seed}: {i}");
                    answered += whole.Entails(question) ? 0 : 1;
                }
                catch (MrException undecided) when (undecided.Id == ErrorId.MrUnsupported)
                {
                    refused++;
                }
            }
        }
        Assert.True(answered > Seeds && refused > Seeds);
    }

    [Fact]
    public void A_key_is_decided_as_its_meaning_spelt_out_for_each_pair_is()
    {
        var r = new PropertyExpression("urn:x:r");
        var named = Enumerable.Range(0, 3).Select(Individual).ToList();
        var changed = 0;
        foreach (var seed in Enumerable.Range(0, 4 * Seeds))
        {
            var random = new RandomOntology(seed, classes: 2, individuals: 3);
            var type = random.Expression(1);
            OwlAxiom[] axioms =
            [
                .. named.Select(each => new OwlAxiom.Instance(
                    each,
                    new Concept.Some(r, new Concept.OneOf([named[random.Next(2)], named[random.Next(3)]]))
                )),
                .. named.Skip(random.Next(2)).Select(each => new OwlAxiom.Instance(each, type)),
                .. Enumerable.Range(0, 3).Select(_ => random.Axiom(beyondShoiq: false)),
            ];
            var spelt =
                from pair in Items.Pairs(named)
                from value in named
                let holder = new Concept.And([type, new Concept.Value(r, value)])
                let other = new Concept.And([holder, new Concept.Not(new Concept.OneOf([pair.First]))])
                select new OwlAxiom.SubClassOf(
                    new Concept.And([new Concept.OneOf([pair.First]), holder]),
                    new Concept.Only(new($"urn:x:to{pair.Second.Value[^1]}"), new Concept.Not(other))
                );
            var links = Items
                .Pairs(named)
                .Select(pair => new OwlAxiom.Fact(pair.First, new($"urn:x:to{pair.Second.Value[^1]}"), pair.Second));
            var without = new Reasoner(axioms, new ProgressMonitor());
            var (withKey, reference) = (
                without.With(new OwlAxiom.HasKey(type, [r])),
                without.With([.. spelt, .. links])
            );

            foreach (var (first, second) in Items.Pairs(named))
            {
                var same = new OwlAxiom.SameIndividual([first, second]);
                Assert.True(reference.Entails(same) == withKey.Entails(same), $"Seed {seed}");
                changed += without.Entails(same) == withKey.Entails(same) ? 0 : 1;
            }
        }
        Assert.True(changed > 0);
    }
}
