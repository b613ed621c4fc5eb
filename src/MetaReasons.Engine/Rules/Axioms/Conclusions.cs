using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>Axioms by the property or class that they conclude, without those that conclude aliases.</summary>
internal sealed class Conclusions
{
    public Conclusions(HashSet<Axiom> axioms)
    {
        foreach (var axiom in axioms)
        {
            Add(
                ByProperty,
                axiom,
                axiom switch
                {
                    Inclusion each => each.Q,
                    ChainLink each => each.Target,
                    HasValue each => each.P,
                    _ => null,
                }
            );
            Add(
                ByClass,
                axiom,
                axiom switch
                {
                    Typing each => each.Class,
                    Propagation each => each.To,
                    HasValue each => each.Class,
                    Intersection each => each.Class,
                    _ => null,
                }
            );
        }
    }

    public Dictionary<int, List<Axiom>> ByProperty { get; } = [];

    public Dictionary<int, List<Axiom>> ByClass { get; } = [];

    private static void Add(Dictionary<int, List<Axiom>> lists, Axiom axiom, int? key)
    {
        if (key is { } term)
            (CollectionsMarshal.GetValueRefOrAddDefault(lists, term, out _) ??= []).Add(axiom);
    }
}
