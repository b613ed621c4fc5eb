namespace MetaReasons.Engine.Terms;

/// <summary>The fixed ids of the owl: vocabulary.</summary>
internal static class Owl
{
    public const string Namespace = "http://www.w3.org/2002/07/owl#";

    public const int SameAs = 64;
    public const int DifferentFrom = 65;
    public const int Thing = 66;
    public const int Nothing = 67;
    public const int Class = 68;
    public const int ObjectProperty = 69;
    public const int DatatypeProperty = 70;
    public const int AnnotationProperty = 71;
    public const int OntologyProperty = 72;
    public const int FunctionalProperty = 73;
    public const int InverseFunctionalProperty = 74;
    public const int ReflexiveProperty = 75;
    public const int IrreflexiveProperty = 76;
    public const int SymmetricProperty = 77;
    public const int AsymmetricProperty = 78;
    public const int TransitiveProperty = 79;
    public const int Restriction = 80;
    public const int Ontology = 81;
    public const int NamedIndividual = 82;
    public const int AllDifferent = 83;
    public const int AllDisjointClasses = 84;
    public const int AllDisjointProperties = 85;
    public const int NegativePropertyAssertion = 86;
    public const int Axiom = 87;
    public const int Annotation = 88;
    public const int DataRange = 89;
    public const int DeprecatedClass = 90;
    public const int DeprecatedProperty = 91;
    public const int EquivalentClass = 92;
    public const int EquivalentProperty = 93;
    public const int DisjointWith = 94;
    public const int PropertyDisjointWith = 95;
    public const int DisjointUnionOf = 96;
    public const int InverseOf = 97;
    public const int PropertyChainAxiom = 98;
    public const int HasKey = 99;
    public const int IntersectionOf = 100;
    public const int UnionOf = 101;
    public const int ComplementOf = 102;
    public const int OneOf = 103;
    public const int DatatypeComplementOf = 104;
    public const int OnProperty = 105;
    public const int OnProperties = 106;
    public const int OnClass = 107;
    public const int OnDataRange = 108;
    public const int OnDatatype = 109;
    public const int WithRestrictions = 110;
    public const int SomeValuesFrom = 111;
    public const int AllValuesFrom = 112;
    public const int HasValue = 113;
    public const int HasSelf = 114;
    public const int Cardinality = 115;
    public const int MinCardinality = 116;
    public const int MaxCardinality = 117;
    public const int QualifiedCardinality = 118;
    public const int MinQualifiedCardinality = 119;
    public const int MaxQualifiedCardinality = 120;
    public const int Members = 121;
    public const int DistinctMembers = 122;
    public const int SourceIndividual = 123;
    public const int AssertionProperty = 124;
    public const int TargetIndividual = 125;
    public const int TargetValue = 126;
    public const int AnnotatedSource = 127;
    public const int AnnotatedProperty = 128;
    public const int AnnotatedTarget = 129;
    public const int Imports = 130;
    public const int VersionIRI = 131;
    public const int VersionInfo = 132;
    public const int PriorVersion = 133;
    public const int BackwardCompatibleWith = 134;
    public const int IncompatibleWith = 135;
    public const int Deprecated = 136;
    public const int TopObjectProperty = 137;
    public const int BottomObjectProperty = 138;
    public const int TopDataProperty = 139;
    public const int BottomDataProperty = 140;
    public const int Real = 141;
    public const int Rational = 142;

    /// <summary>The local names, in the order of their ids.</summary>
    public static readonly string[] LocalNames =
    [
        "sameAs",
        "differentFrom",
        "Thing",
        "Nothing",
        "Class",
        "ObjectProperty",
        "DatatypeProperty",
        "AnnotationProperty",
        "OntologyProperty",
        "FunctionalProperty",
        "InverseFunctionalProperty",
        "ReflexiveProperty",
        "IrreflexiveProperty",
        "SymmetricProperty",
        "AsymmetricProperty",
        "TransitiveProperty",
        "Restriction",
        "Ontology",
        "NamedIndividual",
        "AllDifferent",
        "AllDisjointClasses",
        "AllDisjointProperties",
        "NegativePropertyAssertion",
        "Axiom",
        "Annotation",
        "DataRange",
        "DeprecatedClass",
        "DeprecatedProperty",
        "equivalentClass",
        "equivalentProperty",
        "disjointWith",
        "propertyDisjointWith",
        "disjointUnionOf",
        "inverseOf",
        "propertyChainAxiom",
        "hasKey",
        "intersectionOf",
        "unionOf",
        "complementOf",
        "oneOf",
        "datatypeComplementOf",
        "onProperty",
        "onProperties",
        "onClass",
        "onDataRange",
        "onDatatype",
        "withRestrictions",
        "someValuesFrom",
        "allValuesFrom",
        "hasValue",
        "hasSelf",
        "cardinality",
        "minCardinality",
        "maxCardinality",
        "qualifiedCardinality",
        "minQualifiedCardinality",
        "maxQualifiedCardinality",
        "members",
        "distinctMembers",
        "sourceIndividual",
        "assertionProperty",
        "targetIndividual",
        "targetValue",
        "annotatedSource",
        "annotatedProperty",
        "annotatedTarget",
        "imports",
        "versionIRI",
        "versionInfo",
        "priorVersion",
        "backwardCompatibleWith",
        "incompatibleWith",
        "deprecated",
        "topObjectProperty",
        "bottomObjectProperty",
        "topDataProperty",
        "bottomDataProperty",
        "real",
        "rational",
    ];
}
