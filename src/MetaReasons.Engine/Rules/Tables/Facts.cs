using System.Runtime.CompilerServices;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// The facts of a closure while it is computed: a <see cref="PredicateTable"/> for each predicate, in terms of
/// representatives.
/// </summary>
internal sealed class Facts
{
    /// <summary>
    /// The table of the rdf:type facts that are schema, with the class first. Like the tables of partial property
    /// chains, whose keys are negative, it is no part of the closure.
    /// </summary>
    public const int Declarations = 0;

    private readonly Dictionary<int, PredicateTable> byPredicate = [];
    private readonly Queue<PredicateTable> unflushed = [];
    private readonly List<PredicateTable> withDelta = [];
    private readonly MemoryBudget memory;
    private readonly Merger? merger;
    private readonly List<Graph>? additions;

    /// <param name="literals">The literals of the asserted graph; null for a rule set without equality.</param>
    /// <param name="earlier">Facts that are there from the start, and are no delta.</param>
    /// <param name="aliases">The classes whose representatives those are about.</param>
    public Facts(
        TermSource terms,
        Literals? literals,
        ProgressMonitor monitor,
        Graph? earlier = null,
        Equality? aliases = null
    )
    {
        Terms = terms;
        Monitor = monitor;
        memory = new MemoryBudget(monitor);
        Marks = ScratchTermSet.Rent(terms.Count);
        Literals = literals ?? new Literals(Graph.Empty, terms, monitor);
        merger = literals is null ? null : new Merger(this, isResumed: earlier is not null);
        Representatives = new Representatives(aliases ?? Equality.Empty);
        Types = this[Rdf.Type];
        if (earlier is null)
            return;
        additions = [];
        foreach (var p in earlier.Predicates)
            this[p].Seed(earlier[p]);
    }

    public TermSource Terms { get; }

    public Literals Literals { get; }

    public ProgressMonitor Monitor { get; }

    public ScratchTermSet Marks { get; }

    public PredicateTable Types { get; }

    public List<PredicateTable> Tables { get; } = [];

    public Representatives Representatives { get; }

    /// <summary>
    /// Two literals that were derived to be the same. They are evidence of a conflict, and never a premise.
    /// </summary>
    public HashSet<long> EquatedLiterals { get; } = [];

    /// <summary>The vocabulary predicates whose tables have changed since this was last reset.</summary>
    public TermMask Changed { get; set; }

    public PredicateTable this[int p]
    {
        get
        {
            if (byPredicate.TryGetValue(p, out var table))
                return table;
            table = new PredicateTable(p, unflushed, memory) { IsTransitive = IsHierarchy(p) };
            byPredicate[p] = table;
            Tables.Add(table);
            return table;
        }
    }

    public bool HasDelta => withDelta.Count > 0;

    /// <summary>True for the predicates that every rule set keeps transitively closed.</summary>
    public static bool IsHierarchy(int p) => p is Rdfs.SubClassOf or Rdfs.SubPropertyOf;

    /// <summary>Every fact of a predicate, with none outdated. Not for use while its runs are being walked.</summary>
    public Relation All(int p)
    {
        if (!byPredicate.TryGetValue(p, out var table))
            return Relation.Empty;
        if (table.Outdated > 0)
            DropOutdated(table);
        return table.Merged();
    }

    /// <summary>The terms declared to be of a vocabulary class, such as owl:TransitiveProperty.</summary>
    public Neighbours Declared(int vocabularyClass)
    {
        All(Declarations);
        return this[Declarations].Objects(vocabularyClass);
    }

    /// <summary>Adds statements, sharing their relations where it can.</summary>
    public void Add(Graph graph)
    {
        foreach (var p in graph.Predicates)
        {
            if (this[p].Count == 0 && p != Owl.SameAs && Representatives.IsEmpty)
                Insert(this[p], graph[p]);
            else
                this[p].Add(graph[p].BySubject);
        }
    }

    /// <summary>Turns what is pending into facts.</summary>
    public void Flush()
    {
        if (merger is not null && byPredicate.TryGetValue(Owl.SameAs, out var sameAs) && !sameAs.Pending.IsEmpty)
            merger.Merge(sameAs);
        while (unflushed.TryDequeue(out var table))
        {
            Monitor.ThrowIfCancelled();
            var pairs = table.Pending;
            if (!Representatives.IsEmpty)
            {
                foreach (ref var pair in pairs)
                    pair = Pair.Of(Representatives.Of(Pair.First(pair)), Representatives.Of(Pair.Second(pair)));
            }
            if (Representatives.IsDisplaced(table.Predicate))
                this[Representatives.Of(table.Predicate)].Add(pairs);
            else if (table.Predicate == Owl.SameAs && merger is not null && merger.WouldMerge(pairs))
            {
                // An alias of owl:sameAs has just handed over its facts.
                unflushed.Enqueue(table);
                merger.Merge(table);
                continue;
            }
            else if (table.Unknown(pairs) is { Length: > 0 } added)
                Insert(table, new Relation(added));
            table.ClearPending();
        }
    }

    public void MakeTransitive(int p)
    {
        var table = this[p];
        // The equality rules close owl:sameAs, and keep two literals from becoming one.
        if (table.IsTransitive || p == Owl.SameAs)
            return;
        table.IsTransitive = true;
        Append(table, TransitiveClosure.Of(All(p), Marks, Monitor).Except(All(p)));
    }

    /// <summary>Hands over each table's delta, and starts the next.</summary>
    public List<(int P, Relation Pairs)> TakeDelta()
    {
        List<(int, Relation)> delta = new(withDelta.Count);
        foreach (var table in withDelta)
        {
            if (table.Delta.Count > 0)
                delta.Add((table.Predicate, table.Delta));
            table.Delta = Relation.Empty;
        }
        withDelta.Clear();
        return delta;
    }

    public Graph ToGraph()
    {
        int[] predicates = [.. byPredicate.Keys.Where(p => p > Declarations)];
        Array.Sort(predicates);

        // A first closure is the root of all that continue from it.
        return Graph.Of(predicates, p => additions is null ? All(p).Flat : All(p));
    }

    /// <summary>
    /// The facts that have joined those of the earlier closure, outdated ones and <see cref="Declarations"/> included.
    /// </summary>
    public Graph Additions() => Graph.Union([.. additions ?? []]);

    /// <summary>Copies those of the rdf:type facts that are schema to <see cref="Declarations"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Declare(Relation types)
    {
        if (merger is null)
            return;
        foreach (var pair in types.BySubject)
        {
            if (IsSchemaClass(Pair.Second(pair)))
                this[Declarations].Add(Pair.Second(pair), Pair.First(pair));
        }
    }

    private static bool IsSchemaClass(int c) =>
        c
            is (>= Owl.Class and <= Owl.DatatypeProperty)
                or (>= Owl.FunctionalProperty and <= Owl.TransitiveProperty)
                or (>= Owl.AllDifferent and <= Owl.AllDisjointProperties);

    private void DropOutdated(PredicateTable table)
    {
        // A resumed closure keeps its order by object, so a few terms are cheaper to look up than to scan for.
        if (additions is not null && Representatives.DisplacedCount < table.Count / 64)
            table.Remove(table.Merged().Mentioning([.. Representatives.Displaced]));
        else
            table.Retain(IsCurrent);
    }

    private bool IsCurrent(long pair) =>
        !Representatives.IsDisplaced(Pair.First(pair)) && !Representatives.IsDisplaced(Pair.Second(pair));

    private void Insert(PredicateTable table, Relation added)
    {
        if (table.IsTransitive)
            TransitiveClosure.Extend(table, added, this, Append);
        else
            Append(table, added);
    }

    private void Append(PredicateTable table, Relation added)
    {
        if (added.Count == 0)
            return;
        if (table.Delta.Count == 0)
            withDelta.Add(table);
        table.Append(added);
        Changed = Changed.With(table.Predicate);
        if (table.Predicate >= Declarations)
            additions?.Add(Graph.Of([table.Predicate], _ => added));
        if (table == Types)
            Declare(added);
    }
}
