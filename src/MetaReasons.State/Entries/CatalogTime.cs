namespace MetaReasons.State.Entries;

/// <summary>The time at which a catalog is judged, and the span around it in which nothing starts or expires.</summary>
/// <param name="Until">The first moment after the span.</param>
internal sealed record CatalogTime(DateTimeOffset Time, DateTimeOffset From, DateTimeOffset Until)
{
    public CatalogTime(DateTimeOffset time)
        : this(time, DateTimeOffset.MinValue, DateTimeOffset.MaxValue) { }

    /// <summary>True if no user or grant has had a start or an expiry, so that the clock need not be read.</summary>
    public bool IsEndless => From == DateTimeOffset.MinValue && Until == DateTimeOffset.MaxValue;

    public bool Covers(DateTimeOffset time) => time >= From && time < Until;

    /// <summary>Sets the time of the entries that depend on it, and returns the span in which they stay so.</summary>
    public CatalogTime Judge(IList<Entry> entries)
    {
        var span = this;
        for (var i = 0; i < entries.Count; i++)
        {
            if (entries[i] is not HolderEntry holder || !holder.TurningPoints.Any())
                continue;
            entries[i] = holder.At(Time);
            span = holder.TurningPoints.Aggregate(span, (rest, point) => rest.EndingAt(point));
        }
        return span;
    }

    private CatalogTime EndingAt(DateTimeOffset point)
    {
        if (point <= Time)
            return point > From ? this with { From = point } : this;
        return point < Until ? this with { Until = point } : this;
    }
}
