using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>
/// Syntactic bottom-locality. An axiom is local if it holds in any interpretation in which every class and property
/// outside a signature is empty.
/// </summary>
internal sealed class Locality(Func<string, bool> isInSignature, DataNames data)
{
    /// <summary>The names that cannot be empty.</summary>
    public static readonly string[] Universal =
    [
        Concept.Thing.Iri,
        Owl.Namespace + "topObjectProperty",
        Owl.Namespace + "topDataProperty",
        Rdfs.Namespace + "Resource",
    ];

    public bool IsLocal(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration(_, var iri) => !isInSignature(iri),
            OwlAxiom.SubClassOf(var sub, var super) => IsEmpty(sub) || IsEverything(super),
            OwlAxiom.EquivalentClasses(var members) => members.All(IsEmpty) || members.All(IsEverything),
            OwlAxiom.DisjointClasses(var members) => members.Count(member => !IsEmpty(member)) < 2,
            OwlAxiom.DisjointUnion(var whole, var members) => IsEmpty(whole) && members.All(IsEmpty),
            OwlAxiom.HasKey(var type, var key) => IsEmpty(type) || key.Any(IsEmpty),
            OwlAxiom.SubPropertyOf(var chain, _) => chain.Any(IsEmpty),
            OwlAxiom.EquivalentProperties(var members) => members.All(IsEmpty),
            OwlAxiom.DisjointProperties(var members) => members.Count(member => !IsEmpty(member)) < 2,
            OwlAxiom.InverseOf(var property, var inverse) => IsEmpty(property) && IsEmpty(inverse),
            OwlAxiom.Domain(var property, var type) => IsEmpty(property) || IsEverything(type),
            OwlAxiom.Range(var property, var type) => IsEmpty(property) || IsEverything(type),
            OwlAxiom.Characteristics(var property, var kinds) => IsEmpty(property)
                && !kinds.Contains(Characteristic.Reflexive),
            _ => false,
        };

    private bool IsEmpty(PropertyExpression property) => !isInSignature(property.Iri);

    /// <summary>True if the class is empty whenever all names outside the signature are.</summary>
    private bool IsEmpty(Concept? concept) =>
        concept switch
        {
            null => false,
            _ when data.IsData(concept) => false,
            Concept.Named(var iri) => iri == Concept.Nothing.Iri || !isInSignature(iri),
            Concept.And(var parts) => parts.Any(IsEmpty),
            Concept.Or(var parts) => parts.All(IsEmpty),
            Concept.Not(var operand) => IsEverything(operand),
            Concept.Some(var property, var filler) => IsEmpty(property) || IsEmpty(filler),
            Concept.Value(var property, _) => IsEmpty(property),
            Concept.Self(var property) => IsEmpty(property),
            Concept.Cardinality(var property, not Bound.Max, > 0, var filler) => IsEmpty(property) || IsEmpty(filler),
            _ => false,
        };

    /// <summary>True if the class holds of everything whenever all names outside the signature are empty.</summary>
    private bool IsEverything(Concept concept) =>
        concept switch
        {
            Concept.Named => concept == Concept.Thing,
            Concept.And(var parts) => parts.All(IsEverything),
            Concept.Or(var parts) => parts.Any(IsEverything),
            Concept.Not(var operand) => IsEmpty(operand),
            Concept.Only(var property, var filler) => IsEmpty(property) || IsEverything(filler),
            Concept.Cardinality(_, Bound.Min, var count, _) => count == 0,
            Concept.Cardinality(var property, var bound, var count, var filler) => (bound == Bound.Max || count == 0)
                && (IsEmpty(property) || IsEmpty(filler)),
            _ => false,
        };
}
