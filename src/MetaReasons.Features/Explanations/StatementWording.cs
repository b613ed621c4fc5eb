using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Puts statements in Manchester syntax. One that is part of a structure reads as the expression or axiom that it helps
/// to spell.
/// </summary>
/// <param name="readable">All that the words may draw on.</param>
internal sealed class StatementWording(Graph readable, TermSource terms, PrefixMap prefixes)
{
    private static readonly int[] ListHolders =
    [
        Owl.IntersectionOf,
        Owl.UnionOf,
        Owl.OneOf,
        Owl.Members,
        Owl.DistinctMembers,
        Owl.PropertyChainAxiom,
        Owl.HasKey,
        Owl.DisjointUnionOf,
    ];

    private readonly AxiomReader reader = new(readable, terms);
    private readonly ManchesterPrinter printer = new(prefixes.Shorten);
    private readonly Dictionary<int, string?> lists = [];

    public string Of(Triple triple) =>
        InManchester(triple)
        ?? string.Join(' ', ((int[])[triple.S, triple.P, triple.O]).Select(id => prefixes.Shorten(terms.Decode(id))));

    private string? InManchester(Triple triple) =>
        triple.P is Rdf.First or Rdf.Rest ? OfList(triple.S)
        : reader.IsPart(triple) ? OfNode(triple.S)
        : Print(triple);

    private string? Print(Triple triple) => reader.Axiom(triple) is { } axiom ? printer.Print(axiom) : null;

    private string? OfNode(int node)
    {
        if (terms.IsBlank(node) && reader.Class(node) is { } concept)
            return $"the class ({printer.Print(concept)})";
        if (terms.IsBlank(node) && new ExpressionReader(readable, terms).Property(node) is { } property)
            return $"the property ({printer.Print(property)})";
        return readable
            .Match(node, Vocabulary.None, Vocabulary.None)
            .Where(each =>
                each.P == Rdf.Type
                    ? each.O
                        is Owl.AllDifferent
                            or Owl.AllDisjointClasses
                            or Owl.AllDisjointProperties
                            or Owl.NegativePropertyAssertion
                    : ExpressionReader.IsConstructor(each.P)
            )
            .Select(Print)
            .FirstOrDefault();
    }

    /// <summary>Walks back to the head, and remembers the answer for each cell on the way.</summary>
    private string? OfList(int cell)
    {
        List<int> passed = [];
        while (lists.TryAdd(cell, null))
        {
            passed.Add(cell);
            if (
                ListHolders.SelectMany(holder => readable.Match(Vocabulary.None, holder, cell)).FirstOrDefault() is
                { S: not Vocabulary.None } held
            )
                lists[cell] = InManchester(held);
            else
                cell = readable.Match(Vocabulary.None, Rdf.Rest, cell).Select(link => link.S).FirstOrDefault(cell);
        }
        passed.ForEach(each => lists[each] = lists[cell]);
        return lists[cell];
    }
}
