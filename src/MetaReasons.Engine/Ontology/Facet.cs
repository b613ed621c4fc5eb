using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>One limit of a datatype restriction, such as <c>minLength 3</c>.</summary>
/// <param name="Symbol">A key of <see cref="Iris"/>, or the IRI of a facet that OWL 2 lacks.</param>
internal sealed record Facet(string Symbol, Term Limit)
{
    public static readonly IReadOnlyDictionary<string, string> Iris = new Dictionary<string, string>
    {
        [">="] = Xsd.Namespace + "minInclusive",
        [">"] = Xsd.Namespace + "minExclusive",
        ["<="] = Xsd.Namespace + "maxInclusive",
        ["<"] = Xsd.Namespace + "maxExclusive",
        ["length"] = Xsd.Namespace + "length",
        ["minLength"] = Xsd.Namespace + "minLength",
        ["maxLength"] = Xsd.Namespace + "maxLength",
        ["pattern"] = Xsd.Namespace + "pattern",
        ["langRange"] = Rdf.Namespace + "langRange",
    };
}
