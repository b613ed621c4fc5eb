using System.Runtime.InteropServices;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// The axioms, backward from one fact that is not schema. Those that make aliases are left to the fixpoint.
/// </summary>
/// <param name="literals">Those of the new graph, which lacks the <paramref name="vanished"/> ones.</param>
internal sealed class Supports(EarlierFacts old, Literals? literals, HashSet<int> vanished, TermSource terms)
{
    /// <summary>The count of steps at which a search is broken off.</summary>
    public long Limit { get; set; } = long.MaxValue;

    public bool IsBrokenOff => old.IsSpent || old.Steps > Limit;

    /// <summary>
    /// Whether the fact follows in one step from earlier facts that are <paramref name="accepted"/>. Meaningless once
    /// <see cref="IsBrokenOff"/>.
    /// </summary>
    public bool Any(Triple fact, Func<Triple, bool> accepted)
    {
        var (s, p, o) = fact;
        if (p == Rdf.Type && AnyOfMember(s, o, accepted))
            return true;
        foreach (
            var axiom in CollectionsMarshal.AsSpan(old.Checkpoint.Axioms.Conclusions.ByProperty.GetValueOrDefault(p))
        )
        {
            if (
                axiom switch
                {
                    Inclusion inclusion => Holds(
                        inclusion.Inverted ? new(o, inclusion.P, s) : new(s, inclusion.P, o),
                        accepted
                    ),
                    ChainLink link => AnyPath(s, link.Left, link.Right, o, accepted),
                    HasValue restriction => o == restriction.Value
                        && Holds(new(s, Rdf.Type, restriction.Class), accepted),
                    _ => false,
                }
            )
                return true;
        }
        return old.IsTransitive(p) && AnyPath(s, p, p, o, accepted);
    }

    private bool AnyOfMember(int x, int c, Func<Triple, bool> accepted)
    {
        if (literals is not null && NeedsNoFact(x, c))
            return true;
        foreach (var axiom in CollectionsMarshal.AsSpan(old.Checkpoint.Axioms.Conclusions.ByClass.GetValueOrDefault(c)))
        {
            if (
                axiom switch
                {
                    Typing typing => AnyNeighbour(x, typing.P, typing.OfObject, Vocabulary.None, accepted),
                    Propagation propagation => AnyNeighbour(
                        x,
                        propagation.P,
                        !propagation.Backward,
                        propagation.From,
                        accepted
                    ),
                    HasValue restriction => Array.Exists(Forms(restriction.Value), form =>
                        Holds(new(x, restriction.P, form), accepted)
                    ),
                    Intersection intersection => intersection.Parts.HasPath(part =>
                        Holds(new(x, Rdf.Type, part), accepted)
                    ),
                    _ => false,
                }
            )
                return true;
        }
        foreach (var pair in old.From(x, Rdf.Type))
        {
            if (
                Pair.Second(pair) is var below
                && below != c
                && Exists(new(below, Rdfs.SubClassOf, c))
                && Holds(new(x, Rdf.Type, below), accepted)
            )
                return true;
        }
        return Array.Exists(Forms(x), twin => twin != x && Holds(new(twin, Rdf.Type, c), accepted));
    }

    // The axiomatic triples, dt-type2 and cls-oo
    private bool NeedsNoFact(int x, int c)
    {
        if (
            InferredFilter.Axiomatic[Rdf.Type].Contains(x, c)
            || (
                Array.IndexOf(old.Checkpoint.Used, c) >= 0
                && terms.IsLiteral(x)
                && !vanished.Contains(x)
                && Datatype.Contains(c, LiteralValue.Of(terms, x))
            )
        )
            return true;
        foreach (var pair in old.From(c, Owl.OneOf))
        {
            if (
                RdfList
                    .Read(Pair.Second(pair), old.Graph[Rdf.First], old.Graph[Rdf.Rest])
                    .Items.Any(item => !old.TakeStep() || item == x)
            )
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

    private bool Exists(Triple fact) => !old.TakeStep() || IsBrokenOff || old.Contains(fact);

    private bool Holds(Triple fact, Func<Triple, bool> accepted) => Exists(fact) && (IsBrokenOff || accepted(fact));

    private bool Both(Triple known, Triple other, Func<Triple, bool> accepted) =>
        Exists(other) && Holds(known, accepted) && Holds(other, accepted);
}
