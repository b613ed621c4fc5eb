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
        // In a renewed dataset every old statement dies and every new one is born, even if it is in both.
        Graph Minus(Graph all, Graph kept) => renewed ? all : all.Except(kept);

        List<(Assertor By, Graph Added, Graph Removed)> changes = [];
        foreach (var assertor in old.Groups.Keys.Concat(now.Groups.Keys.Where(by => !old.Groups.ContainsKey(by))))
        {
            var (had, has) = (old.By(assertor), now.By(assertor));
            if (had == has && !renewed)
                continue;
            var (added, removed) = (Minus(has, had), Minus(had, has));
            if (!added.IsEmpty || !removed.IsEmpty)
                changes.Add((assertor, added, removed));
        }

        After = after;
        ByAssertor = changes;
        Added = Minus(Graph.Union([.. ByAssertor.Select(change => change.Added)]), old.All);
        Removed = Minus(Graph.Union([.. ByAssertor.Select(change => change.Removed)]), now.All);
    }

    public Content After { get; }

    public IReadOnlyList<(Assertor By, Graph Added, Graph Removed)> ByAssertor { get; }

    /// <summary>The statements that are new to the dataset, whoever owns them.</summary>
    public Graph Added { get; }

    public Graph Removed { get; }
}
