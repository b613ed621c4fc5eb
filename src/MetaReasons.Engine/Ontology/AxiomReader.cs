using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Reads OWL 2 axioms from RDF: the reverse of <see cref="RdfMapping"/>. Each axiom has one main statement, and may
/// have parts below it.
/// </summary>
internal sealed class AxiomReader(StatementSet graph, TermSource terms)
{
    /// <summary>Whether a statement only spells out an expression, a list, or an axiom of several members.</summary>
    public bool IsPart(Triple triple) =>
        triple.P switch
        {
            Rdf.First
            or Rdf.Rest
            or Owl.OnProperty
            or Owl.OnProperties
            or Owl.OnClass
            or Owl.OnDataRange
            or Owl.OnDatatype
            or Owl.Members
            or Owl.DistinctMembers
            or Owl.SourceIndividual
            or Owl.AssertionProperty
            or Owl.TargetIndividual
            or Owl.TargetValue => true,
            Rdf.Type => triple.O is Owl.Restriction or Rdf.List
                || (
                    terms.IsBlank(triple.S)
                    && triple.O is Owl.Class or Rdfs.Datatype or Owl.DataRange or Owl.ObjectProperty
                ),
            _ => terms.IsBlank(triple.S)
                && (
                    triple.P == Owl.InverseOf
                    || ExpressionReader.IsConstructor(triple.P)
                    || Facet.Iris.Values.Contains(terms.Decode(triple.P).Value)
                ),
        };

    /// <summary>Null if the node is no well-formed class expression or data range.</summary>
    public Concept? Class(int node) => new ExpressionReader(graph, terms).Class(node);

    /// <summary>
    /// The axiom of which this is the main statement. Null for a part, and where the structure is malformed.
    /// </summary>
    public OwlAxiom? Axiom(Triple triple) => Axiom(triple, new ExpressionReader(graph, terms));

    public OwlAxiom? Axiom(Triple triple, ExpressionReader read)
    {
        var (s, p, o) = triple;
        OwlAxiom? OfClasses(Func<Concept, Concept, OwlAxiom> make) =>
            read.Class(s) is { } left && read.Class(o) is { } right ? make(left, right) : null;
        OwlAxiom? OfProperties(Func<PropertyExpression, PropertyExpression, OwlAxiom> make) =>
            read.Property(s) is { } left && read.Property(o) is { } right ? make(left, right) : null;
        OwlAxiom? OfBoth(Func<PropertyExpression, Concept, OwlAxiom> make) =>
            read.Property(s) is { } left && read.Class(o) is { } right ? make(left, right) : null;
        return IsPart(triple)
            ? null
            : p switch
            {
                Rdf.Type => Typed(read, s, o),
                Rdfs.SubClassOf => OfClasses((sub, super) => new OwlAxiom.SubClassOf(sub, super)),
                Owl.EquivalentClass => OfClasses((left, right) => new OwlAxiom.EquivalentClasses([left, right])),
                Owl.DisjointWith => OfClasses((left, right) => new OwlAxiom.DisjointClasses([left, right])),
                Owl.DisjointUnionOf => read.Class(s) is Concept.Named whole && read.Classes(o) is { } members
                    ? new OwlAxiom.DisjointUnion(whole, members)
                    : null,
                Owl.HasKey => read.Class(s) is { } type && read.Properties(o) is { } key
                    ? new OwlAxiom.HasKey(type, key)
                    : null,
                Rdfs.SubPropertyOf => OfProperties((sub, super) => new OwlAxiom.SubPropertyOf([sub], super)),
                Owl.PropertyChainAxiom => read.Property(s) is { } super && read.Properties(o) is { } chain
                    ? new OwlAxiom.SubPropertyOf(chain, super)
                    : null,
                Owl.EquivalentProperty => OfProperties(
                    (left, right) => new OwlAxiom.EquivalentProperties([left, right])
                ),
                Owl.PropertyDisjointWith => OfProperties(
                    (left, right) => new OwlAxiom.DisjointProperties([left, right])
                ),
                Owl.InverseOf => OfProperties((left, right) => new OwlAxiom.InverseOf(left, right)),
                Rdfs.Domain => OfBoth((property, type) => new OwlAxiom.Domain(property, type)),
                Rdfs.Range => OfBoth((property, type) => new OwlAxiom.Range(property, type)),
                Owl.SameAs => new OwlAxiom.SameIndividual([terms.Decode(s), terms.Decode(o)]),
                Owl.DifferentFrom => new OwlAxiom.DifferentIndividuals([terms.Decode(s), terms.Decode(o)]),

                // OWL 1 let a named class carry its definition.
                _ when ExpressionReader.IsConstructor(p) => read.Class(s) is { } named
                && read.Definition(triple) is { } built
                    ? new OwlAxiom.EquivalentClasses([named, built])
                    : null,
                _ => read.Property(p) is { } property
                    ? new OwlAxiom.Fact(terms.Decode(s), property, terms.Decode(o))
                    : null,
            };
    }

    private OwlAxiom? Typed(ExpressionReader read, int s, int type)
    {
        int Either(int first, int second) =>
            read.Value(s, first) is not Vocabulary.None and var value ? value : read.Value(s, second);
        return type switch
        {
            Owl.AllDisjointClasses => read.Classes(read.Value(s, Owl.Members)) is { } members
                ? new OwlAxiom.DisjointClasses(members)
                : null,
            Owl.AllDisjointProperties => read.Properties(read.Value(s, Owl.Members)) is { } members
                ? new OwlAxiom.DisjointProperties(members)
                : null,
            Owl.AllDifferent => read.Individuals(Either(Owl.Members, Owl.DistinctMembers)) is { } members
                ? new OwlAxiom.DifferentIndividuals(members)
                : null,
            Owl.NegativePropertyAssertion => (
                read.Value(s, Owl.SourceIndividual),
                read.Property(read.Value(s, Owl.AssertionProperty)),
                Either(Owl.TargetIndividual, Owl.TargetValue)
            )
                is (not Vocabulary.None and var source, { } property, not Vocabulary.None and var target)
                ? new OwlAxiom.Fact(terms.Decode(source), property, terms.Decode(target), IsNegative: true)
                : null,
            _ when DeclaringClasses.CharacteristicOf(type) is { } kind => read.Property(s) is { } property
                ? new OwlAxiom.Characteristics(property, [kind])
                : null,
            _ when DeclaringClasses.EntityOf(type) is { } kind && terms.IsIri(s) => new OwlAxiom.Declaration(
                kind,
                terms.Decode(s).Value
            ),
            _ => read.Class(type) is { } concept ? new OwlAxiom.Instance(terms.Decode(s), concept) : null,
        };
    }
}
