namespace MetaReasons.Engine.Terms;

/// <summary>
/// The terms that have the same id in every table, so that rules can name them as constants.
/// The ids are part of the store format.
/// </summary>
internal static class Vocabulary
{
    /// <summary>No term: a wildcard in a pattern, an unbound variable, or a failed look-up.</summary>
    public const int None = 0;

    /// <summary>The first id that a table gives out.</summary>
    public const int FirstFree = 256;

    private static readonly string?[] IriById = Iris();

    /// <summary>
    /// The built-in annotation properties of OWL 2. Access depends on this list: a statement that annotates a class or
    /// a property with one of them counts as schema.
    /// </summary>
    // csharpier-ignore
    public static ReadOnlySpan<int> AnnotationProperties =>
    [
        Rdfs.Label, Rdfs.Comment, Rdfs.SeeAlso, Rdfs.IsDefinedBy,
        Owl.Deprecated, Owl.VersionInfo, Owl.PriorVersion, Owl.BackwardCompatibleWith, Owl.IncompatibleWith,
    ];

    /// <summary>
    /// The predicates that make their subject a class expression or a data range. A datatype restriction is left out:
    /// it has two such predicates, owl:onDatatype and owl:withRestrictions, and each reader goes by one of them.
    /// </summary>
    // csharpier-ignore
    public static ReadOnlySpan<int> Constructors =>
    [
        Owl.IntersectionOf, Owl.UnionOf, Owl.ComplementOf, Owl.OneOf,
        Owl.SomeValuesFrom, Owl.AllValuesFrom, Owl.HasValue, Owl.MaxCardinality, Owl.MaxQualifiedCardinality,
        Owl.HasSelf, Owl.Cardinality, Owl.MinCardinality, Owl.QualifiedCardinality, Owl.MinQualifiedCardinality,
        Owl.DatatypeComplementOf,
    ];

    public static bool IsBuiltIn(int id) => id < FirstFree;

    /// <summary>The IRI of a built-in id that is in use.</summary>
    public static string IriOf(int id) => IriById[id]!;

    /// <summary>The IRI of each built-in id; null where the id is unused.</summary>
    public static string?[] Iris()
    {
        var iris = new string?[FirstFree];
        Place(Rdf.Type, Rdf.Namespace, Rdf.LocalNames);
        Place(Rdfs.SubClassOf, Rdfs.Namespace, Rdfs.LocalNames);
        Place(Owl.SameAs, Owl.Namespace, Owl.LocalNames);
        Place(Xsd.String, Xsd.Namespace, Xsd.LocalNames);
        return iris;

        void Place(int first, string space, string[] names)
        {
            for (var i = 0; i < names.Length; i++)
                iris[first + i] = space + names[i];
        }
    }
}
