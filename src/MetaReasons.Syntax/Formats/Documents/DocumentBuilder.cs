using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Documents;

/// <summary>
/// Collects what a parser finds. A blank node is a negative number until the whole document is known,
/// so only its canonical label ever enters the term table.
/// </summary>
internal sealed class DocumentBuilder
{
    private static readonly byte[] XsdKey = Encoding.UTF8.GetBytes("<" + Xsd.Namespace);

    private readonly Dictionary<int, GraphBuilder> builders = [];
    private readonly HashSet<BlankQuad> withBlanks = [];
    private readonly OrderedDictionary<string, string> prefixes = [];
    private readonly Utf8Buffer key = new();
    private TermTable? labels;
    private int anonymous;
    private int lastName = -1;
    private GraphBuilder? last;

    public TermTable Terms { get; } = new() { IsLimited = true };

    // Even numbers are anonymous nodes and odd ones labelled nodes, so neither needs a map.
    public int NewBlank() => -2 * ++anonymous;

    /// <summary>The node for a label, which includes its <c>_:</c>.</summary>
    public int Blank(ReadOnlySpan<byte> label) => 1 - (2 * (labels ??= new TermTable()).Intern(label));

    public int Blank(string label) => Blank(Encoding.UTF8.GetBytes(label));

    /// <summary>Adds the cells of a list, and returns its head.</summary>
    public int List(List<int> items, int graph)
    {
        var head = Rdf.Nil;
        for (var at = items.Count - 1; at >= 0; at--)
        {
            var cell = NewBlank();
            Add(cell, Rdf.First, items[at], graph);
            Add(cell, Rdf.Rest, head, graph);
            head = cell;
        }
        return head;
    }

    /// <summary>The number of a term. A blank node goes by its label.</summary>
    public int Id(Term term) => term.Kind == TermKind.Blank ? Blank(term.Value) : Terms.Intern(term);

    public int Tagged(ReadOnlySpan<byte> lexical, ReadOnlySpan<byte> language) =>
        Terms.Intern(key.Start(TermKey.Tagged).Append(language).Append(0).Append(lexical).Span);

    /// <param name="datatype">The key of the datatype's IRI.</param>
    public int Typed(ReadOnlySpan<byte> lexical, ReadOnlySpan<byte> datatype)
    {
        if (!datatype.StartsWith(XsdKey))
            key.Start(TermKey.Typed).Append(datatype[1..]).Append(0);
        else if (datatype[XsdKey.Length..].SequenceEqual("string"u8))
            key.Start(TermKey.PlainString);
        else
            key.Start(TermKey.XsdTyped).Append(datatype[XsdKey.Length..]).Append(0);
        return Terms.Intern(key.Append(lexical).Span);
    }

    public void Declare(string prefix, string iri) => prefixes[prefix] = iri;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int s, int p, int o, int graph = Vocabulary.None)
    {
        if ((s | o | graph) < 0)
        {
            withBlanks.Add(new BlankQuad(s, p, o, graph));
            return;
        }
        if (graph != lastName)
        {
            lastName = graph;
            last = BuilderOf(graph);
        }
        last!.Add(s, p, o);
    }

    /// <summary>
    /// Takes over what was found in the next lines of the same document. Lines have no anonymous nodes and no prefixes.
    /// </summary>
    public void Append(DocumentBuilder next)
    {
        var ids = Terms.InternAll(next.Terms);
        foreach (var (name, builder) in next.builders)
            builder.MoveTo(BuilderOf(ids[name]), ids);
        var blanks = next.labels is null ? [] : (labels ??= new TermTable()).InternAll(next.labels);
        foreach (var quad in next.withBlanks)
            withBlanks.Add(new BlankQuad(Own(quad.S), Own(quad.P), Own(quad.O), Own(quad.G)));

        // A labelled node is 1 - 2n, where n is the id of its label.
        int Own(int id) => id < 0 ? 1 - (2 * blanks[(1 - id) / 2]) : ids[id];
    }

    /// <summary>
    /// Replaces the statements of a document that has no named graphs. The function may add more of its own.
    /// </summary>
    public void Rewrite(Func<List<Triple>, List<Triple>> rewrite)
    {
        List<Triple> triples =
        [
            .. BuilderOf(Vocabulary.None).Build().All(),
            .. withBlanks.Select(quad => new Triple(quad.S, quad.P, quad.O)),
        ];
        builders.Clear();
        withBlanks.Clear();
        lastName = -1;
        foreach (var (s, p, o) in rewrite(triples))
            Add(s, p, o);
    }

    public RdfDocument Build(ProgressMonitor monitor)
    {
        var graphs = builders.ToDictionary(each => each.Key, each => each.Value.Build());
        if (withBlanks.Count > 0)
        {
            var ids = BlankLabels.Assign([.. withBlanks], graphs, Terms, monitor);
            foreach (var quad in withBlanks)
                Add(Final(quad.S), quad.P, Final(quad.O), Final(quad.G));
            foreach (var (name, builder) in builders)
                graphs[name] = graphs.GetValueOrDefault(name, Graph.Empty).Union(builder.Build());

            int Final(int id) => id < 0 ? ids[id] : id;
        }
        return new RdfDocument(Terms, graphs, [.. prefixes]);
    }

    private GraphBuilder BuilderOf(int graph) =>
        CollectionsMarshal.GetValueRefOrAddDefault(builders, graph, out _) ??= new GraphBuilder();
}
