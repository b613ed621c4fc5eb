using MetaReasons.Engine;
using MetaReasons.State.Caching;

namespace MetaReasons.State.Contents;

/// <summary>
/// One state of a dataset's assertions. Its size and owners are known without loading it. The object is replaced
/// whenever the dataset changes, so whatever was computed from it is current as long as the snapshot holds it.
/// </summary>
internal sealed class Content
{
    public static readonly Content Empty = new(Assertions.None) { ChangedAt = 0 };

    private readonly ComputedOnce<Assertions> assertions = new();
    private readonly Func<Content?, ProgressMonitor, Assertions> load;
    private volatile Content? origin;

    public Content(Assertions known)
        : this(known.All.Count, known.Groups.Keys, near: null, (_, _) => known) => assertions.Set(known);

    /// <param name="near">
    /// Another state of the dataset. <paramref name="load"/> may start from it, or from the last loaded state before
    /// it.
    /// </param>
    public Content(
        long count,
        IEnumerable<Assertor> assertors,
        Content? near,
        Func<Content?, ProgressMonitor, Assertions> load
    )
    {
        Count = count;
        Assertors = [.. assertors];
        Owners = Assertors.Select(by => by.Owner).ToHashSet();
        this.load = load;
        origin = near?.Loaded is not null ? near : (near?.origin ?? near);
    }

    public long Count { get; }

    public IReadOnlyList<Assertor> Assertors { get; }

    public IReadOnlySet<int> Owners { get; }

    /// <summary>The update that wrote this state; null until it is committed.</summary>
    public long? ChangedAt { get; set; }

    /// <summary>
    /// True if the dataset was re-initialized since the last commit, so that even the statements it kept are born
    /// again.
    /// </summary>
    public bool IsRenewed { get; init; }

    public Assertions? Loaded => assertions.IfKnown;

    public Assertions Load(ProgressMonitor monitor) =>
        assertions.IfKnown
        ?? assertions.Get(() =>
        {
            var loaded = load(origin, monitor);
            origin = null;
            return loaded;
        });

    public Content With(Assertions changed) => new(changed) { IsRenewed = IsRenewed && ChangedAt is null };
}
