using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Writes an axiom or an expression as one line of Manchester syntax, which reads back as the same tree.
/// </summary>
/// <param name="name">Writes an IRI.</param>
internal sealed partial class ManchesterPrinter(Func<string, string> name)
{
    public static readonly ManchesterPrinter FullIris = new(iri => $"<{iri}>");

    /// <summary>The number or truth value that a word without quotes stands for, if any.</summary>
    public static Term? BareLiteral(string word)
    {
        if (word is "true" or "false")
            return Term.Literal(word, Xsd.Namespace + "boolean");
        if (!Number().IsMatch(word))
            return null;
        if (word[^1] is 'f' or 'F')
            return Term.Literal(word[..^1], Xsd.Namespace + "float");
        if (word.AsSpan().ContainsAny('e', 'E'))
            return Term.Literal(word, Xsd.Namespace + "double");
        return Term.Literal(word, Xsd.Namespace + (word.Contains('.') ? "decimal" : "integer"));
    }

    public string Print(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration(var kind, var iri) => $"{kind}: {name(iri)}",
            OwlAxiom.SubClassOf(var sub, var super) => $"{Print(sub)} SubClassOf {Print(super)}",
            OwlAxiom.EquivalentClasses(var members) => Among(
                members.Select(Print),
                "EquivalentTo",
                "EquivalentClasses"
            ),
            OwlAxiom.DisjointClasses(var members) => Among(members.Select(Print), "DisjointWith", "DisjointClasses"),
            OwlAxiom.DisjointUnion(var whole, var members) =>
                $"{Print(whole)} DisjointUnionOf {List(members.Select(Print))}",
            OwlAxiom.HasKey(var type, var key) => $"{Print(type)} HasKey {List(key.Select(Print))}",
            OwlAxiom.SubPropertyOf(var chain, var super) =>
                $"{string.Join(" o ", chain.Select(Print))} SubPropertyOf {Print(super)}",
            OwlAxiom.EquivalentProperties(var members) => $"EquivalentProperties: {List(members.Select(Print))}",
            OwlAxiom.DisjointProperties(var members) => $"DisjointProperties: {List(members.Select(Print))}",
            OwlAxiom.InverseOf(var property, var inverse) => $"{Print(property)} InverseOf {Print(inverse)}",
            OwlAxiom.Domain(var property, var type) => $"{Print(property)} Domain {Print(type)}",
            OwlAxiom.Range(var property, var type) => $"{Print(property)} Range {Print(type)}",
            OwlAxiom.Characteristics(var property, [var kind]) => $"{kind}: {Print(property)}",
            OwlAxiom.Characteristics(var property, var kinds) =>
                $"{Print(property)} Characteristics: {string.Join(", ", kinds)}",
            OwlAxiom.Instance(var individual, var type) => $"{Print(individual)} Type {Print(type)}",
            OwlAxiom.Fact(var subject, var property, var target, var negative) =>
                $"{Print(subject)} {(negative ? "not " : "")}{Print(property)} {Print(target)}",
            OwlAxiom.SameIndividual(var members) => Among(members.Select(Print), "SameAs", "SameIndividual"),
            OwlAxiom.DifferentIndividuals(var members) => Among(
                members.Select(Print),
                "DifferentFrom",
                "DifferentIndividuals"
            ),
            _ => throw new UnreachableException(),
        };

    public string Print(Concept concept) =>
        concept switch
        {
            Concept.Named(var iri) => name(iri),
            Concept.Faceted(var datatype, var facets) =>
                $"{name(datatype)}[{List(facets.Select(facet => $"{facet.Symbol} {Print(facet.Limit)}"))}]",
            Concept.And(var parts) => string.Join(" and ", parts.Select(Operand)),
            Concept.Or(var parts) => string.Join(" or ", parts.Select(Operand)),
            Concept.Not(var operand) => $"not {Operand(operand)}",
            Concept.OneOf(var members) => $"{{{List(members.Select(Print))}}}",
            Concept.Some(var property, var filler) => $"{Print(property)} some {Operand(filler)}",
            Concept.Only(var property, var filler) => $"{Print(property)} only {Operand(filler)}",
            Concept.Value(var property, var target) => $"{Print(property)} value {Print(target)}",
            Concept.Self(var property) => $"{Print(property)} Self",
            Concept.Cardinality cardinality => Cardinality(cardinality),
            _ => throw new UnreachableException(),
        };

    public string Print(PropertyExpression property) => (property.IsInverse ? "inverse " : "") + name(property.Iri);

    public string Print(Term term)
    {
        if (term.Kind == TermKind.Iri)
            return name(term.Value);
        if (term is not { Kind: TermKind.Literal, Language: null, Datatype: { } datatype and not Term.XsdString })
            return PrefixMap.Empty.Shorten(term);
        var needsNoQuotes = term.Equals(BareLiteral(term.Value));
        return needsNoQuotes ? term.Value : $"{Print(Term.Literal(term.Value))}^^{name(datatype)}";
    }

    private string Cardinality(Concept.Cardinality cardinality)
    {
        var (property, bound, count, filler) = cardinality;
        var keyword = bound.ToString().ToLowerInvariant();
        var text = $"{Print(property)} {keyword} {count.ToString(CultureInfo.InvariantCulture)}";
        return filler is null ? text : $"{text} {Operand(filler)}";
    }

    private string Operand(Concept concept) =>
        concept is Concept.Named or Concept.Faceted or Concept.OneOf ? Print(concept) : $"({Print(concept)})";

    private static string List(IEnumerable<string> parts) => string.Join(", ", parts);

    /// <summary>Writes two parts with a keyword between them, and any other number as a list after a keyword.</summary>
    private static string Among(IEnumerable<string> parts, string between, string before)
    {
        var all = parts.ToList();
        return all is [var first, var second] ? $"{first} {between} {second}" : $"{before}: {List(all)}";
    }

    [GeneratedRegex(@"\A[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)([eE][+-]?[0-9]+)?[fF]?\z")]
    private static partial Regex Number();
}
