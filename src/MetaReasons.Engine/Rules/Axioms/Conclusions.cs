using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>Axioms by the property or class that they conclude, without those that conclude aliases.</summary>
internal sealed class Conclusions
{
    public Conclusions(HashSet<Axiom> axioms)
    {
        foreach (var axiom in axioms)
        {
            if (PropertyOf(axiom) is { } p)
                ByProperty.Append(p, axiom);
            if (ClassOf(axiom) is { } c)
                ByClass.Append(c, axiom);
        }
    }

    public Dictionary<int, List<Axiom>> ByProperty { get; } = [];

    public Dictionary<int, List<Axiom>> ByClass { get; } = [];

    private static int? PropertyOf(Axiom axiom) =>
        axiom switch
        {
            Inclusion each => each.Q,
            ChainLink each => each.Target,
            HasValue each => each.P,
            _ => null,
        };

    private static int? ClassOf(Axiom axiom) =>
        axiom switch
        {
            Typing each => each.Class,
            Propagation each => each.To,
            HasValue each => each.Class,
            Intersection each => each.Class,
            _ => null,
        };
}
