using System.Numerics;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Tests.Tableau;

/// <summary>
/// A finite interpretation of <see cref="RandomOntology"/>'s names, read from the bits of a number. A class is a bit
/// mask of elements, and individual i is element i.
/// </summary>
internal readonly struct Interpretation(int size, ulong bits)
{
    private int Everything => (1 << size) - 1;

    public bool Satisfies(OwlAxiom axiom)
    {
        var self = this;
        return axiom switch
        {
            OwlAxiom.SubClassOf(var sub, var super) => (Of(sub) & ~Of(super)) == 0,
            OwlAxiom.EquivalentClasses([var a, var b]) => Of(a) == Of(b),
            OwlAxiom.DisjointClasses([var a, var b]) => (Of(a) & Of(b)) == 0,
            OwlAxiom.Instance(var i, var type) => (Of(type) & Of(i)) != 0,
            OwlAxiom.Fact(var s, var p, var o, var isNegative) => (Image(p, Of(s)) & Of(o)) != 0 != isNegative,
            OwlAxiom.DifferentIndividuals => true,
            OwlAxiom.Domain(var p, var type) => Satisfies(
                new OwlAxiom.SubClassOf(new Concept.Some(p, Concept.Thing), type)
            ),
            OwlAxiom.SubPropertyOf(var chain, var p) => Where(x =>
                (chain.Aggregate(x, (set, link) => self.Image(link, set)) & ~self.Image(p, x)) != 0
            ) == 0,
            OwlAxiom.DisjointProperties([var p, var q]) => Where(x => (self.Image(p, x) & self.Image(q, x)) != 0) == 0,
            OwlAxiom.Characteristics(var p, [Characteristic.Transitive]) => Satisfies(
                new OwlAxiom.SubPropertyOf([p, p], p)
            ),
            OwlAxiom.Characteristics(var p, [Characteristic.Functional]) => Of(
                new Concept.Cardinality(p, Bound.Max, 1, null)
            ) == Everything,
            _ => throw new NotSupportedException($"{axiom}"),
        };
    }

    public int Of(Concept concept)
    {
        var self = this;
        return concept switch
        {
            Concept.Named(var iri) => concept == Concept.Thing
                ? Everything
                : (int)(bits >> (3 * size * size + (iri[^1] - '0') * size)) & Everything,
            Concept.Not(var operand) => Everything & ~Of(operand),
            Concept.And([var a, var b]) => Of(a) & Of(b),
            Concept.Or([var a, var b]) => Of(a) | Of(b),
            Concept.OneOf(var members) => members.Aggregate(0, (set, member) => set | Of(member)),
            Concept.Some(var p, var filler) => Image(p with { IsInverse = !p.IsInverse }, Of(filler)),
            Concept.Only(var p, var filler) => Everything
                & ~Image(p with { IsInverse = !p.IsInverse }, Everything & ~Of(filler)),
            Concept.Self(var p) => Where(x => (self.Image(p, x) & x) != 0),
            Concept.Cardinality(var p, var bound, var n, var filler) when Of(filler ?? Concept.Thing) is var among =>
                Where(x =>
                    BitOperations.PopCount((uint)(self.Image(p, x) & among)) is var count
                    && (bound == Bound.Max || count >= n)
                    && (bound == Bound.Min || count <= n)
                ),
            _ => throw new NotSupportedException($"{concept}"),
        };
    }

    private static int Of(Term individual) => 1 << (individual.Value[^1] - '0');

    private int Where(Func<int, bool> test) => Enumerable.Range(0, size).Select(x => 1 << x).Where(test).Sum();

    private int Image(PropertyExpression property, int set)
    {
        var image = 0;
        var start = (property.Iri[^1] - 'r') * size * size;
        for (var x = 0; x < size; x++)
        {
            for (var y = 0; y < size; y++)
                image |=
                    ((set >> x) & (int)(bits >> (start + (property.IsInverse ? y * size + x : x * size + y))) & 1) << y;
        }
        return image;
    }
}
