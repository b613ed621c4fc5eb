using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// cls-avf: x a From, x P y → y a To. Going backward, cls-svf1: y a From, x P y → x a To.
/// </summary>
internal sealed record Propagation(int From, int P, int To, bool Backward) : Axiom
{
    public override int[] Properties => [P];

    public override int[] Classes => [From];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void OnFacts(Facts facts, int p, Relation added)
    {
        var members = facts.Types.Subjects(From);
        var typed = facts.Marks.Cleared();
        if (members.Count() < added.Count)
        {
            Spread(facts, members.ToList(), [added]);
            return;
        }
        foreach (var pair in added.BySubject)
        {
            var source = Backward ? Pair.Second(pair) : Pair.First(pair);
            var target = Backward ? Pair.First(pair) : Pair.Second(pair);
            if (!typed.Contains(target) && facts.Types.Contains(source, From) && typed.Add(target))
                facts.Types.Add(target, To);
        }
    }

    public override void OnMembers(Facts facts, int c, List<int> added) => Spread(facts, added, facts[P].Runs);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(Facts facts, List<int> members, List<Relation> runs)
    {
        var typed = facts.Marks.Cleared();
        foreach (var member in members)
        {
            foreach (var target in new Neighbours(runs, member, Backward))
            {
                if (typed.Add(target))
                    facts.Types.Add(target, To);
            }
        }
    }
}

/// <summary>cls-hv1: x a Class → x P Value. cls-hv2: x P Value → x a Class.</summary>
internal sealed record HasValue(int Class, int P, int Value) : Axiom
{
    public override int[] Properties => [P];

    public override int[] Classes => [Class];

    public override void Start(Facts facts)
    {
        base.Start(facts);
        OnMembers(facts, Class, facts.Types.Subjects(Class).ToList());
    }

    public override void OnFacts(Facts facts, int p, Relation added)
    {
        foreach (var form in facts.Literals.Forms(Value))
        {
            foreach (var pair in added.WithObject(form))
                facts.Types.Add(Pair.Second(pair), Class);
        }
    }

    public override void OnMembers(Facts facts, int c, List<int> added)
    {
        var table = facts[P];
        foreach (var x in added)
            table.Add(x, Value);
    }
}

/// <summary>cls-int1: x a each of Parts → x a Class.</summary>
internal sealed record Intersection(int Class, RdfList Parts) : Axiom
{
    public override int[] Classes => [.. Parts.Items];

    public override void Start(Facts facts)
    {
        foreach (var c in Parts.IsWellFormed ? [Rarest(facts)] : Parts.Cells[0].Items)
            Test(facts, facts.Types.Subjects(c).ToList());
    }

    public override void OnMembers(Facts facts, int c, List<int> added)
    {
        // Many intersections share one wide class, and then the members of their own narrow one are fewer to test.
        if (Parts.IsWellFormed && added.Count > 64 && facts.Types.Subjects(Rarest(facts)).Count() < added.Count)
            Start(facts);
        else
            Test(facts, added);
    }

    private int Rarest(Facts facts) => Parts.Items.MinBy(c => facts.Types.Subjects(c).Count());

    private void Test(Facts facts, List<int> candidates)
    {
        var isTested = false;
        // For many candidates, marking the members of a part is quicker than a search for each.
        foreach (var part in Parts.IsWellFormed && candidates.Count > 256 ? Parts.Items : [])
        {
            if (facts.Types.Subjects(part).Count() < 32L * candidates.Count)
                candidates = candidates.FindAll(facts.Types.Subjects(part).Into(facts.Marks).Contains);
            else
                candidates = candidates.FindAll(x => facts.Types.Contains(x, part));
            isTested = true;
        }

        foreach (var x in candidates)
        {
            if (isTested || Parts.HasAllTypes(x, facts.Types))
                facts.Types.Add(x, Class);
        }
    }
}
