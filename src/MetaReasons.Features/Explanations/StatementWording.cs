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

    private string? InManchester(Triple triple)
    {
        if (triple.P is Rdf.First or Rdf.Rest)
            return OfList(triple.S);
        return reader.IsPart(triple) ? OfNode(triple.S) : Print(triple);
    }

    private string? Print(Triple triple) => reader.Axiom(triple) is { } axiom ? printer.Print(axiom) : null;

    private string? OfNode(int node)
    {
        if (terms.IsBlank(node) && reader.Class(node) is { } concept)
            return $"the class ({printer.Print(concept)})";
        if (terms.IsBlank(node) && new ExpressionReader(readable, terms).Property(node) is { } property)
            return $"the property ({printer.Print(property)})";
        return readable
            .Match(node, Vocabulary.None, Vocabulary.None)
            .Where(IsMainStatement)
            .Select(Print)
            .FirstOrDefault();
    }

    /// <summary>True if the statement says what kind of axiom or expression its subject is.</summary>
    private static bool IsMainStatement(Triple triple)
    {
        if (triple.P != Rdf.Type)
            return ExpressionReader.IsConstructor(triple.P);
        return triple.O
            is Owl.AllDifferent
                or Owl.AllDisjointClasses
                or Owl.AllDisjointProperties
                or Owl.NegativePropertyAssertion;
    }

    /// <summary>Walks back to the head, and remembers the answer for each cell on the way.</summary>
    private string? OfList(int cell)
    {
        List<int> passed = [];
        while (lists.TryAdd(cell, null))
        {
            passed.Add(cell);
            var held = ListHolders.SelectMany(holder => readable.Match(Vocabulary.None, holder, cell)).FirstOrDefault();
            if (held.S != Vocabulary.None)
                lists[cell] = InManchester(held);
            else
                cell = readable.Match(Vocabulary.None, Rdf.Rest, cell).Select(link => link.S).FirstOrDefault(cell);
        }
        passed.ForEach(each => lists[each] = lists[cell]);
        return lists[cell];
    }
}
