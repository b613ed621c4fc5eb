using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// Runs the axioms forward from one fact, and doubts all that may rest on it in one step. It may doubt more than that,
/// never less.
/// </summary>
internal sealed class Consequences(EarlierFacts old, Action<Triple> doubt)
{
    public void Of(Triple fact)
    {
        var (s, p, o) = fact;
        if (old.IsTransitive(p))
            OfLink(new ChainLink(p, p, p), s, p, o);
        foreach (var axiom in old.Checkpoint.Axioms.ByProperty.ItemsOf(p))
            OfProperty(axiom, s, p, o);
        if (p != Rdf.Type)
            return;
        foreach (var above in old.From(o, Rdfs.SubClassOf))
            DoubtType(s, Pair.Second(above));
        foreach (var form in Forms(s))
            DoubtType(form, o);
        foreach (var axiom in old.Checkpoint.Axioms.ByClass.ItemsOf(o))
            OfMember(axiom, s, o);
    }

    private void OfProperty(Axiom axiom, int s, int p, int o)
    {
        switch (axiom)
        {
            case Typing typing:
                DoubtType(typing.OfObject ? o : s, typing.Class);
                break;
            case Inclusion inclusion:
                doubt(inclusion.Inverted ? new(o, inclusion.Q, s) : new(s, inclusion.Q, o));
                break;
            case ChainLink link:
                OfLink(link, s, p, o);
                break;
            case Propagation propagation
                when old.Contains(new(propagation.Backward ? o : s, Rdf.Type, propagation.From)):
                DoubtType(propagation.Backward ? s : o, propagation.To);
                break;
            case HasValue restriction when Array.IndexOf(Forms(restriction.Value), o) >= 0:
                DoubtType(s, restriction.Class);
                break;
            case Identification:
                DoubtAliases(axiom is AtMostOne ? o : s);
                break;
        }
    }

    private void OfMember(Axiom axiom, int x, int c)
    {
        switch (axiom)
        {
            case Propagation propagation:
                foreach (var pair in old.From(x, propagation.P, propagation.Backward))
                    DoubtType(Pair.Second(pair), propagation.To);
                break;
            case HasValue restriction:
                doubt(new(x, restriction.P, restriction.Value));
                break;
            case Intersection intersection:
                DoubtType(x, intersection.Class);
                break;
            case AtMostOne limit:
                foreach (var pair in c == limit.Owner ? old.From(x, limit.P) : ArraySegment<long>.Empty)
                    DoubtAliases(Pair.Second(pair));
                if (c == limit.Counted)
                    DoubtAliases(x);
                break;
            case Key:
                DoubtAliases(x);
                break;
        }
    }

    private void OfLink(ChainLink link, int s, int p, int o)
    {
        foreach (var middle in p == link.Left ? Forms(o) : [])
        {
            foreach (var pair in old.From(middle, link.Right))
                doubt(new(s, link.Target, Pair.Second(pair)));
        }
        foreach (var middle in p == link.Right ? Forms(s) : [])
        {
            foreach (var pair in old.From(middle, link.Left, backward: true))
                doubt(new(Pair.Second(pair), link.Target, o));
        }
    }

    private int[] Forms(int term) => old.Checkpoint.Literals?.Forms(term) ?? [term];

    private void DoubtType(int x, int c) => doubt(new(x, Rdf.Type, c));

    /// <summary>
    /// Doubts a class of aliases, for which the closure has just one fact: that its representative is the same as
    /// itself.
    /// </summary>
    private void DoubtAliases(int x) => doubt(new(x, Owl.SameAs, x));
}
