namespace MetaReasons.Engine.Tableau.Completion;

/// <summary>A queue that can be put back to an earlier state.</summary>
internal sealed class Agenda<T>
{
    private readonly List<T> items = [];
    private int next;

    public (int Count, int Next) Mark => (items.Count, next);

    /// <summary>Adds an item, unless it is the last one waiting already.</summary>
    public void Add(T item)
    {
        if (next == items.Count || !EqualityComparer<T>.Default.Equals(items[^1], item))
            items.Add(item);
    }

    /// <summary>
    /// Offers items to <paramref name="apply"/> until it does something. That item stays first, to be offered again.
    /// </summary>
    public bool Step(Func<T, bool> apply)
    {
        for (; next < items.Count; next++)
        {
            if (apply(items[next]))
                return true;
        }
        return false;
    }

    public void Restore((int Count, int Next) mark)
    {
        items.RemoveRange(mark.Count, items.Count - mark.Count);
        next = mark.Next;
    }
}
