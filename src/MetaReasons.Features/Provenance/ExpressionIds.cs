using System.Globalization;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// Numbers the expressions of a graph, so that two get one number if they differ only in blank labels and in the order
/// of operands.
/// </summary>
/// <param name="numbers">Shared by the graphs that are to be compared.</param>
internal sealed class ExpressionIds(Graph graph, TermSource terms, Dictionary<string, int> numbers)
{
    /// <summary>More than the Manchester parser lets anyone type.</summary>
    private const int MostDepth = 256;

    private static readonly int[] CardinalityPredicates =
    [
        Owl.Cardinality,
        Owl.MinCardinality,
        Owl.MaxCardinality,
        Owl.QualifiedCardinality,
        Owl.MinQualifiedCardinality,
        Owl.MaxQualifiedCardinality,
    ];

    private static readonly HashSet<int> ExpressionPredicates =
    [
        .. CardinalityPredicates,
        Rdf.First,
        Rdf.Rest,
        Owl.IntersectionOf,
        Owl.UnionOf,
        Owl.ComplementOf,
        Owl.OneOf,
        Owl.DatatypeComplementOf,
        Owl.OnProperty,
        Owl.OnClass,
        Owl.OnDataRange,
        Owl.OnDatatype,
        Owl.WithRestrictions,
        Owl.SomeValuesFrom,
        Owl.AllValuesFrom,
        Owl.HasValue,
        Owl.HasSelf,
        Owl.InverseOf,
        Owl.Members,
        Owl.DistinctMembers,
        Owl.SourceIndividual,
        Owl.AssertionProperty,
        Owl.TargetIndividual,
        Owl.TargetValue,
    ];

    private readonly HashSet<int> facets = [.. Facet.Iris.Values.Select(iri => terms.Find(Term.Iri(iri)))];
    private readonly Dictionary<(int Node, bool IsOrdered), int> known = [];

    /// <summary>True if a statement builds or types an expression, rather than saying something about one.</summary>
    public bool IsPart(Triple triple) =>
        terms.IsBlank(triple.S)
        && (
            ExpressionPredicates.Contains(triple.P)
            || facets.Contains(triple.P)
            || triple is { P: Rdf.Type, O: Owl.Class or Owl.Restriction or Rdfs.Datatype or Rdf.List }
        );

    /// <summary>A named term's id, or a negative number.</summary>
    public int Of(int node, bool isOrdered = false, int depth = 0)
    {
        if (!terms.IsBlank(node) || depth > MostDepth)
            return node;

        // Meanwhile it stands for itself, which ends a cycle and equals nothing else.
        if (!known.TryAdd((node, isOrdered), node))
            return known[(node, isOrdered)];
        var parts = Members(node) is { Count: > 0 } members
            ? members.Select((member, at) => $"{(isOrdered ? at : 0)}:{Of(member, false, depth + 1)}")
            : Parts(node)
                .Where(part => part.P != Rdf.Type)
                .Select(part => $"{(part.P == Owl.DistinctMembers ? Owl.Members : part.P)}={Value(part, depth)}");
        var text = string.Join(' ', parts.Distinct().Order(StringComparer.Ordinal));
        numbers.TryAdd(text, ~numbers.Count);
        return known[(node, isOrdered)] = numbers[text];
    }

    /// <summary>A statement, and then those that build its expressions.</summary>
    public List<Triple> WithExpressionParts(Triple main)
    {
        List<Triple> found = [main];
        HashSet<int> seen = [];
        for (var at = 0; at < found.Count; at++)
        {
            int[] ends = [found[at].S, found[at].O];
            var newNodes = ends.Where(node => terms.IsBlank(node) && seen.Add(node));
            found.AddRange(newNodes.SelectMany(Parts).Where(part => part != main));
        }
        return found;
    }

    private IEnumerable<Triple> Parts(int node) => graph.Match(node, Vocabulary.None, Vocabulary.None).Where(IsPart);

    /// <summary>Files write a cardinality with any integer type.</summary>
    private string Value(Triple part, int depth) =>
        CardinalityPredicates.Contains(part.P)
        && long.TryParse(terms.Decode(part.O).Value, CultureInfo.InvariantCulture, out var count)
            ? $"#{count}"
            : $"{Of(part.O, false, depth + 1)}";

    private List<int> Members(int list)
    {
        List<int> members = [];
        HashSet<int> seen = [];
        while (list != Vocabulary.None && seen.Add(list))
        {
            members.AddRange(graph.Match(list, Rdf.First, Vocabulary.None).Select(first => first.O));
            list = graph.Match(list, Rdf.Rest, Vocabulary.None).FirstOrDefault().O;
        }
        return members;
    }
}
