using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Syntax.Formats.Daml;

/// <summary>
/// Gives the values of a DAML+OIL document their datatypes. RDF had no typed literals when DAML+OIL was written: a
/// value took its type from a node around it, or from its property's range.
/// </summary>
internal sealed class DamlValues(List<Triple> triples, DocumentBuilder document, ProgressMonitor monitor)
{
    private readonly TermTable terms = document.Terms;
    private readonly ILookup<int, Triple> about = triples.ToLookup(triple => triple.S);
    private readonly HashSet<int> datatypes = [];
    private readonly Dictionary<int, int> ranges = [];

    public List<Triple> Typed()
    {
        datatypes.UnionWith(triples.Select(DatatypeIn).Where(id => id >= Vocabulary.FirstFree && terms.IsIri(id)));
        Dictionary<int, int> literals = [];
        foreach (var node in triples.Select(triple => triple.O).Where(id => id < 0).Distinct())
        {
            if (about[node].Count() != 2)
                continue;
            var type = Value(node, Rdf.Type);
            var text = Value(node, Rdf.Value);
            if (IsPlain(text) && (IsXsd(type) || datatypes.Contains(type)))
                literals[node] = WithType(text, type);
        }
        if (datatypes.Count > 0)
        {
            var iris = datatypes.Select(id => $"<{terms.Decode(id).Value}>").Order(StringComparer.Ordinal);
            monitor.Warn(
                $"The datatypes {DamlMapping.Listed([.. iris])} "
                    + "are defined outside the file, so nothing is known of their values. "
                    + "Define them in OWL to reason about those."
            );
        }
        List<Triple> typed = [];
        foreach (var triple in triples.Where(triple => !literals.ContainsKey(triple.S)))
        {
            if (literals.TryGetValue(triple.O, out var literal))
                typed.AddRange(Stated(triple with { O = literal }));
            else
                typed.Add(triple with { O = TypedObject(triple) });
        }
        return typed;
    }

    /// <summary>
    /// A value of a type that XML Schema does not have denotes nothing, so its statement is described but not asserted.
    /// </summary>
    private Triple[] Stated(Triple triple)
    {
        if (terms.Decode(triple.O) is not { Datatype: { } datatype } value || !DamlNames.IsMissingFromXsd(datatype))
            return [triple];
        monitor.Warn(
            $"XML Schema has no datatype <{datatype}>, "
                + $"so the value '{value}' of <{terms.Decode(triple.P)}> was kept as an rdf:Statement and is not "
                + "asserted. Correct its datatype."
        );
        var node = document.NewBlank();
        return
        [
            new(node, Rdf.Type, Rdf.Statement),
            new(node, Rdf.Subject, triple.S),
            new(node, Rdf.Predicate, triple.P),
            new(node, Rdf.Object, triple.O),
        ];
    }

    private int DatatypeIn(Triple triple) =>
        triple.P switch
        {
            Rdf.Type when triple.O == Rdfs.Datatype => triple.S,
            Rdfs.Range when IsDataProperty(triple.S) => triple.O,
            Owl.AllValuesFrom
            or Owl.SomeValuesFrom
            or Owl.OnClass when IsDataProperty(Value(triple.S, Owl.OnProperty)) => triple.O,
            _ => Vocabulary.None,
        };

    private int TypedObject(Triple triple)
    {
        if (!IsPlain(triple.O))
            return triple.O;
        var type = triple.P switch
        {
            >= Owl.Cardinality and <= Owl.MaxQualifiedCardinality => Xsd.NonNegativeInteger,
            Owl.HasValue => RangeOf(Value(triple.S, Owl.OnProperty)),
            _ => RangeOf(triple.P),
        };
        return WithType(triple.O, type);
    }

    /// <summary>The XML Schema range of the property, or else of the nearest property above it.</summary>
    private int RangeOf(int property)
    {
        if (ranges.TryGetValue(property, out var known))
            return known;
        List<int> above = [property];
        HashSet<int> seen = [property];
        for (var at = 0; at < above.Count; at++)
        {
            monitor.ThrowIfCancelled();
            var current = above[at];
            var xsdRanges = Values(current, Rdfs.Range)
                .Where(range => Vocabulary.IsBuiltIn(range) && IsXsd(range))
                .ToList();
            if (xsdRanges.Count > 0)
                return ranges[property] = xsdRanges.Min();
            var parents = Values(current, Rdfs.SubPropertyOf).Concat(Values(current, Owl.EquivalentProperty));
            above.AddRange(parents.Where(seen.Add));
        }
        return ranges[property] = Xsd.String;
    }

    private int WithType(int text, int type) =>
        type == Xsd.String
            ? text
            : terms.Intern(Term.Literal(terms.Decode(text).Value.Trim(), terms.Decode(type).Value));

    private bool IsDataProperty(int id) => Values(id, Rdf.Type).Contains(Owl.DatatypeProperty);

    private bool IsPlain(int id) => id > 0 && terms.Key(id)[0] == TermKey.PlainString;

    private bool IsXsd(int id) =>
        id > 0 && terms.IsIri(id) && terms.Decode(id).Value.StartsWith(Xsd.Namespace, StringComparison.Ordinal);

    private int Value(int s, int p) => Values(s, p).FirstOrDefault();

    private IEnumerable<int> Values(int s, int p) => about[s].Where(triple => triple.P == p).Select(triple => triple.O);
}
