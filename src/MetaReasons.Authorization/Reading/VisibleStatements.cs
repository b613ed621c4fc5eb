using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// visible(u, d), and all that a user may learn about it. Origins are relative to what they may read: a statement
/// whose assertion is hidden from them, but which they can infer, is Inferred.
/// </summary>
internal class VisibleStatements
{
    public static readonly VisibleStatements Nothing = new(null, Graph.Empty, Graph.Empty, null);

    private readonly Materialization? full;
    private readonly Graph? readableBase;
    private readonly Graph? released;
    private readonly Denial? denied;
    private readonly LastView? last;
    private readonly ComputedOnce<Closure> closure = new();
    private readonly ComputedOnce<StatementSet> statements = new();
    private readonly ComputedOnce<Graph> asserted = new();
    private readonly ComputedOnce<Graph> leaked = new();
    private long count = -1;

    /// <param name="readableBase">The part of base(d) that is readable; null for all of it.</param>
    /// <param name="released">Inferred statements that are readable as they are.</param>
    /// <param name="last">Where the same rules keep their latest closure of this dataset.</param>
    public VisibleStatements(
        Materialization? full,
        Graph? readableBase,
        Graph? released,
        Denial? denied,
        LastView? last = null
    )
    {
        this.last = last;
        this.full = full;
        this.readableBase = readableBase;
        this.released = released;
        this.denied = denied;
    }

    /// <summary>True if this is full(d) itself.</summary>
    public bool IsWhole => readableBase is null;

    /// <summary>
    /// Equal for two that show the same, as far as is cheap to tell. No other object has this number.
    /// </summary>
    public virtual long Key => IsWhole ? full!.Serial : ObjectIds.Of(this);

    /// <summary>The view that this is a personal layer over, or else itself.</summary>
    public virtual VisibleStatements Shared => this;

    /// <summary>True if it has all that <see cref="Shared"/> has, and denies no more.</summary>
    public virtual bool OnlyAdds => true;

    /// <summary>
    /// The statements that are visible in just one of this and <see cref="Shared"/>. Null if that is not known.
    /// </summary>
    public virtual Graph? Personal(ProgressMonitor monitor) => Graph.Empty;

    /// <summary>The denied statements that follow from the readable ones.</summary>
    public virtual Graph Leaked(ProgressMonitor monitor) =>
        denied is null
            ? Graph.Empty
            : leaked.IfKnown ?? leaked.Get(() => denied.Select(ClosureWithDenied(monitor).Statements));

    /// <summary>The inferred statements that are readable as they are.</summary>
    public Graph? Released => released;

    public static VisibleStatements Whole(Materialization full) => new(full, null, null, null);

    /// <summary>The readable statements that are asserted in the dataset itself.</summary>
    public Graph Asserted(ProgressMonitor monitor)
    {
        if (full is null)
            return Graph.Empty;
        if (readableBase is null)
            return full.Asserted(monitor);
        return asserted.IfKnown ?? asserted.Get(() => readableBase.Except(full.Inherited(monitor)));
    }

    /// <summary>The readable statements that are asserted in the dataset or in a source.</summary>
    public Graph Base(ProgressMonitor monitor) => readableBase ?? full!.Base(monitor);

    /// <summary>readable(u, d).</summary>
    public Graph Readable(ProgressMonitor monitor) => Base(monitor).Union(released ?? Graph.Empty);

    /// <summary>visible(u, d) = closure(readable(u, d)) - denied(u, d).</summary>
    public StatementSet Statements(ProgressMonitor monitor)
    {
        if (full is null)
            return Graph.Empty;
        return statements.IfKnown ?? statements.Get(() => FindStatements(monitor));
    }

    public virtual bool Shows(Triple triple, ProgressMonitor monitor) => Statements(monitor).Contains(triple);

    public long Count(ProgressMonitor monitor) => count >= 0 ? count : count = Statements(monitor).Count;

    public bool IsEmpty(ProgressMonitor monitor) => Readable(monitor).IsEmpty;

    /// <summary>The least costly set that holds every statement with one of these origins.</summary>
    public StatementSet Holding(IReadOnlyCollection<Origin>? origins, ProgressMonitor monitor) =>
        origins is null || origins.Contains(Origin.Inferred) ? Statements(monitor)
        : origins.Contains(Origin.Inherited) ? Base(monitor)
        : Asserted(monitor);

    public Origin OriginOf(Triple triple, ProgressMonitor monitor) =>
        Asserted(monitor).Contains(triple) ? Origin.Asserted
        : Base(monitor).Contains(triple) ? Origin.Inherited
        : Origin.Inferred;

    public IEnumerable<Conflict> Conflicts(ProgressMonitor monitor) =>
        full is null
            ? []
            : ClosureWithDenied(monitor)
                .Conflicts.Where(conflict => denied is null || !conflict.Statements.Any(denied.Covers));

    /// <summary>
    /// True if a statement is in denied(u, d), so that it may not be shown even as a step of a proof.
    /// </summary>
    public bool Hides(Triple triple) => denied?.Covers(triple) == true;

    public int UnusedAxioms(ProgressMonitor monitor) => full is null ? 0 : ClosureWithDenied(monitor).UnusedAxioms;

    /// <summary>
    /// A user who can read all of base(d) shares the dataset's own closure. Denied statements are still in it.
    /// </summary>
    public Closure ClosureWithDenied(ProgressMonitor monitor) =>
        closure.IfKnown ?? closure.Get(() => CloseReadable(monitor));

    protected virtual StatementSet FindStatements(ProgressMonitor monitor) =>
        WithoutDenied(ClosureWithDenied(monitor).Statements);

    protected virtual Closure CloseReadable(ProgressMonitor monitor)
    {
        if (readableBase is null || readableBase.Count == full!.Base(monitor).Count)
            return full!.Closure(monitor);
        return (last ?? new LastView()).Close(full, Readable(monitor), monitor);
    }

    protected StatementSet WithoutDenied(StatementSet set) => denied is null ? set : denied.RemoveFrom(set);
}
