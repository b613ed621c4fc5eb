using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Terms;

namespace MetaReasons.TestKit;

/// <summary>The rules of OWL 2 Profiles that conclude <c>false</c>.</summary>
internal sealed class ReferenceConflicts(ReferenceFacts t)
{
    public bool Any() =>
        // eq-diff1
        t[Owl.DifferentFrom].Any(f => AreSame(f.S, f.O))
        // eq-diff2
        || Pairs(Owl.AllDifferent, Owl.Members).Any(f => AreSame(f.S, f.O))
        // eq-diff3
        || Pairs(Owl.AllDifferent, Owl.DistinctMembers).Any(f => AreSame(f.S, f.O))
        // prp-irp
        || t.Members(Owl.IrreflexiveProperty).Any(p => t[p].Any(f => t.Alike(f.S, f.O)))
        // prp-asyp
        || t.Members(Owl.AsymmetricProperty).Any(p => t[p].Any(f => t.Has(f.O, p, f.S)))
        // prp-pdw, prp-adp
        || t[Owl.PropertyDisjointWith]
            .Concat(Pairs(Owl.AllDisjointProperties, Owl.Members))
            .Any(d => t[d.S].Any(f => t.Has(f.S, d.O, f.O)))
        // prp-npa1, prp-npa2
        || t[Owl.TargetIndividual]
            .Concat(t[Owl.TargetValue])
            .Any(n =>
                t.Objects(n.S, Owl.SourceIndividual)
                    .Any(x => t.Objects(n.S, Owl.AssertionProperty).Any(p => t.Has(x, p, n.O)))
            )
        // cls-nothing2
        || t.Members(Owl.Nothing).Any()
        // cls-com, cax-dw, cax-adc
        || t[Owl.ComplementOf]
            .Concat(t[Owl.DisjointWith])
            .Concat(Pairs(Owl.AllDisjointClasses, Owl.Members))
            .Any(d => t.Members(d.S).Any(x => t.IsA(x, d.O)))
        // cls-maxc1, cls-maxqc1, cls-maxqc2
        || t.Limited("0").Any(values => values.Length > 0)
        // dt-diff
        || t.EquatedLiterals.Any(pair => t.Value(pair.Item1).Differs(t.Value(pair.Item2)))
        // dt-not-type
        || t.Literals.Any(l =>
            t.Value(l).Space == ValueSpace.IllTyped
            || (
                t.Value(l).IsKnown
                && t.Objects(l, Rdf.Type).Any(d => Datatype.IsSupported(d) && !Datatype.Contains(d, t.Value(l)))
            )
        );

    private bool AreSame(int x, int y) => t.Alike(x, y) || t.Has(x, Owl.SameAs, y);

    private IEnumerable<(int S, int O)> Pairs(int kind, int members) =>
        from cell in t.Cells(t.Members(kind).SelectMany(d => t.Objects(d, members)))
        from x in t.Objects(cell, Rdf.First)
        from y in t.Items(t.Objects(cell, Rdf.Rest))
        select (x, y);
}
