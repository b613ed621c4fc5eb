using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>
/// The guesses in force. Each has two outcomes. A clash undoes the latest guess that it rests on, and all that came
/// after it; the opposite of that guess then follows from the clash's other causes.
/// </summary>
internal sealed class Choices(CompletionGraph graph, Propagator propagator)
{
    private readonly List<(CompletionGraph.Mark Before, Node Node, Formula? Formula, Node? Other)> made = [];

    public int Level => made.Count;

    public void Assume(Node node, Formula formula)
    {
        made.Add((graph.Now, node, formula, null));
        graph.Add(node, formula, new Dependency(Level, null));
    }

    public void AssumeSame(Node node, Node other)
    {
        made.Add((graph.Now, node, null, other));
        propagator.Merge(node, other, new Dependency(Level, null));
    }

    public void Backjump(Dependency clash)
    {
        var (before, node, formula, other) = made[clash.Level - 1];
        Forget(clash.Level - 1, before);
        if (formula is null)
        {
            graph.Separate([node, other!], clash.Rest);
            return;
        }

        formula.Failures++;
        graph.Add(node, formula.Not, clash.Rest);
    }

    /// <summary>Keeps only the first <paramref name="level"/> guesses, and puts the graph back to the mark.</summary>
    public void Forget(int level, CompletionGraph.Mark mark)
    {
        made.RemoveRange(level, made.Count - level);
        graph.Restore(mark);
    }
}
