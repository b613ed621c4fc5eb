using System.Runtime.CompilerServices;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Closures;

/// <summary>Decides which inferred statements are shown. An asserted statement always is.</summary>
internal static class InferredFilter
{
    /// <summary>The axiomatic triples, all of rdf:type: cls-thing, cls-nothing1, prp-ap and dt-type1.</summary>
    public static readonly Graph Axiomatic = Graph.Of([
        new(Owl.Thing, Rdf.Type, Owl.Class),
        new(Owl.Nothing, Rdf.Type, Owl.Class),
        .. Vocabulary.AnnotationProperties.ToArray().Select(p => new Triple(p, Rdf.Type, Owl.AnnotationProperty)),
        .. Datatype.Supported.Select(datatype => new Triple(datatype, Rdf.Type, Rdfs.Datatype)),
    ]);

    public static bool Shows(Triple triple, TermSource terms) =>
        terms.IsIri(triple.P) && Shows(triple.S, triple.P, triple.O, terms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ShowsSubject(int s, int p, TermSource terms) =>
        !terms.IsLiteral(s) && !(p == Rdfs.SubClassOf && s == Owl.Nothing);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool ShowsObject(int p, int o, TermSource terms) =>
        p switch
        {
            Rdf.Type => o != Owl.Thing && !terms.IsBlank(o),
            Rdfs.SubClassOf => o != Owl.Thing,
            _ => true,
        };

    public static bool ShowsReflexive(int p) =>
        p is not (Owl.SameAs or Rdfs.SubClassOf or Rdfs.SubPropertyOf or Owl.EquivalentClass or Owl.EquivalentProperty);

    /// <summary>
    /// Splits closed facts into statements as they are shown, and facts that stand for one with each alias of their
    /// terms.
    /// </summary>
    public static (Graph Plain, Graph Aliased) Split(Graph facts, Graph asserted, Equality equality, TermSource terms)
    {
        var aliased = equality.IsEmpty ? Graph.Empty : facts.Where(equality.HasAlias);
        var kept = equality.IsEmpty
            ? asserted
            : asserted.Where(triple => !equality.HasAlias(triple) || !Shows(triple, terms));
        var rest = facts.Except(aliased);
        var plain = Graph.Of(rest.Predicates, p =>
        {
            if (rest[p] == kept[p])
                return rest[p];
            if (!terms.IsIri(p))
                return Relation.Empty;
            return rest[p]
                .Where(
                    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
                    (pair) => Shows(Pair.First(pair), p, Pair.Second(pair), terms)
                );
        });
        return (plain.Union(kept), aliased);
    }

    /// <summary>
    /// Gives the same as <see cref="Split"/>, when only the <paramref name="touched"/> triples can differ from the
    /// earlier closure.
    /// </summary>
    public static (Graph Plain, Graph Aliased) Update(
        Closure earlier,
        Graph facts,
        Graph asserted,
        Graph touched,
        Equality equality,
        TermSource terms
    )
    {
        var before = earlier.Parts;
        var holding = touched.Intersect(facts);
        var now = Split(holding, touched.Intersect(asserted), equality, terms);
        var plain = Graph.Of(before.Plain.Predicates.Union(now.Plain.Predicates).Order(), p =>
        {
            // Where every fact was shown and every touched one still is, the relation of the facts is shared.
            var showedAll = before.Plain[p] == earlier.Facts[p];
            if (showedAll && now.Plain[p].BySubject.AsSpan().SequenceEqual(holding[p].BySubject))
                return facts[p];
            return before.Plain[p].Except(touched[p].Except(now.Plain[p])).Union(now.Plain[p]);
        });
        return (plain, before.Aliased.Except(touched.Except(now.Aliased)).Union(now.Aliased));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Shows(int s, int p, int o, TermSource terms) =>
        ShowsObject(p, o, terms)
        && ShowsSubject(s, p, terms)
        && (s != o || ShowsReflexive(p))
        && !(Vocabulary.IsBuiltIn(s) && Axiomatic[p].Contains(s, o));
}
