using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Rules.Evaluation;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// The part of a closure that is sure to survive a removal. A fixpoint that continues from here, with
/// <paramref name="Again"/> added, finds the rest.
/// </summary>
/// <param name="Gone">The facts that were taken out, some of which may return.</param>
/// <param name="Separated">The members of the classes of aliases that were taken out.</param>
internal sealed record Remainder(
    Graph Facts,
    Equality Equality,
    Checkpoint? Checkpoint,
    Graph Gone,
    Graph Again,
    int[] Separated
)
{
    public static Remainder Whole(Closure closure) =>
        new(closure.Facts, closure.Equality, closure.Checkpoint, Graph.Empty, Graph.Empty, []);
}
