using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Writing;

/// <summary>Statements that are known to be legal RDF, in the order in which every writer lists them.</summary>
internal sealed class ExportedStatements
{
    private readonly TermOrder order;
    private readonly ProgressMonitor monitor;
    private int written;

    public ExportedStatements(
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        bool keepNames,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        Terms = terms;
        this.monitor = monitor;
        var merged = graphs
            .GroupBy(
                each => keepNames ? each.GraphIri : null,
                each => each.Statements as Graph ?? Graph.Of(each.Statements.All().Select(PollCancellation))
            )
            .Select(group => (Name: group.Key, Graph: Graph.Union([.. group])))
            .Where(each => !each.Graph.IsEmpty)
            .OrderBy(each => each.Name, StringComparer.Ordinal)
            .ToList();
        order = new TermOrder(merged.Select(each => each.Graph), [], terms, monitor);
        foreach (var id in TermIds)
            Check(terms.Key(id));
        Graphs = [.. merged.Select(each => (each.Name is null ? null : NameKey(each.Name), Sorted(each.Graph)))];
    }

    public TermSource Terms { get; }

    /// <summary>
    /// The graphs, the default one first and with no name. Statements are sorted by subject, then by predicate with
    /// rdf:type first, then by object.
    /// </summary>
    public IReadOnlyList<(byte[]? NameKey, Triple[] Statements)> Graphs { get; }

    /// <summary>Every term of the statements, once.</summary>
    public IEnumerable<int> TermIds => Enumerable.Range(1, order.Count - 1).Select(order.IdAt);

    /// <summary>The runs of sorted statements that share a subject, or a predicate.</summary>
    public static IEnumerable<ArraySegment<Triple>> Runs(ArraySegment<Triple> statements, Func<Triple, int> part)
    {
        for (int start = 0, end = 0; start < statements.Count; start = end)
        {
            while (end < statements.Count && part(statements[end]) == part(statements[start]))
                end++;
            yield return statements.Slice(start, end - start);
        }
    }

    /// <summary>Passes a statement through, and now and then looks for a cancellation.</summary>
    public Triple PollCancellation(Triple triple)
    {
        if ((written++ & 0xFFF) == 0)
            monitor.ThrowIfCancelled();
        return triple;
    }

    private static byte[] NameKey(string name)
    {
        var key = TermKey.Encode(
            name.StartsWith("_:", StringComparison.Ordinal) ? Term.Blank(name[2..]) : Term.Iri(name)
        );
        Check(key);
        return key;
    }

    private static void Check(ReadOnlySpan<byte> key)
    {
        if (DescribeInvalid(key) is { } fault)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{fault}, so no RDF file can hold it. Correct or remove its statements."
            );
    }

    /// <summary>Why RDF cannot hold a term, or null if it can.</summary>
    public static string? DescribeInvalid(ReadOnlySpan<byte> key)
    {
        if (key[0] == TermKey.PlainString)
            return null;
        var head = TermKey.KindOf(key[0]) == TermKind.Literal ? key[1..key.IndexOf((byte)0)] : key[1..];
        var (legal, what) = key[0] switch
        {
            TermKey.Blank => (head.Length > 0 && RdfNameChars.LabelLength(head) == head.Length, "blank node label"),
            TermKey.Tagged => (head.Length > 0 && RdfNameChars.LanguageLength(head) == head.Length, "language tag"),
            TermKey.XsdTyped => (TurtleLexer.HasOnlyIriCharacters(head), "datatype name"),
            _ => (TurtleLexer.IsAbsolute(key) && TurtleLexer.HasOnlyIriCharacters(head), "absolute IRI"),
        };
        return legal ? null : $"'{Encoding.UTF8.GetString(head)}' is not a valid {what}";
    }

    private Triple[] Sorted(Graph graph)
    {
        var statements = new Triple[graph.Count];
        var starts = new long[statements.Length];
        var count = 0;
        foreach (var p in graph.Predicates.OrderBy(p => p == Rdf.Type ? 0 : order.RankOf(p)))
        {
            monitor.ThrowIfCancelled();
            foreach (var pair in SortedPairs.From(order.Ranked(graph[p])))
            {
                var s = order.IdAt(Pair.First(pair));
                if (Terms.IsLiteral(s) || !Terms.IsIri(p))
                    throw new MrException(
                        ErrorId.MrUnsupported,
                        $"RDF allows no statement with the subject '{Terms.Decode(s)}' and the predicate "
                            + $"'{Terms.Decode(p)}'. Leave it out."
                    );
                starts[count] = Pair.Of(Pair.First(pair), count);
                statements[count++] = new Triple(s, p, order.IdAt(Pair.Second(pair)));
            }
        }
        return Array.ConvertAll(SortedPairs.From(starts), start => statements[Pair.Second(start)]);
    }
}
