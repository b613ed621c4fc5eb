using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// Runs the axioms backward from one fact that is not schema, to see whether it still follows. Axioms that make aliases
/// are left to the fixpoint.
/// </summary>
/// <param name="literals">Those of the new graph, which lacks the <paramref name="vanished"/> ones.</param>
internal sealed class Supports(EarlierFacts old, Literals? literals, HashSet<int> vanished, TermSource terms)
{
    /// <summary>The count of steps at which a search gives up.</summary>
    public long Limit { get; set; } = long.MaxValue;

    public bool HasGivenUp => old.IsOverBudget || old.Steps > Limit;

    /// <summary>
    /// True if the fact follows in one step from earlier facts that are <paramref name="accepted"/>. Meaningless once
    /// <see cref="HasGivenUp"/>.
    /// </summary>
    public bool Any(Triple fact, Func<Triple, bool> accepted)
    {
        var (s, p, o) = fact;
        if (p == Rdf.Type && AnyOfMember(s, o, accepted))
            return true;
        foreach (var axiom in old.Checkpoint.Axioms.Conclusions.ByProperty.ItemsOf(p))
        {
            var follows = axiom switch
            {
                Inclusion { Inverted: true } inclusion => Holds(new(o, inclusion.P, s), accepted),
                Inclusion inclusion => Holds(new(s, inclusion.P, o), accepted),
                ChainLink link => AnyPath(s, link.Left, link.Right, o, accepted),
                HasValue restriction => o == restriction.Value && Holds(new(s, Rdf.Type, restriction.Class), accepted),
                _ => false,
            };
            if (follows)
                return true;
        }
        return old.IsTransitive(p) && AnyPath(s, p, p, o, accepted);
    }

    private bool AnyOfMember(int x, int c, Func<Triple, bool> accepted)
    {
        if (literals is not null && NeedsNoFact(x, c))
            return true;
        foreach (var axiom in old.Checkpoint.Axioms.Conclusions.ByClass.ItemsOf(c))
        {
            var follows = axiom switch
            {
                Typing typing => AnyNeighbour(x, typing.P, typing.OfObject, Vocabulary.None, accepted),
                Propagation(var from, var p, _, var backward) => AnyNeighbour(x, p, !backward, from, accepted),
                HasValue(_, var p, var value) => Array.Exists(Forms(value), form => Holds(new(x, p, form), accepted)),
                Intersection(_, var parts) => parts.HasPath(part => Holds(new(x, Rdf.Type, part), accepted)),
                _ => false,
            };
            if (follows)
                return true;
        }
        foreach (var pair in old.From(x, Rdf.Type))
        {
            var below = Pair.Second(pair);
            if (below != c && Exists(new(below, Rdfs.SubClassOf, c)) && Holds(new(x, Rdf.Type, below), accepted))
                return true;
        }
        return Array.Exists(Forms(x), twin => twin != x && Holds(new(twin, Rdf.Type, c), accepted));
    }

    // The axiomatic triples, dt-type2 and cls-oo
    private bool NeedsNoFact(int x, int c)
    {
        if (InferredFilter.Axiomatic[Rdf.Type].Contains(x, c))
            return true;
        var isTypedByValue = Array.IndexOf(old.Checkpoint.Used, c) >= 0 && terms.IsLiteral(x) && !vanished.Contains(x);
        if (isTypedByValue && Datatype.Contains(c, LiteralValue.Of(terms, x)))
            return true;
        foreach (var pair in old.From(c, Owl.OneOf))
        {
            var members = RdfList.Read(Pair.Second(pair), old.Graph[Rdf.First], old.Graph[Rdf.Rest]).Items;
            if (members.Any(item => !old.TakeStep() || item == x))
                return true;
        }
        return false;
    }

    private bool AnyNeighbour(int x, int p, bool backward, int ofClass, Func<Triple, bool> accepted)
    {
        foreach (var pair in old.From(x, p, backward))
        {
            var y = Pair.Second(pair);
            Triple link = backward ? new(y, p, x) : new(x, p, y);
            if (ofClass == Vocabulary.None ? Holds(link, accepted) : Both(link, new(y, Rdf.Type, ofClass), accepted))
                return true;
        }
        return false;
    }

    private bool AnyPath(int s, int left, int right, int o, Func<Triple, bool> accepted)
    {
        foreach (var pair in old.From(s, left))
        {
            foreach (var middle in Forms(Pair.Second(pair)))
            {
                if (Both(new(s, left, Pair.Second(pair)), new(middle, right, o), accepted))
                    return true;
            }
        }
        return false;
    }

    private int[] Forms(int term) => literals?.Forms(term) ?? [term];

    /// <summary>Takes a step. Once the search has given up it answers true, which ends every loop above it.</summary>
    private bool Exists(Triple fact) => !old.TakeStep() || HasGivenUp || old.Contains(fact);

    private bool Holds(Triple fact, Func<Triple, bool> accepted) => Exists(fact) && (HasGivenUp || accepted(fact));

    private bool Both(Triple known, Triple other, Func<Triple, bool> accepted) =>
        Exists(other) && Holds(known, accepted) && Holds(other, accepted);
}
