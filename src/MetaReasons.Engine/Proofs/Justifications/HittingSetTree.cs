using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>
/// Finds all justifications. A node removes statements, and is labelled by a justification that survives; each child
/// removes one statement of that too. A child keeps what its elder siblings removed, so no set of removals comes twice.
/// </summary>
internal static class HittingSetTree
{
    /// <summary>
    /// The tree can be exponential in the number of justifications, so it is cut at so many nodes for each that is
    /// asked for.
    /// </summary>
    private const long NodesPerJustification = 1_000;

    /// <param name="without">Finds a justification that has none of the statements, if there is one.</param>
    /// <returns>At most <paramref name="limit"/>, and whether it is certain that there are no others.</returns>
    public static (IReadOnlyList<Justification> Found, bool IsComplete) Search(
        Func<IReadOnlySet<Triple>, Justification?> without,
        int limit,
        ProgressMonitor monitor
    ) => Search(without, found => found.Statements, limit, monitor);

    /// <summary>The same for justifications that are made of other parts.</summary>
    public static (IReadOnlyList<TFound> Found, bool IsComplete) Search<TPart, TFound>(
        Func<IReadOnlySet<TPart>, TFound?> without,
        Func<TFound, IReadOnlyList<TPart>> partsOf,
        int limit,
        ProgressMonitor monitor
    )
        where TFound : class
    {
        List<TFound> found = [];
        List<HashSet<TPart>> hittingSets = [];
        Queue<(Node<TPart> Parent, int Index)> open = [];
        var nodes = NodesPerJustification * (limit + 10L);
        if (!Visit([], []))
            return (found, false);
        while (open.TryDequeue(out var edge))
        {
            monitor.ThrowIfCancelled();
            var (parent, index) = edge;
            if (--nodes < 0)
                return (found, false);
            if (!Visit([.. parent.Removed, parent.Choices[index]], [.. parent.Kept, .. parent.Choices[..index]]))
                return (found, false);
        }
        return (found, true);

        // Returns false on finding one justification more than the limit.
        bool Visit(HashSet<TPart> removed, HashSet<TPart> kept)
        {
            if (hittingSets.Exists(set => set.IsSubsetOf(removed)))
                return true;
            var label = found
                .Where(each => !partsOf(each).Any(removed.Contains))
                .MinBy(each => partsOf(each).Count(statement => !kept.Contains(statement)));
            if (label is null)
            {
                label = without(removed);
                if (label is null)
                {
                    hittingSets.Add(removed);
                    return true;
                }
                if (found.Count >= limit)
                    return false;
                found.Add(label);
            }
            var node = new Node<TPart>(removed, kept, [.. partsOf(label).Except(kept)]);
            for (var i = 0; i < node.Choices.Length; i++)
                open.Enqueue((node, i));
            return true;
        }
    }

    private sealed record Node<TPart>(HashSet<TPart> Removed, HashSet<TPart> Kept, TPart[] Choices);
}
