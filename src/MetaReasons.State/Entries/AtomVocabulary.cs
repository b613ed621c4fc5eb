namespace MetaReasons.State.Entries;

/// <summary>The IRIs under which provenance atoms are RDF.</summary>
internal static class AtomVocabulary
{
    public const string Namespace = "urn:metareasons:provenance#";
    public const string Elements = "http://purl.org/dc/elements/1.1/";
    public const string ForDataset = Namespace + "prov-for-dataset";

    /// <summary>The graph that is made on demand from the atoms.</summary>
    public const string Graph = MetaTerms.Core + "provenance";

    /// <summary>The property that leads from a dataset to its atoms. Only -DatasetWhere reads it.</summary>
    public const string HasAtom = MetaTerms.Core + "hasAtom";

    private const string OwnAttributes = "urn:metareasons:attribute:";

    public static readonly ProvenanceTypeEntry DublinCore = new([
        "contributor",
        "coverage",
        "creator",
        "date",
        "description",
        "format",
        "identifier",
        "language",
        "publisher",
        "relation",
        "rights",
        "source",
        "subject",
        "title",
        "type",
    ])
    {
        Id = 0,
        Name = "DublinCore",
    };

    public static string Property(string type, string attribute) =>
        type == DublinCore.Name
            ? Elements + attribute
            : $"{OwnAttributes}{Uri.EscapeDataString(type)}#{Uri.EscapeDataString(attribute)}";

    /// <summary>The name and the IRI of each attribute of each type.</summary>
    public static IEnumerable<(string Name, string Iri)> Attributes(Catalog catalog) =>
        from type in catalog.Of<ProvenanceTypeEntry>().Prepend(DublinCore)
        from name in type.Attributes
        select (name, Property(type.Name, name));

    /// <summary>Those of a query's IRIs that do not just speak of atoms.</summary>
    public static IEnumerable<string> Without(IEnumerable<string> iris, Catalog catalog) =>
        iris.Contains(Graph) ? iris.Except([Graph, ForDataset, .. Attributes(catalog).Select(each => each.Iri)]) : iris;
}
