using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Core.Tests.W3c;

/// <summary>
/// Compares statements or result rows up to blank node labels, by a plain search that shares nothing with the product's
/// labelling.
/// </summary>
internal static class Isomorphism
{
    /// <summary>
    /// Each statement as subject, predicate, object and graph name, which is null in the default graph.
    /// </summary>
    public static List<Term?[]> Rows(RdfDocument document) =>
        [
            .. from graph in document.Graphs
            from triple in graph.Value.All()
            select Array.ConvertAll([triple.S, triple.P, triple.O, graph.Key], id =>
                id == Vocabulary.None ? null : document.Terms.Decode(id)
            ),
        ];

    public static bool Holds(RdfDocument left, RdfDocument right) => Holds(Rows(left), Rows(right));

    /// <summary>Whether a one-to-one renaming of blank nodes makes the two bags of rows equal.</summary>
    public static bool Holds(IReadOnlyList<Term?[]> left, IReadOnlyList<Term?[]> right) => Search(left, right, [], []);

    // Nodes that are paired so far carry the same number; the others all look alike.
    private static bool Search(
        IReadOnlyList<Term?[]> left,
        IReadOnlyList<Term?[]> right,
        Dictionary<Term, int> paired,
        Dictionary<Term, int> partners
    )
    {
        if (!Shapes(left, paired).SequenceEqual(Shapes(right, partners)))
            return false;
        if (
            Unpaired(
                    left.OrderByDescending(row => row.Any(term => term is not null && paired.ContainsKey(term))),
                    paired
                )
                .FirstOrDefault()
            is not { } node
        )
            return true;
        var number = paired.Count + 1;
        return Unpaired(right, partners)
            .Any(partner => Search(left, right, new(paired) { [node] = number }, new(partners) { [partner] = number }));
    }

    private static IEnumerable<Term> Unpaired(IEnumerable<Term?[]> rows, Dictionary<Term, int> paired) =>
        rows.SelectMany(row => row)
            .OfType<Term>()
            .Where(term => term.Kind == TermKind.Blank && !paired.ContainsKey(term))
            .Distinct();

    private static IEnumerable<string> Shapes(IEnumerable<Term?[]> rows, Dictionary<Term, int> paired) =>
        rows.Select(row =>
                string.Join(
                    '|',
                    row.Select(term =>
                        term switch
                        {
                            null => "",
                            { Kind: TermKind.Blank } => $"_{paired.GetValueOrDefault(term)}",
                            _ => $"{term.Value.Length}:{term.Value}^{term.Datatype}@{term.Language}",
                        }
                    )
                )
            )
            .Order(StringComparer.Ordinal);
}
