using System.Diagnostics;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>What one axiom names.</summary>
internal sealed class Mentions
{
    public Mentions(OwlAxiom axiom)
    {
        (IEnumerable<Concept> Concepts, IEnumerable<PropertyExpression> Properties, IEnumerable<Term> Terms) parts =
            axiom switch
            {
                OwlAxiom.Declaration(EntityKind.Individual, var iri) => ([], [], [Term.Iri(iri)]),
                OwlAxiom.Declaration(EntityKind.Class or EntityKind.Datatype, var iri) => (
                    [new Concept.Named(iri)],
                    [],
                    []
                ),
                OwlAxiom.Declaration(_, var iri) => ([], [new(iri)], []),
                OwlAxiom.SubClassOf(var sub, var super) => ([sub, super], [], []),
                OwlAxiom.EquivalentClasses(var members) => (members, [], []),
                OwlAxiom.DisjointClasses(var members) => (members, [], []),
                OwlAxiom.DisjointUnion(var whole, var members) => ([whole, .. members], [], []),
                OwlAxiom.HasKey(var type, var key) => ([type], key, []),
                OwlAxiom.SubPropertyOf(var chain, var super) => ([], [.. chain, super], []),
                OwlAxiom.EquivalentProperties(var members) => ([], members, []),
                OwlAxiom.DisjointProperties(var members) => ([], members, []),
                OwlAxiom.InverseOf(var property, var inverse) => ([], [property, inverse], []),
                OwlAxiom.Domain(var property, var type) => ([type], [property], []),
                OwlAxiom.Range(var property, var type) => ([new Concept.Only(property, type)], [], []),
                OwlAxiom.Characteristics(var property, _) => ([], [property], []),
                OwlAxiom.Instance(var individual, var type) => ([type], [], [individual]),
                OwlAxiom.Fact(var subject, var property, var target, _) => ([], [property], [subject, target]),
                OwlAxiom.SameIndividual(var members) => ([], [], members),
                OwlAxiom.DifferentIndividuals(var members) => ([], [], members),
                _ => throw new UnreachableException(),
            };
        Properties.AddRange(parts.Properties);
        Terms.AddRange(parts.Terms);
        foreach (var concept in parts.Concepts)
            Add(concept);
    }

    /// <summary>Classes and datatypes.</summary>
    public List<string> Classes { get; } = [];

    public List<PropertyExpression> Properties { get; } = [];

    /// <summary>Each range or filler, with its property.</summary>
    public List<(PropertyExpression Property, Concept Filler)> Fillers { get; } = [];

    /// <summary>Individuals and literals.</summary>
    public List<Term> Terms { get; } = [];

    /// <summary>The IRIs of the classes, datatypes and properties.</summary>
    public IEnumerable<string> Names =>
        Classes
            .Concat(Properties.Select(property => property.Iri))
            .Concat(Terms.Select(term => term.Datatype).OfType<string>());

    /// <summary>Whether the axiom is about individuals, and so no part of the schema.</summary>
    public static bool IsData(OwlAxiom axiom) =>
        axiom
            is OwlAxiom.Instance
                or OwlAxiom.Fact
                or OwlAxiom.SameIndividual
                or OwlAxiom.DifferentIndividuals
                or OwlAxiom.Declaration { Kind: EntityKind.Individual };

    private void Add(Concept? concept)
    {
        switch (concept)
        {
            case Concept.Named(var iri):
                Classes.Add(iri);
                break;
            case Concept.Faceted(var iri, _):
                Classes.Add(iri);
                break;
            case Concept.And(var parts):
                parts.ToList().ForEach(Add);
                break;
            case Concept.Or(var parts):
                parts.ToList().ForEach(Add);
                break;
            case Concept.Not(var operand):
                Add(operand);
                break;
            case Concept.OneOf(var members):
                Terms.AddRange(members);
                break;
            case Concept.Some(var property, var filler):
                Add(property, filler);
                break;
            case Concept.Only(var property, var filler):
                Add(property, filler);
                break;
            case Concept.Cardinality(var property, _, _, var filler):
                Add(property, filler);
                break;
            case Concept.Self(var property):
                Add(property, null);
                break;
            case Concept.Value(var property, var target):
                Add(property, new Concept.OneOf([target]));
                break;
        }
    }

    private void Add(PropertyExpression property, Concept? filler)
    {
        Properties.Add(property);
        if (filler is not null)
            Fillers.Add((property, filler));
        Add(filler);
    }
}
