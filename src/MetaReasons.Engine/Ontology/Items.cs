using System.Collections;
using System.Runtime.CompilerServices;

namespace MetaReasons.Engine.Ontology;

/// <summary>An immutable list that compares by its contents, so that the records holding it do too.</summary>
[CollectionBuilder(typeof(Items), nameof(Items.Of))]
internal sealed class Items<T>(ReadOnlySpan<T> source) : IReadOnlyList<T>
{
    private readonly T[] items = source.ToArray();

    public int Count => items.Length;

    public T this[int index] => items[index];

    public IEnumerator<T> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is Items<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);
}

internal static class Items
{
    public static Items<T> Of<T>(ReadOnlySpan<T> source) => new(source);

    /// <summary>Every two of the items, once, the earlier first.</summary>
    public static IEnumerable<(T First, T Second)> Pairs<T>(IReadOnlyList<T> items) =>
        items.SelectMany((first, at) => items.Skip(at + 1).Select(second => (first, second)));

    /// <summary>Each item with the next, and the last with the first.</summary>
    public static IEnumerable<(T First, T Second)> Cycle<T>(IReadOnlyList<T> items) =>
        items.Select((item, at) => (item, items[(at + 1) % items.Count]));
}

/// <summary>An immutable set that compares by its contents.</summary>
internal sealed class ItemSet<T>(IEnumerable<T> source)
    where T : notnull
{
    private readonly HashSet<T> items = [.. source];

    public int Count => items.Count;

    public IEnumerable<T> All => items;

    public override bool Equals(object? obj) => obj is ItemSet<T> other && items.SetEquals(other.items);

    public override int GetHashCode() => items.Aggregate(0, (hash, item) => hash ^ item.GetHashCode());
}
