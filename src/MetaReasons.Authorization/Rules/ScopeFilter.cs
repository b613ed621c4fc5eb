using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Turns a data range into a SPARQL test. Numbers count by value whatever their datatype, unlike in OWL: a Deny for
/// "xsd:decimal[&lt; 0.5]" must not miss a score that was stored as a double.
/// </summary>
internal sealed class ScopeFilter(ManchesterPrinter shown)
{
    private static readonly Dictionary<string, (decimal? Least, decimal? Most)> Integers = new()
    {
        ["integer"] = (null, null),
        ["nonNegativeInteger"] = (0, null),
        ["positiveInteger"] = (1, null),
        ["nonPositiveInteger"] = (null, 0),
        ["negativeInteger"] = (null, -1),
        ["long"] = (long.MinValue, long.MaxValue),
        ["int"] = (int.MinValue, int.MaxValue),
        ["short"] = (short.MinValue, short.MaxValue),
        ["byte"] = (sbyte.MinValue, sbyte.MaxValue),
        ["unsignedLong"] = (0, ulong.MaxValue),
        ["unsignedInt"] = (0, uint.MaxValue),
        ["unsignedShort"] = (0, ushort.MaxValue),
        ["unsignedByte"] = (0, byte.MaxValue),
    };

    public string Of(Concept range, string node) =>
        range switch
        {
            Concept.Named(var iri) => Is(iri, node),
            Concept.Faceted(var iri, var facets) => Join(
                "&&",
                [Is(iri, node), .. facets.Select(facet => Meets(facet, iri, node) ?? throw Misfit(facet, range))]
            ),
            Concept.And(var parts) => Join("&&", parts.Select(part => Of(part, node))),
            Concept.Or(var parts) => Join("||", parts.Select(part => Of(part, node))),
            Concept.OneOf(var members) => Join("||", members.Select(member => $"{node} = {Constant(member)}")),
            _ => throw ScopeQuery.Unsupported(shown.Print(range), "a scope takes no 'not'"),
        };

    /// <summary>
    /// The test for a rule's scope. A literal of none of the range's datatypes is compared with a bound all the same,
    /// so that a date which was loaded as text is a failure, and does not slip out of a Deny.
    /// </summary>
    public string Strict(Concept range, string node)
    {
        List<Concept> parts = [.. PartsOf(range)];
        var datatypes = parts
            .Select(part => (part as Concept.Named)?.Iri ?? (part as Concept.Faceted)?.Datatype)
            .OfType<string>()
            .ToList();
        var limit = parts
            .OfType<Concept.Faceted>()
            .SelectMany(part => part.Facets)
            .FirstOrDefault(facet => facet.Symbol is ['<' or '>', ..])
            ?.Limit;
        var isListed = Join(
            "||",
            datatypes
                .Select(datatype => Family(datatype) == "number" ? $"isNumeric({node})" : Is(datatype, node))
                .DefaultIfEmpty("false")
        );

        var test = Guarded(range, node);
        if (limit is not null)
            test = $"({test} || (!{isListed} && {node} < {Constant(limit)}))";
        return $"isLiteral({node}) && {test}";
    }

    private static IEnumerable<Concept> PartsOf(Concept range) =>
        range switch
        {
            Concept.And(var parts) => parts.SelectMany(PartsOf),
            Concept.Or(var parts) => parts.SelectMany(PartsOf),
            _ => [range],
        };

    /// <summary>The test of a whole number would fail on text, which is simply not one.</summary>
    private string Guarded(Concept range, string node) =>
        Of(range, node).Replace($"({node} = FLOOR(", $"(isNumeric({node}) && {node} = FLOOR(");

    private string Is(string datatype, string node) =>
        Family(datatype) switch
        {
            "number" when Integers.TryGetValue(LocalName(datatype), out var limits) => IsWholeNumber(
                node,
                limits.Least,
                limits.Most
            ),
            "number" => $"isNumeric({node})",
            "Literal" => $"isLiteral({node})",
            "PlainLiteral" => $"DATATYPE({node}) IN (<{Term.XsdString}>, <{Term.LangString}>)",
            "dateTime" => $"DATATYPE({node}) IN (<{Xsd.Namespace}dateTime>, <{Xsd.Namespace}dateTimeStamp>)",
            "string" or "langString" or "boolean" or "date" or "anyURI" or "dateTimeStamp" =>
                $"DATATYPE({node}) = <{datatype}>",
            _ => throw ScopeQuery.Unsupported(
                shown.Print(Term.Iri(datatype)),
                "a scope does not know the values of this datatype"
            ),
        };

    private static string IsWholeNumber(string node, decimal? least, decimal? most)
    {
        var atLeast = least is null ? "" : FormattableString.Invariant($" && {node} >= {least}");
        var atMost = most is null ? "" : FormattableString.Invariant($" && {node} <= {most}");
        return $"({node} = FLOOR({node}){atLeast}{atMost})";
    }

    /// <summary>Null for a facet that no value of the datatype could meet.</summary>
    private static string? Meets(Facet facet, string datatype, string node) =>
        (facet.Symbol, Family(datatype), Family(facet.Limit.Datatype!)) switch
        {
            _ when new Value(facet.Limit).Kind == ValueKind.Other => null,


            (['<' or '>', ..], "number", "number")
            or
            (['<' or '>', ..], "date", "date")
            or (['<' or '>', ..], "dateTime" or "dateTimeStamp", "dateTime" or "dateTimeStamp") =>
                $"{node} {facet.Symbol} {Constant(facet.Limit)}",
            (_, not ("string" or "PlainLiteral" or "langString" or "anyURI"), _) => null,
            ("length", _, "number") => $"STRLEN(STR({node})) = {Constant(facet.Limit)}",
            ("minLength", _, "number") => $"STRLEN(STR({node})) >= {Constant(facet.Limit)}",
            ("maxLength", _, "number") => $"STRLEN(STR({node})) <= {Constant(facet.Limit)}",
            ("pattern", _, "string") => $"REGEX(STR({node}), {Constant(Term.Literal($"^({facet.Limit.Value})$"))})",
            ("langRange", "PlainLiteral" or "langString", "string") =>
                $"langMatches(LANG({node}), {Constant(facet.Limit)})",
            _ => null,
        };

    private static string Constant(Term literal) => PrefixMap.Empty.Shorten(literal);

    private MrException Misfit(Facet facet, Concept range) =>
        Errors.Invalid(
            $"No value can meet '{facet.Symbol} {shown.Print(facet.Limit)}' in '{shown.Print(range)}'. "
                + "Give a facet and a limit that suit the datatype."
        );

    private static string Family(string datatype)
    {
        var name = LocalName(datatype);
        var isNumber = name is "decimal" or "double" or "float" or "real" or "rational" || Integers.ContainsKey(name);
        return isNumber ? "number" : name;
    }

    private static string LocalName(string datatype) =>
        new Concept.Named(datatype).IsData ? datatype[(datatype.IndexOf('#') + 1)..] : datatype;

    private static string Join(string symbol, IEnumerable<string> tests) => $"({string.Join($" {symbol} ", tests)})";
}
