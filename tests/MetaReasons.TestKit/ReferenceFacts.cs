using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.TestKit;

/// <summary>A set of triples, with the look-ups in which the reference rules are written.</summary>
internal sealed class ReferenceFacts
{
    private readonly Dictionary<int, LiteralValue> values = [];
    private ILookup<int, (int S, int O)> byPredicate;
    private ILookup<(int S, int P), int> objects;

    public ReferenceFacts(IEnumerable<Triple> asserted, TermSource terms)
    {
        All = [.. asserted];
        Terms = terms;
        Literals = [.. All.Select(triple => triple.O).Where(terms.IsLiteral).Distinct()];
        (byPredicate, objects) = Index();
    }

    public HashSet<Triple> All { get; }

    public TermSource Terms { get; }

    public int[] Literals { get; }

    /// <summary>Two literals derived to be the same, which is never a premise.</summary>
    public HashSet<(int, int)> EquatedLiterals { get; } = [];

    public IEnumerable<(int S, int O)> this[int p] => byPredicate[p];

    public bool AddAll(IEnumerable<Triple> derived, bool owl)
    {
        var before = All.Count;
        foreach (var (s, p, o) in derived.ToHashSet())
        {
            if (owl && p == Owl.SameAs && s != o && Terms.IsLiteral(s) && Terms.IsLiteral(o))
                EquatedLiterals.Add((s, o));
            else
                All.Add(new Triple(s, p, o));
        }
        (byPredicate, objects) = Index();
        return All.Count > before;
    }

    public LiteralValue Value(int literal) =>
        values.TryGetValue(literal, out var value) ? value : values[literal] = LiteralValue.Of(Terms, literal);

    public bool Alike(int a, int b) =>
        a == b || (Terms.IsLiteral(a) && Terms.IsLiteral(b) && Value(a).IsKnown && Value(a) == Value(b));

    /// <summary>The term, and the graph's literals that have its value.</summary>
    public IEnumerable<int> Forms(int term) =>
        Terms.IsLiteral(term) ? Literals.Append(term).Where(other => Alike(term, other)).Distinct() : [term];

    public bool Has(int s, int p, int o) => Forms(s).Any(subject => Objects(subject, p).Any(value => Alike(value, o)));

    public bool IsA(int x, int c) => All.Contains(new Triple(x, Rdf.Type, c));

    public IEnumerable<int> Objects(int s, int p) => objects[(s, p)];

    public IEnumerable<int> Members(int c) => this[Rdf.Type].Where(fact => fact.O == c).Select(fact => fact.S);

    public IEnumerable<(int R, int P, int Filler)> Restrictions(int kind) =>
        from fact in this[kind]
        from p in Objects(fact.S, Owl.OnProperty)
        select (fact.S, p, fact.O);

    /// <summary>For each member of a restriction to at most so many values, the values that count.</summary>
    public IEnumerable<int[]> Limited(string limit) =>
        from kind in (int[])[Owl.MaxCardinality, Owl.MaxQualifiedCardinality]
        from r in Restrictions(kind)
        where Terms.IsLiteral(r.Filler) && Value(r.Filler) == new LiteralValue(ValueSpace.Decimal, limit)
        from c in kind == Owl.MaxCardinality ? [Owl.Thing] : Objects(r.R, Owl.OnClass)
        from x in Members(r.R)
        select Objects(x, r.P).Where(y => c == Owl.Thing || IsA(y, c)).ToArray();

    /// <summary>Whether some path of cells leads from this one to rdf:nil, with an item that passes in each.</summary>
    public bool IsList(int head, Func<int, bool> passes) =>
        Walk([head], passes).Any(cell => Objects(cell, Rdf.Rest).Contains(Rdf.Nil));

    /// <summary>The cells of all lists that start at one of these.</summary>
    public IEnumerable<int> Cells(IEnumerable<int> heads) =>
        Walk(heads, _ => true).Where(cell => IsList(cell, _ => true));

    public IEnumerable<int> Items(IEnumerable<int> heads) => Cells(heads).SelectMany(cell => Objects(cell, Rdf.First));

    private List<int> Walk(IEnumerable<int> heads, Func<int, bool> passes)
    {
        List<int> cells = [];
        for (Queue<int> open = new(heads); open.TryDequeue(out var cell); )
        {
            if (cells.Contains(cell) || !Objects(cell, Rdf.First).Any(passes))
                continue;
            cells.Add(cell);
            foreach (var next in Objects(cell, Rdf.Rest))
                open.Enqueue(next);
        }
        return cells;
    }

    private (ILookup<int, (int, int)>, ILookup<(int, int), int>) Index() =>
        (
            All.ToLookup(triple => triple.P, triple => (triple.S, triple.O)),
            All.ToLookup(triple => (triple.S, triple.P), triple => triple.O)
        );
}
