using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Daml;

/// <summary>The vocabulary of DAML+OIL, and what OWL calls each term.</summary>
internal static class DamlNames
{
    private static readonly string[] Namespaces =
    [
        "http://www.daml.org/2001/03/daml+oil#",
        "http://www.daml.org/2000/12/daml+oil#",
        "http://www.w3.org/2001/10/daml+oil#",
    ];

    private static readonly (string Old, string New)[] Moved =
    [
        ("http://www.w3.org/2000/10/XMLSchema#", Xsd.Namespace),
        ("http://www.w3.org/2000/08/XMLSchema#", Xsd.Namespace),
        ("http://www.w3.org/1999/XMLSchema#", Xsd.Namespace),
        ("http://www.w3.org/1999/XMLSchema-datatypes#", Xsd.Namespace),
        ("http://www.w3.org/TR/1999/PR-rdf-schema-19990303#", Rdfs.Namespace),
    ];

    /// <summary>The name of a DAML+OIL term without its namespace, or null for any other term.</summary>
    public static string? LocalName(TermSource terms, int id)
    {
        // Searching the key first saves decoding nearly every term.
        if (id < Vocabulary.FirstFree || terms.Key(id).IndexOf("/daml+oil#"u8) <= 0)
            return null;
        if (terms.Decode(id) is not { Kind: TermKind.Iri, Value: var iri })
            return null;
        var found = Array.Find(Namespaces, space => iri.StartsWith(space, StringComparison.Ordinal));
        return found is null ? null : iri[found.Length..];
    }

    /// <summary>The IRI in today's XML Schema or RDF Schema namespace, if it is in that of a draft.</summary>
    public static string Current(string iri)
    {
        foreach (var (old, current) in Moved)
        {
            if (iri.StartsWith(old, StringComparison.Ordinal))
                return current + Renamed(iri[old.Length..]);
        }
        return iri;
    }

    /// <summary>True for an IRI in the namespace of XML Schema that is not one of its datatypes.</summary>
    public static bool IsMissingFromXsd(string datatype)
    {
        if (!datatype.StartsWith(Xsd.Namespace, StringComparison.Ordinal))
            return false;
        var name = datatype[Xsd.Namespace.Length..];
        var isForXmlOnly =
            name is "QName" or "NOTATION" or "ID" or "IDREF" or "IDREFS" or "ENTITY" or "ENTITIES" or "NMTOKENS";
        return !isForXmlOnly && !Xsd.LocalNames.Contains(name);
    }

    public static bool IsAnnotation(string name) =>
        name is "versionInfo" or "label" or "comment" or "seeAlso" or "isDefinedBy";

    /// <summary>The OWL term for a DAML+OIL name, or <see cref="Vocabulary.None"/> if no single term matches.</summary>
    public static int InOwl(string name) =>
        name switch
        {
            "Class" => Owl.Class,
            "Datatype" => Rdfs.Datatype,
            "Thing" => Owl.Thing,
            "Nothing" => Owl.Nothing,
            "Literal" => Rdfs.Literal,
            "Restriction" => Owl.Restriction,
            "Ontology" => Owl.Ontology,
            "Property" => Rdf.Property,
            "ObjectProperty" => Owl.ObjectProperty,
            "DatatypeProperty" => Owl.DatatypeProperty,
            "TransitiveProperty" => Owl.TransitiveProperty,
            "UniqueProperty" => Owl.FunctionalProperty,
            "UnambiguousProperty" => Owl.InverseFunctionalProperty,
            "Disjoint" => Owl.AllDisjointClasses,
            "List" => Rdf.List,
            "nil" => Rdf.Nil,
            "first" => Rdf.First,
            "rest" => Rdf.Rest,
            "type" => Rdf.Type,
            "value" => Rdf.Value,
            "subClassOf" => Rdfs.SubClassOf,
            "subPropertyOf" => Rdfs.SubPropertyOf,
            "domain" => Rdfs.Domain,
            "range" => Rdfs.Range,
            "label" => Rdfs.Label,
            "comment" => Rdfs.Comment,
            "seeAlso" => Rdfs.SeeAlso,
            "isDefinedBy" => Rdfs.IsDefinedBy,
            "versionInfo" => Owl.VersionInfo,
            "imports" => Owl.Imports,
            "sameClassAs" => Owl.EquivalentClass,
            "samePropertyAs" => Owl.EquivalentProperty,
            "sameIndividualAs" or "equivalentTo" => Owl.SameAs,
            "differentIndividualFrom" => Owl.DifferentFrom,
            "disjointWith" => Owl.DisjointWith,
            "inverseOf" => Owl.InverseOf,
            "unionOf" => Owl.UnionOf,
            "disjointUnionOf" => Owl.DisjointUnionOf,
            "intersectionOf" => Owl.IntersectionOf,
            "complementOf" => Owl.ComplementOf,
            "oneOf" => Owl.OneOf,
            "onProperty" => Owl.OnProperty,
            "toClass" => Owl.AllValuesFrom,
            "hasClass" => Owl.SomeValuesFrom,
            "hasValue" => Owl.HasValue,
            "hasClassQ" => Owl.OnClass,
            "cardinality" => Owl.Cardinality,
            "minCardinality" => Owl.MinCardinality,
            "maxCardinality" => Owl.MaxCardinality,
            "cardinalityQ" => Owl.QualifiedCardinality,
            "minCardinalityQ" => Owl.MinQualifiedCardinality,
            "maxCardinalityQ" => Owl.MaxQualifiedCardinality,
            _ => Vocabulary.None,
        };

    private static string Renamed(string draftName) =>
        draftName switch
        {
            "timeInstant" => "dateTime",
            "timeDuration" => "duration",
            "uriReference" => "anyURI",
            "year" => "gYear",
            "month" => "gYearMonth",
            _ => draftName,
        };
}
