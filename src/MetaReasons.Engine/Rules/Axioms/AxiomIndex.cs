using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// The compiled schema: its axioms by property and by class, so that a new fact meets only those that can use it.
/// </summary>
internal sealed class AxiomIndex(Facts facts)
{
    private readonly List<Axiom> unstarted = [];

    public bool HasNew => unstarted.Count > 0;

    /// <summary>
    /// The axioms in force. The set grows only after <see cref="Replace"/> has made a new one, so that of a finished
    /// closure can be shared.
    /// </summary>
    public Started Current { get; set; } = new();

    public void Replace(HashSet<Axiom> axioms)
    {
        var before = Current.All;
        Current = new();
        unstarted.Clear();
        unstarted.AddRange(axioms);
        TakeAsStarted(before.Contains);
    }

    public void TakeAsStarted(Predicate<Axiom> hasMetAllFacts)
    {
        unstarted.FindAll(hasMetAllFacts).ForEach(Current.Add);
        unstarted.RemoveAll(hasMetAllFacts);
    }

    public void Apply(List<(int P, Relation Pairs)> delta)
    {
        foreach (var (p, pairs) in delta)
        {
            foreach (var axiom in Current.ByProperty.ItemsOf(p))
            {
                facts.Monitor.ThrowIfCancelled();
                axiom.OnFacts(facts, p, pairs);
            }
            if (p == Rdf.Type && Current.ByClass.Count > 0)
                ApplyToMembers(pairs);
        }
        foreach (var axiom in unstarted)
        {
            facts.Monitor.ThrowIfCancelled();
            axiom.Start(facts);
            Current.Add(axiom);
        }
        unstarted.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyToMembers(Relation types)
    {
        Dictionary<int, List<int>> members = [];
        foreach (var pair in types.BySubject)
        {
            if (Current.ByClass.ContainsKey(Pair.Second(pair)))
                members.Append(Pair.Second(pair), Pair.First(pair));
        }
        foreach (var (c, added) in members)
        {
            foreach (var axiom in Current.ByClass[c])
            {
                facts.Monitor.ThrowIfCancelled();
                axiom.OnMembers(facts, c, added);
            }
        }
    }

    /// <summary>The axioms that have met all facts but the delta.</summary>
    internal sealed class Started
    {
        private Conclusions? conclusions;

        public HashSet<Axiom> All { get; } = [];

        /// <summary>Made when a removal first asks, by which time no axiom joins.</summary>
        public Conclusions Conclusions => conclusions ??= new Conclusions(All);

        public Dictionary<int, List<Axiom>> ByProperty { get; } = [];

        public Dictionary<int, List<Axiom>> ByClass { get; } = [];

        public void Add(Axiom axiom)
        {
            All.Add(axiom);
            foreach (var p in axiom.Properties)
                ByProperty.Append(p, axiom);
            foreach (var c in axiom.Classes)
                ByClass.Append(c, axiom);
        }
    }
}
