using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Checks;

/// <summary>
/// The rules that conclude <c>false</c> in tables 4 to 7 of OWL 2 Profiles. Nothing follows from them, so they run
/// once, on the closed facts.
/// </summary>
internal sealed class LogicChecks(Facts facts, Suspects suspects, ConflictLog log)
{
    public void Run()
    {
        CheckIndividuals();
        CheckCharacteristics();
        CheckNegativeAssertions("prp-npa1", Owl.TargetIndividual);
        CheckNegativeAssertions("prp-npa2", Owl.TargetValue);
        CheckClassPairs("cax-dw", Owl.DisjointWith);
        CheckClassPairs("cls-com", Owl.ComplementOf);
        CheckEmptyRestrictions();
        // eq-diff2, eq-diff3: d a AllDifferent, d members (… x … y …), x sameAs y
        CheckLists("eq-diff2", Owl.AllDifferent, Owl.Members, (cell, x) =>
            [(facts.Literals.Canonical(x), new(cell, Rdf.First, x))]
        );
        CheckLists("eq-diff3", Owl.AllDifferent, Owl.DistinctMembers, (cell, x) =>
            [(facts.Literals.Canonical(x), new(cell, Rdf.First, x))]
        );
        // cax-adc: d a AllDisjointClasses, d members (… c … e …), x a c, x a e
        CheckLists("cax-adc", Owl.AllDisjointClasses, Owl.Members, (_, c) =>
            Members(c).Select(x => ((long)x, Typed(x, c)))
        );
        // prp-adp: d a AllDisjointProperties, d members (… p … q …), x p y, x q y
        CheckLists("prp-adp", Owl.AllDisjointProperties, Owl.Members, (_, p) =>
            ByValue(p).BySubject.Select(pair => (pair, Fact(p, pair)))
        );
    }

    private static Triple Fact(int p, long pair) => new(Pair.First(pair), p, Pair.Second(pair));

    private static Triple Typed(int x, int c) => new(x, Rdf.Type, c);

    private IEnumerable<int> Members(int c) => suspects.Of(Rdf.Type).WithObject(c).Select(Pair.Second);

    private long ByValue(long pair) =>
        Pair.Of(facts.Literals.Canonical(Pair.First(pair)), facts.Literals.Canonical(Pair.Second(pair)));

    private Relation ByValue(int p) =>
        facts.Literals.HasTwins
            ? new(SortedPairs.From(Array.ConvertAll(suspects.Of(p).BySubject, ByValue)))
            : suspects.Of(p);

    private void CheckIndividuals()
    {
        // eq-diff1: x sameAs y, x differentFrom y
        foreach (var pair in ByValue(Owl.DifferentFrom).BySubject)
        {
            if (pair == Pair.Swap(pair))
                log.Add("eq-diff1", Fact(Owl.DifferentFrom, pair));
        }
        // cls-nothing2: x a owl:Nothing
        foreach (var pair in suspects.Of(Rdf.Type).BySubject)
        {
            if (Pair.Second(pair) == Owl.Nothing)
                log.Add("cls-nothing2", Fact(Rdf.Type, pair));
        }
    }

    private void CheckCharacteristics()
    {
        // prp-irp: p a IrreflexiveProperty, x p x
        foreach (var p in facts.Declared(Owl.IrreflexiveProperty))
        {
            foreach (var pair in ByValue(p).BySubject.Where(pair => pair == Pair.Swap(pair)))
                log.Add("prp-irp", Typed(p, Owl.IrreflexiveProperty), Fact(p, pair));
        }
        // prp-asyp: p a AsymmetricProperty, x p y, y p x
        foreach (var p in facts.Declared(Owl.AsymmetricProperty))
        {
            var relation = ByValue(p);
            foreach (var pair in SortedPairs.Intersect(relation.BySubject, relation.ByObject))
                log.Add("prp-asyp", Typed(p, Owl.AsymmetricProperty), Fact(p, pair), Fact(p, Pair.Swap(pair)));
        }
        // prp-pdw: p propertyDisjointWith q, x p y, x q y
        foreach (var (p, _, q) in Unordered(Owl.PropertyDisjointWith))
        {
            foreach (var pair in ByValue(p).Intersect(ByValue(q)).BySubject)
                log.Add("prp-pdw", new(p, Owl.PropertyDisjointWith, q), Fact(p, pair), Fact(q, pair));
        }
    }

    // prp-npa1, prp-npa2: n sourceIndividual x, n assertionProperty p, n target y, x p y
    private void CheckNegativeAssertions(string rule, int target)
    {
        foreach (var (n, _, y) in facts.All(target).BySubject.Select(pair => Fact(target, pair)))
        {
            var found =
                from source in facts.All(Owl.SourceIndividual).WithSubject(n)
                from p in facts.All(Owl.AssertionProperty).WithSubject(n).Select(Pair.Second)
                from x in facts.Literals.Forms(Pair.Second(source))
                from form in facts.Literals.Forms(y)
                where facts.All(p).Contains(x, form)
                select (Triple[])
                    [
                        Fact(Owl.SourceIndividual, source),
                        new(n, Owl.AssertionProperty, p),
                        new(n, target, y),
                        new(x, p, form),
                    ];
            foreach (var premises in found)
                log.Add(rule, premises);
        }
    }

    // cax-dw, cls-com: c disjointWith or complementOf d, x a c, x a d
    private void CheckClassPairs(string rule, int apart)
    {
        foreach (var (c, _, d) in Unordered(apart))
        {
            facts.Monitor.ThrowIfCancelled();
            var types = suspects.Of(Rdf.Type);
            var (few, many) = types.WithObject(c).Count <= types.WithObject(d).Count ? (c, d) : (d, c);
            foreach (var x in Members(few).Where(x => types.Contains(x, many)))
                log.Add(rule, new(c, apart, d), Typed(x, c), Typed(x, d));
        }
    }

    // cls-maxc1, cls-maxqc1, cls-maxqc2: r allows no value of p (in c), x a r, x p y (, y a c)
    private void CheckEmptyRestrictions()
    {
        foreach (var ((r, p, zero), kind, c) in PropertyRestriction.AtMost(facts, 0))
        {
            foreach (var fact in Members(r).SelectMany(x => facts.All(p).WithSubject(x), (_, pair) => Fact(p, pair)))
            {
                Triple[] premises = [new(r, kind, zero), new(r, Owl.OnProperty, p), Typed(fact.S, r), fact];
                if (kind == Owl.MaxCardinality)
                    log.Add("cls-maxc1", premises);
                else if (c == Owl.Thing)
                    log.Add("cls-maxqc2", [.. premises, new(r, Owl.OnClass, c)]);
                else if (facts.Types.Contains(fact.O, c))
                    log.Add("cls-maxqc1", [.. premises, new(r, Owl.OnClass, c), Typed(fact.O, c)]);
            }
        }
    }

    /// <summary>Reports, once for each, the things that two items of a list both claim.</summary>
    private void CheckLists(
        string rule,
        int kind,
        int members,
        Func<int, int, IEnumerable<(long Thing, Triple Fact)>> claimsOf
    )
    {
        foreach (var d in facts.Declared(kind))
        {
            foreach (var link in facts.All(members).WithSubject(d))
            {
                facts.Monitor.ThrowIfCancelled();
                var list = RdfList.Read(Pair.Second(link), facts);
                var contested =
                    from cell in list.Cells.Index()
                    from item in cell.Item.Items
                    from claim in claimsOf(cell.Item.Term, item)
                    group (Cell: cell.Index, claim.Fact) by claim.Thing;
                foreach (var claims in contested)
                {
                    var clashes =
                        from first in claims
                        from second in claims
                        where list.Precedes(first.Cell, second.Cell)
                        select (first.Fact, second.Fact);
                    foreach (var (first, second) in clashes.Take(1))
                        log.Add(rule, Typed(d, kind), Fact(members, link), first, second);
                }
            }
        }
    }

    /// <summary>The statements of a symmetric predicate, one for each two terms.</summary>
    private IEnumerable<Triple> Unordered(int p) =>
        facts
            .All(p)
            .BySubject.Select(pair => Fact(p, pair))
            .Where(each => each.S <= each.O || !facts.All(p).Contains(each.O, each.S));
}
