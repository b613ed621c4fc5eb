using System.Globalization;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Reads class expressions, data ranges, properties and lists from RDF. A structure that is incomplete, ambiguous, cyclic,
/// too deep or too large reads as null. One instance serves one axiom or expression.
/// </summary>
internal sealed class ExpressionReader(StatementSet graph, TermSource terms)
{
    /// <summary>Shared nodes can make a tree exponentially larger than its graph.</summary>
    private const int MostNodes = 1_000_000;

    private static readonly int[] Constructors =
    [
        Owl.IntersectionOf, Owl.UnionOf, Owl.ComplementOf, Owl.DatatypeComplementOf, Owl.OneOf, Owl.WithRestrictions, Owl.SomeValuesFrom, Owl.AllValuesFrom, Owl.HasValue, Owl.HasSelf,
        Owl.MinCardinality, Owl.MaxCardinality, Owl.Cardinality, Owl.MinQualifiedCardinality, Owl.MaxQualifiedCardinality, Owl.QualifiedCardinality,
    ];

    private int nodes;
    private int depth;

    public static bool IsConstructor(int predicate) => Constructors.Contains(predicate);

    public Concept? Class(int node) => node == Vocabulary.None ? null
        : terms.IsIri(node) ? new Concept.Named(terms.Decode(node).Value)
        : graph.Match(node, Vocabulary.None, Vocabulary.None).Where(each => IsConstructor(each.P)).Take(2).ToList() is [var only] ? Built(only)
        : null;

    /// <summary>The expression that a statement with a constructor makes of its subject, named or not.</summary>
    public Concept? Built(Triple triple)
    {
        var concept = ++depth < Concept.MostDepth && ++nodes <= MostNodes ? Construct(triple.S, triple.P, triple.O) : null;
        depth--;
        return concept;
    }

    public PropertyExpression? Property(int node) => node == Vocabulary.None ? null
        : terms.IsIri(node) ? new(terms.Decode(node).Value)
        : Value(node, Owl.InverseOf) is not Vocabulary.None and var named && terms.IsIri(named) ? new(terms.Decode(named).Value, IsInverse: true)
        : null;

    public Items<Concept>? Classes(int list) => List(list, Class);

    public Items<Term>? Individuals(int list) => List(list, terms.Decode);

    public Items<PropertyExpression>? Properties(int list) =>
        List(list, node => (object?)Property(node)) is { } items ? [.. items.Cast<PropertyExpression>()] : null;

    /// <summary>The one object, or <see cref="Vocabulary.None"/> if there are none or several.</summary>
    public int Value(int node, int predicate) => graph.Match(node, predicate, Vocabulary.None).Take(2).ToList() is [var only] ? only.O : Vocabulary.None;

    private Concept? Construct(int node, int predicate, int value) => predicate switch
    {
        Owl.IntersectionOf => Classes(value) is { } parts ? parts is [var only] ? only : new Concept.And(parts) : null,
        Owl.UnionOf => Classes(value) is { } parts ? parts is [var only] ? only : new Concept.Or(parts) : null,
        Owl.ComplementOf or Owl.DatatypeComplementOf => Class(value) is { } operand ? new Concept.Not(operand) : null,
        Owl.OneOf => Individuals(value) is { } members ? new Concept.OneOf(members) : null,
        Owl.WithRestrictions => Class(Value(node, Owl.OnDatatype)) is Concept.Named(var datatype) && List(value, FacetOf) is { } facets ? new Concept.Faceted(datatype, facets) : null,
        _ => Restricted(node) is { } property ? Restriction(node, property, predicate, value) : null,
    };

    /// <summary>OWL 2 defines no data range over several values, so owl:onProperties makes sense with one property only.</summary>
    private PropertyExpression? Restricted(int node) => Property(Value(node, Owl.OnProperty)) ?? (Properties(Value(node, Owl.OnProperties)) is [var only] ? only : null);

    private Concept? Restriction(int node, PropertyExpression property, int predicate, int value) => predicate switch
    {
        Owl.SomeValuesFrom => Class(value) is { } filler ? new Concept.Some(property, filler) : null,
        Owl.AllValuesFrom => Class(value) is { } filler ? new Concept.Only(property, filler) : null,
        Owl.HasValue => new Concept.Value(property, terms.Decode(value)),
        Owl.HasSelf => terms.Decode(value) is { Kind: TermKind.Literal, Value: "true" or "1" } ? new Concept.Self(property) : null,
        Owl.MinCardinality or Owl.MaxCardinality or Owl.Cardinality => Counted(property, predicate, value, null),
        _ => Class(Value(node, Owl.OnClass) is not Vocabulary.None and var type ? type : Value(node, Owl.OnDataRange)) is { } filler ? Counted(property, predicate, value, filler) : null,
    };

    private Concept.Cardinality? Counted(PropertyExpression property, int predicate, int value, Concept? filler)
    {
        var bound = predicate is Owl.MinCardinality or Owl.MinQualifiedCardinality ? Bound.Min : predicate is Owl.MaxCardinality or Owl.MaxQualifiedCardinality ? Bound.Max : Bound.Exactly;
        return terms.IsLiteral(value) && int.TryParse(terms.Decode(value).Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) && count >= 0
            ? new(property, bound, count, filler)
            : null;
    }

    private Facet? FacetOf(int node) => (
        from triple in graph.Match(node, Vocabulary.None, Vocabulary.None)
        where terms.IsLiteral(triple.O)
        join facet in Facet.Iris on terms.Decode(triple.P).Value equals facet.Value
        select new Facet(facet.Key, terms.Decode(triple.O))).ToList() is [var only] ? only : null;

    /// <summary>Null for an empty list too, which no construct takes.</summary>
    private Items<T>? List<T>(int cell, Func<int, T?> read)
        where T : class
    {
        List<T> items = [];
        for (HashSet<int> seen = [Vocabulary.None]; cell != Rdf.Nil; cell = Value(cell, Rdf.Rest))
        {
            if (!seen.Add(cell) || ++nodes > MostNodes || Value(cell, Rdf.First) is not (not Vocabulary.None and var first) || read(first) is not { } item)
                return null;
            items.Add(item);
        }
        return items.Count == 0 ? null : [.. items];
    }
}
