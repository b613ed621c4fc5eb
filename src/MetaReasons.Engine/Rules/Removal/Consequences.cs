using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>The axioms, forward from one fact: names all that may rest on it in one step, and sometimes more.</summary>
internal sealed class Consequences(EarlierFacts old, Action<Triple> doubt)
{
    public void Of(Triple fact)
    {
        var (s, p, o) = fact;
        if (old.IsTransitive(p))
            OfLink(new ChainLink(p, p, p), s, p, o);
        foreach (var axiom in CollectionsMarshal.AsSpan(old.Checkpoint.Axioms.ByProperty.GetValueOrDefault(p)))
            OfProperty(axiom, s, p, o);
        if (p != Rdf.Type)
            return;
        foreach (var above in old.From(o, Rdfs.SubClassOf))
            Typed(s, Pair.Second(above));
        foreach (var form in Forms(s))
            Typed(form, o);
        foreach (var axiom in CollectionsMarshal.AsSpan(old.Checkpoint.Axioms.ByClass.GetValueOrDefault(o)))
            OfMember(axiom, s, o);
    }

    private void OfProperty(Axiom axiom, int s, int p, int o)
    {
        switch (axiom)
        {
            case Typing typing:
                Typed(typing.OfObject ? o : s, typing.Class);
                break;
            case Inclusion inclusion:
                doubt(inclusion.Inverted ? new(o, inclusion.Q, s) : new(s, inclusion.Q, o));
                break;
            case ChainLink link:
                OfLink(link, s, p, o);
                break;
            case Propagation propagation
                when old.Contains(new(propagation.Backward ? o : s, Rdf.Type, propagation.From)):
                Typed(propagation.Backward ? s : o, propagation.To);
                break;
            case HasValue restriction when Array.IndexOf(Forms(restriction.Value), o) >= 0:
                Typed(s, restriction.Class);
                break;
            case Identification:
                Identified(axiom is AtMostOne ? o : s);
                break;
        }
    }

    private void OfMember(Axiom axiom, int x, int c)
    {
        switch (axiom)
        {
            case Propagation propagation:
                foreach (var pair in old.From(x, propagation.P, propagation.Backward))
                    Typed(Pair.Second(pair), propagation.To);
                break;
            case HasValue restriction:
                doubt(new(x, restriction.P, restriction.Value));
                break;
            case Intersection intersection:
                Typed(x, intersection.Class);
                break;
            case AtMostOne limit:
                foreach (var pair in c == limit.Owner ? old.From(x, limit.P) : ArraySegment<long>.Empty)
                    Identified(Pair.Second(pair));
                if (c == limit.Counted)
                    Identified(x);
                break;
            case Key:
                Identified(x);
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

    private void Typed(int x, int c) => doubt(new(x, Rdf.Type, c));

    /// <summary>All that makes a class of aliases one is the one fact that its representative is itself.</summary>
    private void Identified(int x) => doubt(new(x, Owl.SameAs, x));
}
