using System.Globalization;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// Reads class expressions, data ranges, properties and lists from RDF. A structure that is incomplete, ambiguous,
/// cyclic, too deep or too large reads as null. One instance serves one axiom or expression.
/// </summary>
/// <param name="graph">The statements.</param>
/// <param name="terms">Their terms.</param>
/// <param name="whole">
/// Given when a whole ontology is read: its datatypes are then expanded, and the looser forms of OWL 1 accepted.
/// </param>
internal sealed class ExpressionReader(StatementSet graph, TermSource terms, Entities? whole = null)
{
    /// <summary>Shared nodes can make a tree exponentially larger than its graph.</summary>
    private const int MaxNodes = 1_000_000;

    private static readonly int[] Constructors = [.. Vocabulary.Constructors, Owl.WithRestrictions];

    private int nodes;
    private int depth;

    /// <summary>The statements read so far, some perhaps twice. Kept only for a whole ontology.</summary>
    public List<Triple> Used { get; } = [];

    public static bool IsConstructor(int predicate) => Constructors.Contains(predicate);

    /// <summary>Reads a class expression or a data range.</summary>
    public Concept? Class(int node)
    {
        if (node == Vocabulary.None)
            return null;
        if (terms.IsIri(node))
            return Named(node);
        var constructors = ConstructorsOf(node);
        return constructors switch
        {
            [] => null,
            [var only] => Build(only),
            _ => Conjoined(constructors),
        };
    }

    /// <summary>Reads the definition that a statement with a constructor gives to a named class.</summary>
    public Concept? Definition(Triple triple)
    {
        if (whole is null || !IsConstraint(triple))
            return Build(triple);
        var constraints = ConstructorsOf(triple.S).FindAll(IsConstraint);
        return constraints.Count > 1 ? Conjoined(constraints) : Build(triple);
    }

    /// <summary>The expression that a statement with a constructor makes of its subject, named or not.</summary>
    private Concept? Build(Triple triple)
    {
        Use(triple);
        depth++;
        var isWithinLimits = depth < Concept.MostDepth && ++nodes <= MaxNodes;
        var concept = isWithinLimits ? Construct(triple.S, triple.P, triple.O) : null;
        depth--;
        return concept;
    }

    public PropertyExpression? Property(int node)
    {
        if (node == Vocabulary.None)
            return null;
        if (terms.IsIri(node))
            return new(terms.Decode(node).Value);
        var inverse = Value(node, Owl.InverseOf);
        if (inverse == Vocabulary.None || !terms.IsIri(inverse))
            return null;
        return new(terms.Decode(inverse).Value, IsInverse: true);
    }

    public Items<Concept>? Classes(int list) => List(list, Class);

    public Items<Term>? Individuals(int list) => List(list, terms.Decode);

    public Items<PropertyExpression>? Properties(int list) =>
        List(list, node => (object?)Property(node)) is { } items ? [.. items.Cast<PropertyExpression>()] : null;

    /// <summary>The one object, or <see cref="Vocabulary.None"/> if there are none or several.</summary>
    public int Value(int node, int predicate) =>
        graph.Match(node, predicate, Vocabulary.None).Take(2).ToList() is [var only] ? Use(only).O : Vocabulary.None;

    /// <summary>The <see cref="Value"/> of the first predicate, or failing that of the second.</summary>
    public int EitherValue(int node, int first, int second)
    {
        var value = Value(node, first);
        return value != Vocabulary.None ? value : Value(node, second);
    }

    /// <summary>True for a statement that says what a restriction demands of its property's values.</summary>
    private static bool IsConstraint(Triple triple) =>
        triple.P is >= Owl.SomeValuesFrom and <= Owl.MaxQualifiedCardinality;

    private Triple Use(Triple triple)
    {
        if (whole is not null)
            Used.Add(triple);
        return triple;
    }

    private List<Triple> ConstructorsOf(int node) =>
        [.. graph.Match(node, Vocabulary.None, Vocabulary.None).Where(each => IsConstructor(each.P))];

    /// <summary>
    /// Reads a class or a datatype by its name. A datatype that the ontology defines is replaced by its definition.
    /// </summary>
    private Concept? Named(int node)
    {
        if (whole is null || !whole.Datatypes.Contains(node))
            return new Concept.Named(terms.Decode(node).Value);
        if (whole.Definitions.TryGetValue(node, out var definition))
            return Build(definition);

        // A restriction without facets means the datatype itself, and cannot be taken for a class.
        return new Concept.Faceted(terms.Decode(node).Value, []);
    }

    /// <summary>OWL 1 and DAML+OIL files put several constraints on one restriction, and mean them all.</summary>
    private Concept.And? Conjoined(List<Triple> constraints)
    {
        if (whole is null || !constraints.TrueForAll(IsConstraint))
            return null;
        var parts = constraints.ConvertAll(Build);
        return parts.Contains(null) ? null : new([.. parts.OfType<Concept>()]);
    }

    private Concept? Construct(int node, int predicate, int value) =>
        predicate switch
        {
            Owl.EquivalentClass => Class(value),
            Owl.IntersectionOf when value == Rdf.Nil && whole is not null => Concept.Thing,
            Owl.UnionOf or Owl.OneOf when value == Rdf.Nil && whole is not null => Concept.Nothing,
            Owl.IntersectionOf => Combined(value, parts => new Concept.And(parts)),
            Owl.UnionOf => Combined(value, parts => new Concept.Or(parts)),
            Owl.ComplementOf or Owl.DatatypeComplementOf => Class(value) is { } operand
                ? new Concept.Not(operand)
                : null,
            Owl.OneOf => Individuals(value) is { } members ? new Concept.OneOf(members) : null,
            Owl.WithRestrictions => Faceted(node, value),
            _ => RestrictedProperty(node) is { } property ? Restriction(node, property, predicate, value) : null,
        };

    /// <summary>Reads an intersection or a union. That of one class is the class itself.</summary>
    private Concept? Combined(int list, Func<Items<Concept>, Concept> combine) =>
        Classes(list) switch
        {
            null => null,
            [var only] => only,
            var parts => combine(parts),
        };

    private Concept.Faceted? Faceted(int node, int facetList)
    {
        if (Class(Value(node, Owl.OnDatatype)) is not Concept.Named datatype)
            return null;
        return List(facetList, FacetOf) is { } facets ? new(datatype.Iri, facets) : null;
    }

    /// <summary>
    /// OWL 2 defines no data range over several values, so owl:onProperties makes sense with one property only.
    /// </summary>
    private PropertyExpression? RestrictedProperty(int node) =>
        Property(Value(node, Owl.OnProperty))
        ?? (Properties(Value(node, Owl.OnProperties)) is [var only] ? only : null);

    private Concept? Restriction(int node, PropertyExpression property, int predicate, int value) =>
        predicate switch
        {
            Owl.SomeValuesFrom => Class(value) is { } filler ? new Concept.Some(property, filler) : null,
            Owl.AllValuesFrom => Class(value) is { } filler ? new Concept.Only(property, filler) : null,
            Owl.HasValue => new Concept.Value(property, terms.Decode(value)),
            Owl.HasSelf => terms.Decode(value) is { Kind: TermKind.Literal, Value: "true" or "1" }
                ? new Concept.Self(property)
                : null,
            Owl.MinCardinality or Owl.MaxCardinality or Owl.Cardinality => Cardinality(
                property,
                predicate,
                value,
                null
            ),
            _ => Class(EitherValue(node, Owl.OnClass, Owl.OnDataRange)) is { } filler
                ? Cardinality(property, predicate, value, filler)
                : null,
        };

    private Concept.Cardinality? Cardinality(PropertyExpression property, int predicate, int value, Concept? filler)
    {
        if (!terms.IsLiteral(value))
            return null;
        var text = terms.Decode(value).Value;
        if (!int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count) || count < 0)
            return null;
        var bound = predicate switch
        {
            Owl.MinCardinality or Owl.MinQualifiedCardinality => Bound.Min,
            Owl.MaxCardinality or Owl.MaxQualifiedCardinality => Bound.Max,
            _ => Bound.Exactly,
        };
        return new(property, bound, count, filler);
    }

    private Facet? FacetOf(int node)
    {
        var facets =
            from triple in graph.Match(node, Vocabulary.None, Vocabulary.None)
            where terms.IsLiteral(triple.O)
            join facet in Facet.Iris on terms.Decode(triple.P).Value equals facet.Value
            select new Facet(facet.Key, terms.Decode(Use(triple).O));
        return facets.ToList() is [var only] ? only : null;
    }

    /// <summary>
    /// Reads each item of an RDF list. Null if the list is malformed or empty, since no construct takes an empty one.
    /// </summary>
    private Items<T>? List<T>(int cell, Func<int, T?> read)
        where T : class
    {
        List<T> items = [];
        HashSet<int> seen = [Vocabulary.None];
        for (; cell != Rdf.Nil; cell = Value(cell, Rdf.Rest))
        {
            if (!seen.Add(cell) || ++nodes > MaxNodes)
                return null;
            var first = Value(cell, Rdf.First);
            if (first == Vocabulary.None || read(first) is not { } item)
                return null;
            items.Add(item);
        }
        return items.Count == 0 ? null : [.. items];
    }
}
