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
    private const int MostNodes = 1_000_000;

    private static readonly int[] Constructors = [.. Vocabulary.Constructors, Owl.WithRestrictions];

    private int nodes;
    private int depth;

    /// <summary>The statements read so far, some perhaps twice. Kept only for a whole ontology.</summary>
    public List<Triple> Used { get; } = [];

    public static bool IsConstructor(int predicate) => Constructors.Contains(predicate);

    public Concept? Class(int node) =>
        node == Vocabulary.None ? null
        : terms.IsIri(node) ? Name(node)
        : ConstructorsOf(node) switch
        {
            [var only] => Built(only),
            [_, ..] and var several => Conjoined(several),
            _ => null,
        };

    /// <summary>What a named class is defined as by a statement with a constructor.</summary>
    public Concept? Definition(Triple triple) =>
        whole is not null
        && Constrains(triple)
        && ConstructorsOf(triple.S).FindAll(Constrains) is { Count: > 1 } several
            ? Conjoined(several)
            : Built(triple);

    /// <summary>The expression that a statement with a constructor makes of its subject, named or not.</summary>
    private Concept? Built(Triple triple)
    {
        Use(triple);
        var concept =
            ++depth < Concept.MostDepth && ++nodes <= MostNodes ? Construct(triple.S, triple.P, triple.O) : null;
        depth--;
        return concept;
    }

    public PropertyExpression? Property(int node) =>
        node == Vocabulary.None ? null
        : terms.IsIri(node) ? new(terms.Decode(node).Value)
        : Value(node, Owl.InverseOf) is not Vocabulary.None and var named && terms.IsIri(named)
            ? new(terms.Decode(named).Value, IsInverse: true)
        : null;

    public Items<Concept>? Classes(int list) => List(list, Class);

    public Items<Term>? Individuals(int list) => List(list, terms.Decode);

    public Items<PropertyExpression>? Properties(int list) =>
        List(list, node => (object?)Property(node)) is { } items ? [.. items.Cast<PropertyExpression>()] : null;

    /// <summary>The one object, or <see cref="Vocabulary.None"/> if there are none or several.</summary>
    public int Value(int node, int predicate) =>
        graph.Match(node, predicate, Vocabulary.None).Take(2).ToList() is [var only] ? Use(only).O : Vocabulary.None;

    private static bool Constrains(Triple triple) =>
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
    /// A datatype without a definition becomes a restriction without facets, which cannot be taken for a class.
    /// </summary>
    private Concept? Name(int node) =>
        whole is null || !whole.Datatypes.Contains(node) ? new Concept.Named(terms.Decode(node).Value)
        : whole.Definitions.TryGetValue(node, out var definition) ? Built(definition)
        : new Concept.Faceted(terms.Decode(node).Value, []);

    /// <summary>OWL 1 and DAML+OIL files put several constraints on one restriction, and mean them all.</summary>
    private Concept.And? Conjoined(List<Triple> constraints) =>
        whole is not null
        && constraints.TrueForAll(Constrains)
        && constraints.ConvertAll(Built) is var parts
        && !parts.Contains(null)
            ? new([.. parts.OfType<Concept>()])
            : null;

    private Concept? Construct(int node, int predicate, int value) =>
        predicate switch
        {
            Owl.EquivalentClass => Class(value),
            Owl.IntersectionOf when value == Rdf.Nil && whole is not null => Concept.Thing,
            Owl.UnionOf or Owl.OneOf when value == Rdf.Nil && whole is not null => Concept.Nothing,
            Owl.IntersectionOf => Classes(value) is { } parts
                ? parts is [var only]
                    ? only
                    : new Concept.And(parts)
                : null,
            Owl.UnionOf => Classes(value) is { } parts
                ? parts is [var only]
                    ? only
                    : new Concept.Or(parts)
                : null,
            Owl.ComplementOf or Owl.DatatypeComplementOf => Class(value) is { } operand
                ? new Concept.Not(operand)
                : null,
            Owl.OneOf => Individuals(value) is { } members ? new Concept.OneOf(members) : null,
            Owl.WithRestrictions => Class(Value(node, Owl.OnDatatype)) is Concept.Named(var datatype)
            && List(value, FacetOf) is { } facets
                ? new Concept.Faceted(datatype, facets)
                : null,
            _ => Restricted(node) is { } property ? Restriction(node, property, predicate, value) : null,
        };

    /// <summary>
    /// OWL 2 defines no data range over several values, so owl:onProperties makes sense with one property only.
    /// </summary>
    private PropertyExpression? Restricted(int node) =>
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
            Owl.MinCardinality or Owl.MaxCardinality or Owl.Cardinality => Counted(property, predicate, value, null),
            _ => Class(
                Value(node, Owl.OnClass) is not Vocabulary.None and var type ? type : Value(node, Owl.OnDataRange)
            )
                is { } filler
                ? Counted(property, predicate, value, filler)
                : null,
        };

    private Concept.Cardinality? Counted(PropertyExpression property, int predicate, int value, Concept? filler)
    {
        var bound =
            predicate is Owl.MinCardinality or Owl.MinQualifiedCardinality ? Bound.Min
            : predicate is Owl.MaxCardinality or Owl.MaxQualifiedCardinality ? Bound.Max
            : Bound.Exactly;
        return
            terms.IsLiteral(value)
            && int.TryParse(
                terms.Decode(value).Value,
                NumberStyles.Integer,
                CultureInfo.InvariantCulture,
                out var count
            )
            && count >= 0
            ? new(property, bound, count, filler)
            : null;
    }

    private Facet? FacetOf(int node) =>
        (
            from triple in graph.Match(node, Vocabulary.None, Vocabulary.None)
            where terms.IsLiteral(triple.O)
            join facet in Facet.Iris on terms.Decode(triple.P).Value equals facet.Value
            select new Facet(facet.Key, terms.Decode(Use(triple).O))
        ).ToList()
            is [var only]
            ? only
            : null;

    /// <summary>Null for an empty list too, which no construct takes.</summary>
    private Items<T>? List<T>(int cell, Func<int, T?> read)
        where T : class
    {
        List<T> items = [];
        for (HashSet<int> seen = [Vocabulary.None]; cell != Rdf.Nil; cell = Value(cell, Rdf.Rest))
        {
            if (
                !seen.Add(cell)
                || ++nodes > MostNodes
                || Value(cell, Rdf.First) is not (not Vocabulary.None and var first)
                || read(first) is not { } item
            )
                return null;
            items.Add(item);
        }
        return items.Count == 0 ? null : [.. items];
    }
}
