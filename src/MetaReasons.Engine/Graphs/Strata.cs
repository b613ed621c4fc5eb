namespace MetaReasons.Engine.Graphs;

/// <summary>
/// Infers the levels of statement identifiers in time linear in their number: each lies above the terms of its
/// statement.
/// </summary>
internal sealed class Strata
{
    private readonly Dictionary<int, long> levels = [];
    private readonly Dictionary<int, long> needed = [];

    /// <param name="parts">For each identifier, the terms of the statement that it names.</param>
    /// <param name="declared">Levels that the data states. These are taken as they are, and checked.</param>
    public Strata(ILookup<int, int> parts, IReadOnlyDictionary<int, long> declared)
    {
        Func<int, long> levelOf = term =>
            levels.TryGetValue(term, out var known) ? known : declared.GetValueOrDefault(term);
        HashSet<int> onPath = [];
        Stack<(int Identifier, IEnumerator<int> Parts)> path = [];
        foreach (var root in parts.Select(group => group.Key))
        {
            Enter(root);
            while (Cycle is null && path.TryPeek(out var top))
            {
                if (top.Parts.MoveNext())
                {
                    Enter(top.Parts.Current);
                    continue;
                }
                onPath.Remove(path.Pop().Identifier);
                var least = 1 + parts[top.Identifier].Max(levelOf);
                var level = declared.GetValueOrDefault(top.Identifier, least);
                levels[top.Identifier] = level;
                if (level < least)
                    needed[top.Identifier] = least;
            }
        }

        void Enter(int term)
        {
            if (Cycle is not null || levels.ContainsKey(term) || !parts.Contains(term))
                return;
            if (onPath.Add(term))
            {
                path.Push((term, parts[term].GetEnumerator()));
                return;
            }
            var fromRoot = path.Select(step => step.Identifier).Reverse();
            Cycle = [.. fromRoot.SkipWhile(identifier => identifier != term), term];
        }
    }

    /// <summary>The level of each identifier. Some are missing if there is a cycle.</summary>
    public IReadOnlyDictionary<int, long> Levels => levels;

    /// <summary>The least level of each identifier that is declared lower.</summary>
    public IReadOnlyDictionary<int, long> Needed => needed;

    /// <summary>A path that ends where it starts, if there is one.</summary>
    public IReadOnlyList<int>? Cycle { get; private set; }
}
