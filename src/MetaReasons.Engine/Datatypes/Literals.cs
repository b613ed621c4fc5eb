using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes;

/// <summary>
/// The literals of one graph, by value. Different literals with one value are <em>twins</em>. Immutable.
/// </summary>
internal sealed class Literals
{
    private readonly Graph graph;
    private readonly TermSource terms;
    private readonly Dictionary<LiteralValue, int> firstWith = [];
    private readonly Dictionary<int, List<int>> twins = [];
    private int[]? all;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Literals(Graph graph, TermSource terms, ProgressMonitor monitor)
    {
        this.graph = graph;
        this.terms = terms;
        HashSet<int> seen = [];
        Dictionary<int, int> usualForms = [];
        foreach (var p in graph.Predicates)
        {
            monitor.ThrowIfCancelled();
            foreach (var pair in graph[p].BySubject)
            {
                var o = Pair.Second(pair);
                if (terms.IsLiteral(o) && !IsUsualString(terms.Key(o)) && seen.Add(o))
                    Index(o, usualForms);
            }
        }
        if (usualForms.Count == 0)
            return;
        foreach (var literal in All)
        {
            if (usualForms.TryGetValue(literal, out var twin))
                Join(twin, literal);
        }
    }

    private Literals(Literals earlier, Graph graph, TermSource terms, bool share)
    {
        this.graph = graph;
        this.terms = terms;
        firstWith = share ? earlier.firstWith : new(earlier.firstWith);
        twins = share ? earlier.twins : new(earlier.twins);
        IllTyped = share ? earlier.IllTyped : [.. earlier.IllTyped];
    }

    public bool HasTwins => twins.Count > 0;

    public HashSet<int> IllTyped { get; } = [];

    public int[] All => all ??= [.. graph.All().Select(triple => triple.O).Where(terms.IsLiteral).Distinct()];

    /// <summary>
    /// The literals of a <paramref name="larger"/> graph, in which only those <paramref name="added"/> can be new.
    /// </summary>
    public Literals With(int[] added, Graph larger, TermSource newer)
    {
        var unknown = Array.FindAll(added, literal => !Knows(literal, newer));
        var result = new Literals(this, larger, newer, share: unknown.Length == 0);
        Dictionary<int, int> usualForms = [];
        foreach (var literal in unknown)
        {
            // The earlier lists of twins are shared, so one that will grow is copied.
            if (
                result.firstWith.TryGetValue(LiteralValue.Of(newer, literal), out var first)
                && result.twins.TryGetValue(first, out var forms)
            )
            {
                List<int> copy = [.. forms];
                copy.ForEach(form => result.twins[form] = copy);
            }
            if (IsUsualString(newer.Key(literal)))
                result.Join(first, literal);
            else
                result.Index(literal, usualForms);
        }
        foreach (var (usual, twin) in usualForms)
        {
            if (larger.Estimate(Vocabulary.None, Vocabulary.None, usual) > 0)
                result.Join(twin, usual);
        }
        return result;
    }

    /// <summary>True if this index knows of the literal, and so must hear when it leaves the graph.</summary>
    public bool Tracks(int literal) => !IsUsualString(terms.Key(literal)) || twins.ContainsKey(literal);

    /// <summary>
    /// The index without some literals, to pass on to <see cref="With"/>. Null if one of them has twins, since the
    /// literals must then be read again.
    /// </summary>
    public Literals? Without(HashSet<int> vanished)
    {
        if (!vanished.Any(Tracks))
            return this;
        if (vanished.Any(twins.ContainsKey))
            return null;
        var result = new Literals(this, graph, terms, share: false);
        result.IllTyped.ExceptWith(vanished);
        foreach (var literal in vanished)
            result.firstWith.Remove(LiteralValue.Of(terms, literal));
        return result;
    }

    /// <summary>The term and its twins; empty if it has none.</summary>
    public ReadOnlySpan<int> Twins(int term) =>
        twins.Count > 0 && twins.TryGetValue(term, out var found) ? CollectionsMarshal.AsSpan(found) : [];

    /// <summary>One id for a term of the graph and all its twins.</summary>
    public int Canonical(int term) => Twins(term) is [var first, ..] ? first : term;

    /// <summary>The term and its twins.</summary>
    public int[] Forms(int term) => Twins(term) is { IsEmpty: false } found ? found.ToArray() : [term];

    /// <summary>
    /// Literals with the value of this one, which need not be in the graph. All that the graph has are among them.
    /// </summary>
    public int[] EqualTo(int literal)
    {
        var value = LiteralValue.Of(terms, literal);
        var usual = UsualForm(value);
        int[] forms = firstWith.TryGetValue(value, out var first) ? Forms(first) : [];
        return [.. forms.Append(literal).Append(usual == Vocabulary.None ? literal : usual).Distinct()];
    }

    /// <summary>Two of the terms that are literals with different values, if there are such.</summary>
    public (int, int)? TwoDifferent(List<int> candidates)
    {
        (int Term, LiteralValue Value) first = default;
        foreach (var term in candidates)
        {
            if (!terms.IsLiteral(term) || LiteralValue.Of(terms, term) is not { IsKnown: true } value)
                continue;
            if (first.Value.Differs(value))
                return (first.Term, term);
            first = (term, value);
        }
        return null;
    }

    /// <summary>
    /// Most literals are strings written the usual way. Those are valid and differ from each other, so they are not
    /// parsed.
    /// </summary>
    private static bool IsUsualString(ReadOnlySpan<byte> key) =>
        key[0] == TermKey.PlainString
        || (key[0] == TermKey.Tagged && !key[..key.IndexOf((byte)0)].ContainsAnyInRange((byte)'A', (byte)'Z'));

    private bool Knows(int literal, TermSource newer) =>
        LiteralValue.Of(newer, literal) switch
        {
            { Space: ValueSpace.IllTyped } => IllTyped.Contains(literal),
            { IsKnown: false } => true,
            var value => firstWith.TryGetValue(value, out var first)
                ? Canonical(literal) == first
                : IsUsualString(newer.Key(literal)),
        };

    private int UsualForm(LiteralValue value) =>
        value.Space is ValueSpace.String or ValueSpace.TaggedString
            ? terms.Find(Encoding.UTF8.GetBytes(value.Canonical))
            : Vocabulary.None;

    private void Index(int literal, Dictionary<int, int> usualForms)
    {
        var value = LiteralValue.Of(terms, literal);
        if (value.Space == ValueSpace.IllTyped)
            IllTyped.Add(literal);
        if (!value.IsKnown)
            return;
        if (!firstWith.TryAdd(value, literal))
        {
            Join(firstWith[value], literal);
            return;
        }
        var usual = UsualForm(value);
        if (usual != Vocabulary.None)
            usualForms[usual] = literal;
    }

    private void Join(int first, int literal)
    {
        var forms = CollectionsMarshal.GetValueRefOrAddDefault(twins, first, out _) ??= [first];
        forms.Add(literal);
        twins[literal] = forms;
    }
}
