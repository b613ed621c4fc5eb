namespace MetaReasons.Engine.Tableau;

/// <summary>
/// The guesses in force. Each has two outcomes, so a clash undoes the latest guess that it rests on, whatever came
/// since, and its opposite then follows from the clash's other causes.
/// </summary>
internal sealed class Choices(CompletionGraph graph, Propagator propagator)
{
    private readonly List<(CompletionGraph.Mark Before, Node Node, Formula? Formula, Node? Twin)> made = [];

    public int Level => made.Count;

    public void Assume(Node node, Formula formula)
    {
        made.Add((graph.Now, node, formula, null));
        graph.Add(node, formula, new Dependency(Level, null));
    }

    public void AssumeSame(Node node, Node twin)
    {
        made.Add((graph.Now, node, null, twin));
        propagator.Merge(node, twin, new Dependency(Level, null));
    }

    public void Backjump(Dependency clash)
    {
        var (before, node, formula, twin) = made[clash.Level - 1];
        Forget(clash.Level - 1, before);
        if (formula is null)
            graph.Separate([node, twin!], clash.Rest);
        else
            graph.Add(node, formula.Not, clash.Rest);
    }

    public void Forget(int level, CompletionGraph.Mark mark)
    {
        made.RemoveRange(level, made.Count - level);
        graph.Restore(mark);
    }
}
