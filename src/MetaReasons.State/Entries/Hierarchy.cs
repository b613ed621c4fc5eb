namespace MetaReasons.State.Entries;

/// <summary>Walks the links between roles, or between datasets, to any depth.</summary>
internal static class Hierarchy
{
    /// <summary>The <paramref name="starts"/> and everything above them.</summary>
    public static IReadOnlyCollection<int> Above(IEnumerable<int> starts, Func<int, IEnumerable<int>> parents) =>
        Walk(starts, parents).Keys;

    /// <summary>
    /// A shortest path from one of the <paramref name="starts"/> to <paramref name="goal"/>, or null.
    /// </summary>
    public static List<int>? Path(IEnumerable<int> starts, int goal, Func<int, IEnumerable<int>> parents)
    {
        var cameFrom = Walk(starts, parents);
        if (!cameFrom.ContainsKey(goal))
            return null;
        List<int> path = [goal];
        while (cameFrom[path[^1]] is { } previous)
            path.Add(previous);
        path.Reverse();
        return path;
    }

    private static Dictionary<int, int?> Walk(IEnumerable<int> starts, Func<int, IEnumerable<int>> parents)
    {
        var cameFrom = starts.Distinct().ToDictionary(start => start, _ => (int?)null);
        var waiting = new Queue<int>(cameFrom.Keys);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var parent in parents(next))
            {
                if (cameFrom.TryAdd(parent, next))
                    waiting.Enqueue(parent);
            }
        }
        return cameFrom;
    }
}
