using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.TestKit;

/// <summary>One step of each rule of OWL 2 Profiles, tables 4 to 9, that concludes a triple.</summary>
internal sealed class ReferenceRules(ReferenceFacts t)
{
    public static readonly HashSet<Triple> Axiomatic =
    [
        A(Owl.Thing, Owl.Class),
        A(Owl.Nothing, Owl.Class),
        .. Datatype.Supported.Select(d => A(d, Rdfs.Datatype)),
        .. Enumerable
            .Range(Rdfs.Label, 4)
            .Concat(Enumerable.Range(Owl.VersionInfo, 5))
            .Select(p => A(p, Owl.AnnotationProperty)),
    ];

    public IEnumerable<Triple> RdfSchema() =>
        All(
            // prp-dom
            from d in t[Rdfs.Domain]
            from f in t[d.S]
            select A(f.S, d.O),
            // prp-rng
            from r in t[Rdfs.Range]
            from f in t[r.S]
            select A(f.O, r.O),
            // prp-spo1
            from b in t[Rdfs.SubPropertyOf]
            from f in t[b.S]
            select new Triple(f.S, b.O, f.O),
            // cax-sco
            from f in t[Rdf.Type]
            from d in t.Objects(f.O, Rdfs.SubClassOf)
            select A(f.S, d),
            // scm-sco, scm-spo
            from p in (int[])[Rdfs.SubClassOf, Rdfs.SubPropertyOf]
            from f in t[p]
            from z in t.Objects(f.O, p)
            select new Triple(f.S, p, z)
        );

    public IEnumerable<Triple> OwlRl() =>
        All(Axiomatic, RdfSchema(), Equality(), Properties(), Classes(), Datatypes(), Schema());

    private static IEnumerable<Triple> All(params IEnumerable<Triple>[] conclusions) =>
        conclusions.SelectMany(each => each);

    private static Triple A(int x, int c) => new(x, Rdf.Type, c);

    private static Triple Same(int x, int y) => new(x, Owl.SameAs, y);

    private static Triple Sub(int c, int d) => new(c, Rdfs.SubClassOf, d);

    private IEnumerable<int> Aliases(int x) =>
        t.Forms(x).SelectMany(form => t.Objects(form, Owl.SameAs).Where(other => other != form));

    private IEnumerable<int> ObjectsByValue(int s, int p) => t.Forms(s).SelectMany(form => t.Objects(form, p));

    private IEnumerable<Triple> Equality() =>
        All(
            // eq-ref
            from x in t.All.SelectMany(f => (int[])[f.S, f.P, f.O]).Distinct()
            select Same(x, x),
            // eq-sym
            from f in t[Owl.SameAs]
            select Same(f.O, f.S),
            // eq-rep-s
            from f in t.All
            from s in Aliases(f.S)
            select f with
            {
                S = s,
            },
            // eq-rep-p
            from f in t.All
            from p in Aliases(f.P)
            select f with
            {
                P = p,
            },
            // eq-rep-o, eq-trans
            from f in t.All
            from o in Aliases(f.O)
            select f with
            {
                O = o,
            }
        );

    private IEnumerable<Triple> Properties() =>
        All(
            // prp-fp
            from p in t.Members(Owl.FunctionalProperty)
            from f in t[p]
            from z in t.Objects(f.S, p)
            select Same(f.O, z),
            // prp-ifp
            from p in t.Members(Owl.InverseFunctionalProperty)
            from f in t[p]
            from g in t[p]
            where t.Alike(f.O, g.O)
            select Same(f.S, g.S),
            // prp-symp
            from p in t.Members(Owl.SymmetricProperty)
            from f in t[p]
            select new Triple(f.O, p, f.S),
            // prp-trp
            from p in t.Members(Owl.TransitiveProperty)
            from f in t[p]
            from z in ObjectsByValue(f.O, p)
            select new Triple(f.S, p, z),
            // prp-spo2
            from c in t[Owl.PropertyChainAxiom]
            from path in Paths(c.O)
            select new Triple(path.X, c.S, path.Y),
            // prp-eqp1
            from e in t[Owl.EquivalentProperty]
            from f in t[e.S]
            select new Triple(f.S, e.O, f.O),
            // prp-eqp2
            from e in t[Owl.EquivalentProperty]
            from f in t[e.O]
            select new Triple(f.S, e.S, f.O),
            // prp-inv1
            from i in t[Owl.InverseOf]
            from f in t[i.S]
            select new Triple(f.O, i.O, f.S),
            // prp-inv2
            from i in t[Owl.InverseOf]
            from f in t[i.O]
            select new Triple(f.O, i.S, f.S),
            // prp-key

            from k in t[Owl.HasKey]
            from x in t.Members(k.S)
            from y in t.Members(k.S)
            where t.IsList(k.O, p => t.Objects(x, p).Any(z => t.Objects(y, p).Any(w => t.Alike(z, w))))
            select Same(x, y)
        );

    private IEnumerable<(int X, int Y)> Paths(int head)
    {
        HashSet<(int Cell, int X, int Y)> walked =
        [
            .. from p in t.Objects(head, Rdf.First) from f in t[p] select (head, f.S, f.O),
        ];
        for (var before = -1; before < walked.Count; )
        {
            before = walked.Count;
            walked.UnionWith([
                .. from w in walked
                from next in t.Objects(w.Cell, Rdf.Rest)
                from p in t.Objects(next, Rdf.First)
                from z in ObjectsByValue(w.Y, p)
                select (next, w.X, z),
            ]);
        }
        return from w in walked where t.Objects(w.Cell, Rdf.Rest).Contains(Rdf.Nil) select (w.X, w.Y);
    }

    private IEnumerable<Triple> Classes() =>
        All(
            // cls-int1
            from i in t[Owl.IntersectionOf]
            from x in t[Rdf.Type].Select(f => f.S).Distinct()
            where t.IsList(i.O, c => t.IsA(x, c))
            select A(x, i.S),
            // cls-int2
            from i in t[Owl.IntersectionOf]
            from c in t.Items([i.O])
            from x in t.Members(i.S)
            select A(x, c),
            // cls-uni
            from u in t[Owl.UnionOf]
            from c in t.Items([u.O])
            from x in t.Members(c)
            select A(x, u.S),
            // cls-svf1, cls-svf2
            from r in t.Restrictions(Owl.SomeValuesFrom)
            from f in t[r.P]
            where r.Filler == Owl.Thing || t.IsA(f.O, r.Filler)
            select A(f.S, r.R),
            // cls-avf
            from r in t.Restrictions(Owl.AllValuesFrom)
            from f in t[r.P]
            where t.IsA(f.S, r.R)
            select A(f.O, r.Filler),
            // cls-hv1
            from r in t.Restrictions(Owl.HasValue)
            from x in t.Members(r.R)
            select new Triple(x, r.P, r.Filler),
            // cls-hv2
            from r in t.Restrictions(Owl.HasValue)
            from f in t[r.P]
            where t.Alike(f.O, r.Filler)
            select A(f.S, r.R),
            // cls-maxc2, cls-maxqc3, cls-maxqc4
            from values in t.Limited("1")
            from y in values
            from z in values
            select Same(y, z),
            // cls-oo
            from o in t[Owl.OneOf]
            from x in t.Items([o.O])
            select A(x, o.S),
            // cax-eqc1
            from e in t[Owl.EquivalentClass]
            from x in t.Members(e.S)
            select A(x, e.O),
            // cax-eqc2
            from e in t[Owl.EquivalentClass]
            from x in t.Members(e.O)
            select A(x, e.S)
        );

    private IEnumerable<Triple> Datatypes() =>
        All(
            // dt-type2
            from l in t.Literals
            from d in Datatype.Supported
            where Datatype.Contains(d, t.Value(l))
            select A(l, d),
            // dt-eq
            from f in t[Rdf.Type]
            from l in t.Forms(f.S)
            select A(l, f.O)
        );

    private IEnumerable<Triple> Schema() =>
        All(
            // scm-cls
            t.Members(Owl.Class)
                .SelectMany(c =>
                    (Triple[])[Sub(c, c), new(c, Owl.EquivalentClass, c), Sub(c, Owl.Thing), Sub(Owl.Nothing, c)]
                ),
            // scm-op, scm-dp
            from p in t.Members(Owl.ObjectProperty).Concat(t.Members(Owl.DatatypeProperty))
            select new Triple(p, Rdfs.SubPropertyOf, p),
            Equivalence(Owl.EquivalentClass, Rdfs.SubClassOf),
            Equivalence(Owl.EquivalentProperty, Rdfs.SubPropertyOf),
            Widening(Rdfs.Domain),
            Widening(Rdfs.Range),
            // scm-hv
            Compare(Owl.HasValue, (r, s) => t.Alike(r.Filler, s.Filler) && Below(r.P, Rdfs.SubPropertyOf, s.P)),
            // scm-svf1
            Compare(Owl.SomeValuesFrom, (r, s) => r.P == s.P && Below(r.Filler, Rdfs.SubClassOf, s.Filler)),
            // scm-svf2
            Compare(Owl.SomeValuesFrom, (r, s) => r.Filler == s.Filler && Below(r.P, Rdfs.SubPropertyOf, s.P)),
            // scm-avf1
            Compare(Owl.AllValuesFrom, (r, s) => r.P == s.P && Below(r.Filler, Rdfs.SubClassOf, s.Filler)),
            // scm-avf2
            Compare(Owl.AllValuesFrom, (r, s) => r.Filler == s.Filler && Below(s.P, Rdfs.SubPropertyOf, r.P)),
            // scm-int
            from i in t[Owl.IntersectionOf]
            from c in t.Items([i.O])
            select Sub(i.S, c),
            // scm-uni
            from u in t[Owl.UnionOf]
            from c in t.Items([u.O])
            select Sub(c, u.S)
        );

    private bool Below(int a, int hierarchy, int b) => t.All.Contains(new Triple(a, hierarchy, b));

    private IEnumerable<Triple> Equivalence(int equivalent, int below) =>
        All(
            // scm-eqc1, scm-eqp1
            t[equivalent].SelectMany(e => (Triple[])[new(e.S, below, e.O), new(e.O, below, e.S)]),
            // scm-eqc2, scm-eqp2
            from b in t[below]
            where Below(b.O, below, b.S)
            select new Triple(b.S, equivalent, b.O)
        );

    private IEnumerable<Triple> Widening(int end) =>
        All(
            // scm-dom1, scm-rng1
            from e in t[end]
            from d in t.Objects(e.O, Rdfs.SubClassOf)
            select new Triple(e.S, end, d),
            // scm-dom2, scm-rng2
            from b in t[Rdfs.SubPropertyOf]
            from c in t.Objects(b.O, end)
            select new Triple(b.S, end, c)
        );

    private IEnumerable<Triple> Compare(
        int kind,
        Func<(int R, int P, int Filler), (int R, int P, int Filler), bool> isBelow
    ) => from r in t.Restrictions(kind) from s in t.Restrictions(kind) where isBelow(r, s) select Sub(r.R, s.R);
}
