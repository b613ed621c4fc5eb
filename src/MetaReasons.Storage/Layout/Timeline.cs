namespace MetaReasons.Storage.Layout;

/// <summary>Values in the order of the updates that they belong to.</summary>
internal sealed class Timeline<T>
{
    private readonly List<(long Update, T Value)> items = new(capacity: 1);

    public IReadOnlyList<(long Update, T Value)> All => items;

    public void Add(long update, T value) => items.Add((update, value));

    /// <summary>The last one that is not after the update.</summary>
    public (long Update, T Value)? At(long update)
    {
        var count = CountUpTo(update);
        return count == 0 ? null : items[count - 1];
    }

    /// <summary>Those after one update, up to and including another.</summary>
    public List<(long Update, T Value)> Between(long after, long upTo)
    {
        var start = CountUpTo(after);
        return items.GetRange(start, Math.Max(0, CountUpTo(upTo) - start));
    }

    private int CountUpTo(long update)
    {
        var low = 0;
        var high = items.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (items[middle].Update <= update)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
