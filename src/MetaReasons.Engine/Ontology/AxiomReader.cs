using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Reads OWL 2 axioms from RDF: the reverse of <see cref="RdfMapping"/>. Each axiom has one main statement, and may
/// have parts below it.
/// </summary>
internal sealed class AxiomReader(StatementSet graph, TermSource terms)
{
    /// <summary>
    /// True if a statement is no axiom of its own, but a part of an expression, of a list, or of an axiom with several
    /// members.
    /// </summary>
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
            Rdf.Type when triple.O is Owl.Restriction or Rdf.List => true,
            _ when !terms.IsBlank(triple.S) => false,
            Rdf.Type => triple.O is Owl.Class or Rdfs.Datatype or Owl.DataRange or Owl.ObjectProperty,
            Owl.InverseOf => true,
            _ => ExpressionReader.IsConstructor(triple.P) || Facet.Iris.Values.Contains(terms.Decode(triple.P).Value),
        };

    /// <summary>Reads the class expression or data range at a node. Null if it is malformed.</summary>
    public Concept? Class(int node) => new ExpressionReader(graph, terms).Class(node);

    /// <summary>
    /// Reads the axiom of which this is the main statement. Null for a part, and where the structure is malformed.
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

        if (IsPart(triple))
            return null;
        return p switch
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
            Owl.EquivalentProperty => OfProperties((left, right) => new OwlAxiom.EquivalentProperties([left, right])),
            Owl.PropertyDisjointWith => OfProperties((left, right) => new OwlAxiom.DisjointProperties([left, right])),
            Owl.InverseOf => OfProperties((left, right) => new OwlAxiom.InverseOf(left, right)),
            Rdfs.Domain => OfBoth((property, type) => new OwlAxiom.Domain(property, type)),
            Rdfs.Range => OfBoth((property, type) => new OwlAxiom.Range(property, type)),
            Owl.SameAs => new OwlAxiom.SameIndividual([terms.Decode(s), terms.Decode(o)]),
            Owl.DifferentFrom => new OwlAxiom.DifferentIndividuals([terms.Decode(s), terms.Decode(o)]),

            // OWL 1 let a named class carry its definition.
            _ when ExpressionReader.IsConstructor(p) => Definition(read, triple),
            _ => read.Property(p) is { } property
                ? new OwlAxiom.Fact(terms.Decode(s), property, terms.Decode(o))
                : null,
        };
    }

    private static OwlAxiom.EquivalentClasses? Definition(ExpressionReader read, Triple triple) =>
        read.Class(triple.S) is { } named && read.Definition(triple) is { } built ? new([named, built]) : null;

    /// <summary>Reads the axiom whose main statement is <c>s rdf:type type</c>.</summary>
    private OwlAxiom? Typed(ExpressionReader read, int s, int type)
    {
        switch (type)
        {
            case Owl.AllDisjointClasses:
                var classes = read.Classes(read.Value(s, Owl.Members));
                return classes is null ? null : new OwlAxiom.DisjointClasses(classes);
            case Owl.AllDisjointProperties:
                var properties = read.Properties(read.Value(s, Owl.Members));
                return properties is null ? null : new OwlAxiom.DisjointProperties(properties);
            case Owl.AllDifferent:
                var individuals = read.Individuals(read.EitherValue(s, Owl.Members, Owl.DistinctMembers));
                return individuals is null ? null : new OwlAxiom.DifferentIndividuals(individuals);
            case Owl.NegativePropertyAssertion:
                return NegativeFact(read, s);
        }
        if (DeclaringClasses.CharacteristicOf(type) is { } characteristic)
            return read.Property(s) is { } property ? new OwlAxiom.Characteristics(property, [characteristic]) : null;
        if (DeclaringClasses.EntityOf(type) is { } kind && terms.IsIri(s))
            return new OwlAxiom.Declaration(kind, terms.Decode(s).Value);
        return read.Class(type) is { } concept ? new OwlAxiom.Instance(terms.Decode(s), concept) : null;
    }

    private OwlAxiom.Fact? NegativeFact(ExpressionReader read, int node)
    {
        var source = read.Value(node, Owl.SourceIndividual);
        var property = read.Property(read.Value(node, Owl.AssertionProperty));
        var target = read.EitherValue(node, Owl.TargetIndividual, Owl.TargetValue);
        if (source == Vocabulary.None || property is null || target == Vocabulary.None)
            return null;
        return new(terms.Decode(source), property.Value, terms.Decode(target), IsNegative: true);
    }
}
