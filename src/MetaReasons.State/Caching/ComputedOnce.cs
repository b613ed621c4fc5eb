namespace MetaReasons.State.Caching;

/// <summary>
/// A value that the first caller computes for all. Unlike Lazy, it forgets a failure, since that may be one caller's
/// Ctrl+C.
/// </summary>
internal sealed class ComputedOnce<T>
    where T : class
{
    private readonly Lock gate = new();
    private volatile T? value;

    public T? IfKnown => value;

    public void Set(T known) => value = known;

    public T Get(Func<T> compute)
    {
        if (value is { } known)
            return known;
        lock (gate)
            return value ??= compute();
    }
}
