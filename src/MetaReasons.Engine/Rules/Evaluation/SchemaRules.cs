using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// Table 9 of OWL 2 Profiles, which derives schema from schema, and cls-oo. Each group runs over the whole schema when
/// one of its inputs has changed.
/// </summary>
internal static class SchemaRules
{
    private static readonly (TermMask Inputs, Action<Facts> Apply)[] Groups =
    [
        (TermMask.Of(Facts.Declarations), Declarations),
        (TermMask.Of(Owl.EquivalentClass, Rdfs.SubClassOf), facts =>
            Equivalence(facts, Owl.EquivalentClass, Rdfs.SubClassOf)
        ),
        (TermMask.Of(Owl.EquivalentProperty, Rdfs.SubPropertyOf), facts =>
            Equivalence(facts, Owl.EquivalentProperty, Rdfs.SubPropertyOf)
        ),
        (TermMask.Of(Rdfs.Domain, Rdfs.Range, Rdfs.SubClassOf, Rdfs.SubPropertyOf), DomainsAndRanges),
        (
            TermMask.Of(
                Owl.OnProperty,
                Owl.HasValue,
                Owl.SomeValuesFrom,
                Owl.AllValuesFrom,
                Rdfs.SubClassOf,
                Rdfs.SubPropertyOf
            ),
            Restrictions
        ),
        (TermMask.Of(Owl.IntersectionOf, Owl.UnionOf, Owl.OneOf, Rdf.First, Rdf.Rest), Lists),
    ];

    public static void Apply(Facts facts, TermMask changed)
    {
        foreach (var (inputs, apply) in Groups)
        {
            if (changed.Overlaps(inputs))
                apply(facts);
        }
    }

    private static void Declarations(Facts facts)
    {
        // scm-cls: c a owl:Class → c ⊑ c, c ⊑ owl:Thing, owl:Nothing ⊑ c
        var subClassOf = facts[Rdfs.SubClassOf];
        foreach (var c in facts.Declared(Owl.Class))
            subClassOf.Add([Pair.Of(c, c), Pair.Of(c, Owl.Thing), Pair.Of(Owl.Nothing, c)]);
        // scm-op, scm-dp: p a owl:ObjectProperty or owl:DatatypeProperty → p ⊑ p
        foreach (var kind in (ReadOnlySpan<int>)[Owl.ObjectProperty, Owl.DatatypeProperty])
        {
            foreach (var p in facts.Declared(kind))
                facts[Rdfs.SubPropertyOf].Add(p, p);
        }
    }

    private static void Equivalence(Facts facts, int equivalent, int below)
    {
        // scm-eqc1, scm-eqp1: a ≡ b → a ⊑ b, b ⊑ a
        facts[below].Add(facts.All(equivalent).BySubject);
        facts[below].Add(facts.All(equivalent).ByObject);
        // scm-eqc2, scm-eqp2: a ⊑ b, b ⊑ a → a ≡ b
        facts[equivalent].Add(SortedPairs.Intersect(facts.All(below).BySubject, facts.All(below).ByObject));
    }

    private static void DomainsAndRanges(Facts facts)
    {
        foreach (var end in (ReadOnlySpan<int>)[Rdfs.Domain, Rdfs.Range])
        {
            if (facts.All(end).Count == 0)
                continue;
            // scm-dom1, scm-rng1: p domain c, c ⊑ d → p domain d
            new Composition(facts, facts[end], facts[Rdfs.SubClassOf], facts[end]).JoinAll();
            // scm-dom2, scm-rng2: p ⊑ q, q domain c → p domain c
            new Composition(facts, facts[Rdfs.SubPropertyOf], facts[end], facts[end]).JoinAll();
        }
    }

    private static void Restrictions(Facts facts)
    {
        Compare(facts, Owl.HasValue);
        Compare(facts, Owl.SomeValuesFrom);
        Compare(facts, Owl.AllValuesFrom);
    }

    private static void Compare(Facts facts, int kind)
    {
        if (facts.All(kind).Count == 0)
            return;
        var subClassOf = facts[Rdfs.SubClassOf];
        int Filler(int term) => kind == Owl.HasValue ? facts.Literals.Canonical(term) : term;
        var alike = PropertyRestriction
            .All(facts, kind)
            .ToLookup(each => Pair.Of(each.Property, Filler(each.Filler)), each => each.Class);
        foreach (var group in alike)
        {
            facts.Monitor.ThrowIfCancelled();
            var p = Pair.First(group.Key);
            var filler = Pair.Second(group.Key);
            // scm-hv, scm-svf2: p ⊑ q → ∃p.c ⊑ ∃q.c        scm-avf2: p ⊑ q → ∀q.c ⊑ ∀p.c
            foreach (var q in facts[Rdfs.SubPropertyOf].Objects(p))
            {
                if (kind == Owl.AllValuesFrom)
                    Subsume(alike[Pair.Of(q, filler)], group);
                else
                    Subsume(group, alike[Pair.Of(q, filler)]);
            }
            if (kind == Owl.HasValue)
                continue;
            // scm-svf1: c ⊑ d → ∃p.c ⊑ ∃p.d        scm-avf1: c ⊑ d → ∀p.c ⊑ ∀p.d
            foreach (var d in subClassOf.Objects(filler))
                Subsume(group, alike[Pair.Of(p, d)]);
        }

        void Subsume(IEnumerable<int> lower, IEnumerable<int> upper)
        {
            foreach (var d in upper)
            {
                foreach (var c in lower)
                    subClassOf.Add(c, d);
            }
        }
    }

    private static void Lists(Facts facts)
    {
        // scm-int: c intersectionOf (… d …) → c ⊑ d
        foreach (var (c, d) in Members(facts, Owl.IntersectionOf))
            facts[Rdfs.SubClassOf].Add(c, d);
        // scm-uni: c unionOf (… d …) → d ⊑ c. With cax-sco, these two give cls-int2 and cls-uni.
        foreach (var (c, d) in Members(facts, Owl.UnionOf))
            facts[Rdfs.SubClassOf].Add(d, c);
        // cls-oo: c oneOf (… x …) → x a c
        foreach (var (c, x) in Members(facts, Owl.OneOf))
            facts.Types.Add(x, c);
    }

    private static IEnumerable<(int, int)> Members(Facts facts, int constructor) =>
        from pair in facts.All(constructor).BySubject
        from item in RdfList.Read(Pair.Second(pair), facts).Items
        select (Pair.First(pair), item);
}
