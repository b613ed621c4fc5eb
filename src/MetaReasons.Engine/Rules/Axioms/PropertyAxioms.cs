using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>prp-dom: x P y → x a Class. Of the object, prp-rng: x P y → y a Class.</summary>
internal sealed record Typing(int P, int Class, bool OfObject) : Axiom
{
    public override int[] Properties => [P];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void OnFacts(Facts facts, int p, Relation added)
    {
        var seen = facts.Marks.Cleared();
        foreach (var pair in added.BySubject)
        {
            var term = OfObject ? Pair.Second(pair) : Pair.First(pair);
            if (seen.Add(term))
                facts.Types.Add(term, Class);
        }
    }
}

/// <summary>
/// prp-spo1, prp-eqp1, prp-eqp2: x P y → x Q y. Inverted, prp-inv1, prp-inv2, prp-symp: x P y → y Q x.
/// </summary>
internal sealed record Inclusion(int P, int Q, bool Inverted) : Axiom
{
    public override int[] Properties => [P];

    public override void OnFacts(Facts facts, int p, Relation added) =>
        facts[Q].Add(Inverted ? added.ByObject : added.BySubject);
}

/// <summary>One link of prp-spo2: x Left y, y Right z → x Target z.</summary>
internal sealed record ChainLink(int Left, int Right, int Target) : Axiom
{
    public override int[] Properties => Left == Right ? [Left] : [Left, Right];

    public override void Start(Facts facts) => In(facts).JoinAll();

    public override void OnFacts(Facts facts, int p, Relation added)
    {
        if (p == Left)
            In(facts).JoinLeft(added);
        if (p == Right)
            In(facts).JoinRight(added);
    }

    private Composition In(Facts facts) => new(facts, facts[Left], facts[Right], facts[Target], ByValue: true);
}

/// <summary>
/// What the graph algorithm misses of prp-trp: x P l, m P z → x P z, if the literals l and m have one value.
/// </summary>
internal sealed record TwinBridge(int P) : Axiom
{
    public override int[] Properties => [P];

    public override void OnFacts(Facts facts, int p, Relation added)
    {
        var table = facts[P];
        foreach (var pair in added.BySubject)
        {
            foreach (var twin in facts.Literals.Twins(Pair.Second(pair)))
            {
                foreach (var z in table.Objects(twin))
                    table.Add(Pair.First(pair), z);
            }
            foreach (var twin in facts.Literals.Twins(Pair.First(pair)))
            {
                foreach (var x in table.Subjects(twin))
                    table.Add(x, Pair.Second(pair));
            }
        }
    }
}
