using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Contents;

/// <summary>The assertions that are born and that die between two states of a dataset.</summary>
internal sealed class ContentChange
{
    public ContentChange(Content before, Content after, ProgressMonitor monitor)
    {
        var old = before.Load(monitor);
        var now = after.Load(monitor);
        var renewed = after is { IsRenewed: true, ChangedAt: null };
        Graph Minus(Graph all, Graph kept) => renewed ? all : all.Except(kept);

        After = after;
        ByAssertor =
        [
            .. from assertor in old.Groups.Keys.Union(now.Groups.Keys)
            let change = (
                By: assertor,
                Added: Minus(now.By(assertor), old.By(assertor)),
                Removed: Minus(old.By(assertor), now.By(assertor))
            )
            where !change.Added.IsEmpty || !change.Removed.IsEmpty
            select change,
        ];
        Added = Minus(Graph.Union([.. ByAssertor.Select(change => change.Added)]), old.All);
        Removed = Minus(Graph.Union([.. ByAssertor.Select(change => change.Removed)]), now.All);
    }

    public Content After { get; }

    public IReadOnlyList<(Assertor By, Graph Added, Graph Removed)> ByAssertor { get; }

    /// <summary>The statements that are new to the dataset, whoever owns them.</summary>
    public Graph Added { get; }

    public Graph Removed { get; }
}
