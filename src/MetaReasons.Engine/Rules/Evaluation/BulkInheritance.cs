using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// cax-sco for many new members at once. Most of them have the same few sets of classes, so the superclasses of a set
/// are
/// found once, and the conclusions come out in order and need no sorting.
/// </summary>
internal sealed class BulkInheritance(Facts facts)
{
    public const int Worthwhile = 1024;

    private const int Slots = 1024;

    private readonly (int[] Classes, int[] Above)[] known = new (int[], int[])[Slots];
    private readonly Dictionary<int, int> reaches = [];

    /// <param name="types">Pairs of a member and a class.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(long[] types)
    {
        var target = facts.Types;
        for (int start = 0, end = 0; start < types.Length; start = end)
        {
            var (member, hash) = (Pair.First(types[start]), 0u);
            for (; end < types.Length && Pair.First(types[end]) == member; end++)
                hash = (hash + (uint)Pair.Second(types[end])) * 2654435761;
            var pairs = types.AsSpan(start, end - start);
            ref var slot = ref known[(hash >> 16) % Slots];
            if (!HasClasses(pairs, slot.Classes))
                slot = Inherited(pairs);
            foreach (var above in slot.Above)
                target.Add(member, above);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasClasses(ReadOnlySpan<long> pairs, int[]? classes)
    {
        if (classes?.Length != pairs.Length)
            return false;
        for (var i = 0; i < classes.Length; i++)
        {
            if (classes[i] != Pair.Second(pairs[i]))
                return false;
        }
        return true;
    }

    /// <summary>The classes of one member, and the others that lie above them.</summary>
    private (int[] Classes, int[] Above) Inherited(ReadOnlySpan<long> pairs)
    {
        facts.Monitor.ThrowIfCancelled();
        var classes = new int[pairs.Length];
        for (var i = 0; i < classes.Length; i++)
            classes[i] = Pair.Second(pairs[i]);
        List<long> lowest = [.. classes.Select(each => (long)each)];
        var hierarchy = facts[Rdfs.SubClassOf];
        Composition.LowestFirst(lowest, hierarchy, backward: false, reaches);

        List<int> above = [];
        var reached = facts.Marks.Cleared();
        foreach (var each in lowest.Select(Pair.Second).Where(each => !reached.Contains(each)))
        {
            foreach (var higher in hierarchy.Objects(each))
            {
                if (reached.Add(higher) && Array.BinarySearch(classes, higher) < 0)
                    above.Add(higher);
            }
        }
        above.Sort();
        return (classes, [.. above]);
    }
}
