using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs;

/// <summary>Treats a dictionary of lists as a map in which every key has a list, at first an empty one.</summary>
internal static class ListsByKey
{
    public static void Append<T>(this Dictionary<int, List<T>> lists, int key, T item) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(lists, key, out _) ??= []).Add(item);

    /// <summary>The items of a key, without allocating. The list must not grow while they are read.</summary>
    public static ReadOnlySpan<T> ItemsOf<T>(this Dictionary<int, List<T>> lists, int key) =>
        CollectionsMarshal.AsSpan(lists.GetValueOrDefault(key));
}
