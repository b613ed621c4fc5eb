using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>The compiled schema: its axioms by property and by class, so that a new fact meets only those that can use it.</summary>
internal sealed class AxiomIndex(Facts facts)
{
    private readonly Dictionary<int, List<Axiom>> byProperty = [];
    private readonly Dictionary<int, (List<Axiom> Axioms, List<int> Added)> byClass = [];
    private readonly List<Axiom> unstarted = [];
    private HashSet<Axiom> started = [];

    public bool HasNew => unstarted.Count > 0;

    public void Replace(HashSet<Axiom> axioms)
    {
        byProperty.Clear();
        byClass.Clear();
        unstarted.Clear();
        var before = started;
        started = [];
        foreach (var axiom in axioms)
        {
            if (before.Contains(axiom))
                Index(axiom);
            else
                unstarted.Add(axiom);
        }
    }

    public void Apply(List<(int P, Relation Pairs)> delta)
    {
        foreach (var (p, pairs) in delta)
        {
            foreach (var axiom in CollectionsMarshal.AsSpan(byProperty.GetValueOrDefault(p)))
            {
                facts.Work.ThrowIfCancelled();
                axiom.OnFacts(facts, p, pairs);
            }
            if (p == Rdf.Type && byClass.Count > 0)
                ApplyToMembers(pairs);
        }
        foreach (var axiom in unstarted)
        {
            facts.Work.ThrowIfCancelled();
            axiom.Start(facts);
            Index(axiom);
        }
        unstarted.Clear();
    }

    private void ApplyToMembers(Relation types)
    {
        List<int> classes = [];
        foreach (var pair in types.BySubject)
        {
            if (!byClass.TryGetValue(Pair.Second(pair), out var entry))
                continue;
            if (entry.Added.Count == 0)
                classes.Add(Pair.Second(pair));
            entry.Added.Add(Pair.First(pair));
        }
        foreach (var c in classes)
        {
            var (axioms, added) = byClass[c];
            foreach (var axiom in axioms)
            {
                facts.Work.ThrowIfCancelled();
                axiom.OnMembers(facts, c, added);
            }
            added.Clear();
        }
    }

    private void Index(Axiom axiom)
    {
        started.Add(axiom);
        foreach (var p in axiom.Properties)
            (CollectionsMarshal.GetValueRefOrAddDefault(byProperty, p, out _) ??= []).Add(axiom);
        foreach (var c in axiom.Classes)
        {
            if (!byClass.TryGetValue(c, out var entry))
                byClass[c] = entry = ([], []);
            entry.Axioms.Add(axiom);
        }
    }
}
