namespace MetaReasons.Engine.Ontology;

/// <summary>An OWL 2 axiom. As in RDF, object, data and annotation properties share their forms.</summary>
internal abstract record OwlAxiom
{
    internal sealed record Declaration(EntityKind Kind, string Iri) : OwlAxiom;

    internal sealed record SubClassOf(Concept Sub, Concept Super) : OwlAxiom;

    /// <summary>With a data range among its members, it is a datatype definition.</summary>
    internal sealed record EquivalentClasses(Items<Concept> Members) : OwlAxiom;

    internal sealed record DisjointClasses(Items<Concept> Members) : OwlAxiom;

    internal sealed record DisjointUnion(Concept.Named Class, Items<Concept> Members) : OwlAxiom
    {
        /// <summary>The two axioms that this one is short for.</summary>
        public OwlAxiom[] Expand() =>
            [new EquivalentClasses([Class, new Concept.Or(Members)]), new DisjointClasses(Members)];
    }

    internal sealed record HasKey(Concept Class, Items<PropertyExpression> Key) : OwlAxiom;

    /// <param name="Chain">One property, or several that are followed in turn.</param>
    internal sealed record SubPropertyOf(Items<PropertyExpression> Chain, PropertyExpression Super) : OwlAxiom;

    internal sealed record EquivalentProperties(Items<PropertyExpression> Members) : OwlAxiom;

    internal sealed record DisjointProperties(Items<PropertyExpression> Members) : OwlAxiom;

    internal sealed record InverseOf(PropertyExpression Property, PropertyExpression Inverse) : OwlAxiom;

    internal sealed record Domain(PropertyExpression Property, Concept Class) : OwlAxiom;

    internal sealed record Range(PropertyExpression Property, Concept Class) : OwlAxiom;

    internal sealed record Characteristics(PropertyExpression Property, Items<Characteristic> Kinds) : OwlAxiom;

    internal sealed record Instance(Term Individual, Concept Class) : OwlAxiom;

    internal sealed record Fact(Term Subject, PropertyExpression Property, Term Target, bool IsNegative = false)
        : OwlAxiom;

    internal sealed record SameIndividual(Items<Term> Members) : OwlAxiom;

    internal sealed record DifferentIndividuals(Items<Term> Members) : OwlAxiom;
}

/// <summary>The names are Manchester keywords.</summary>
internal enum EntityKind
{
    Class,
    Datatype,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Individual,
}

/// <summary>The names are Manchester keywords.</summary>
internal enum Characteristic
{
    Functional,
    InverseFunctional,
    Reflexive,
    Irreflexive,
    Symmetric,
    Asymmetric,
    Transitive,
}
