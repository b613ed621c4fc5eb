using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// One way in which an axiom can be false: an individual, named or not, that is in a class, given some further axioms.
/// </summary>
internal sealed record Counterexample(Concept Class, Term? Individual = null, OwlAxiom[]? Given = null);

/// <summary>An axiom is entailed when none of its counterexamples has a model.</summary>
internal static class Counterexamples
{
    /// <summary>A property about which nothing is known. No IRI is spelt like it.</summary>
    private static readonly PropertyExpression Fresh = new(" fresh");

    private static readonly Concept X = Translator.Unknown;

    public static IEnumerable<Counterexample> Of(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration => [],
            OwlAxiom.SubClassOf(var sub, var super) => [Both(sub, new Concept.Not(super))],
            OwlAxiom.EquivalentClasses(var members) => Items
                .Cycle(members)
                .Select(pair => Both(pair.First, new Concept.Not(pair.Second))),
            OwlAxiom.DisjointClasses(var members) => Items.Pairs(members).Select(pair => Both(pair.First, pair.Second)),
            OwlAxiom.DisjointUnion union => union.Expand().SelectMany(Of),
            OwlAxiom.SubPropertyOf(_, { IsUniversal: true }) => [],
            OwlAxiom.SubPropertyOf(var chain, var super) => [NotIncluded(chain, super)],
            OwlAxiom.EquivalentProperties(var members) => Items
                .Cycle(members)
                .Select(pair => NotIncluded([pair.First], pair.Second)),
            OwlAxiom.InverseOf(var property, var inverse) => Of(
                new OwlAxiom.EquivalentProperties([property, inverse.Inverse()])
            ),
            OwlAxiom.DisjointProperties(var members) => Items
                .Pairs(members)
                .Select(pair => NotDisjoint(pair.First, pair.Second)),
            OwlAxiom.Domain(var property, var type) =>
            [
                Both(new Concept.Some(property, Concept.Thing), new Concept.Not(type)),
            ],
            OwlAxiom.Range(var property, var type) => [new(new Concept.Some(property, new Concept.Not(type)))],
            OwlAxiom.Characteristics(var property, var kinds) => kinds.Select(kind => Of(property, kind)),
            OwlAxiom.Instance(var individual, var type) => [new(new Concept.Not(type), individual)],
            OwlAxiom.Fact(var subject, var property, var target, IsNegative: true) =>
            [
                new(new Concept.Value(property, target), subject),
            ],
            OwlAxiom.Fact(var subject, var property, var target, _) =>
            [
                new(new Concept.Not(new Concept.Value(property, target)), subject),
            ],
            OwlAxiom.SameIndividual(var members) => members
                .Skip(1)
                .Select(other => new Counterexample(new Concept.Not(new Concept.OneOf([other])), members[0])),
            OwlAxiom.DifferentIndividuals(var members) => Items
                .Pairs(members)
                .Select(pair => new Counterexample(new Concept.OneOf([pair.Second]), pair.First)),
            _ => throw Translator.Unsupported($"whether '{ManchesterPrinter.FullIris.Print(axiom)}' follows"),
        };

    private static Counterexample Of(PropertyExpression property, Characteristic kind) =>
        kind switch
        {
            Characteristic.Functional => Both(
                new Concept.Some(property, X),
                new Concept.Some(property, new Concept.Not(X))
            ),
            Characteristic.InverseFunctional => Of(property.Inverse(), Characteristic.Functional),
            Characteristic.Reflexive => NotIncluded([], property.Inverse()),
            Characteristic.Irreflexive => new(
                new Concept.Self(Fresh),
                Given: [new OwlAxiom.SubPropertyOf([Fresh], property)]
            ),
            Characteristic.Symmetric => NotIncluded([property], property.Inverse()),
            Characteristic.Asymmetric => NotDisjoint(property, property.Inverse()),
            _ => NotIncluded([property, property], property),
        };

    /// <summary>
    /// Something that is in both. For two data ranges that is a value, so a property has to lead to it.
    /// </summary>
    private static Counterexample Both(Concept first, Concept second)
    {
        var both = new Concept.And([first, second]);
        return new(both.IsData ? new Concept.Some(new(" value"), both) : both);
    }

    /// <summary>The chain leads to something that the property does not lead to.</summary>
    private static Counterexample NotIncluded(IEnumerable<PropertyExpression> chain, PropertyExpression property) =>
        Both(
            chain.Reverse().Aggregate(X, (rest, link) => new Concept.Some(link, rest)),
            new Concept.Only(property, new Concept.Not(X))
        );

    private static Counterexample NotDisjoint(PropertyExpression first, PropertyExpression second) =>
        new(
            new Concept.Some(Fresh, Concept.Thing),
            Given: [new OwlAxiom.SubPropertyOf([Fresh], first), new OwlAxiom.SubPropertyOf([Fresh], second)]
        );
}
