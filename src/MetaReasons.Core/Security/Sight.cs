using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;

namespace MetaReasons.Core.Security;

/// <summary>
/// visible(u, d), and all that a user may learn about it. Origins are relative to what they may read: a statement
/// whose assertion is hidden from them, but which they can infer, is Inferred.
/// </summary>
internal sealed class Sight
{
    public static readonly Sight Nothing = new(null, Graph.Empty, Graph.Empty, null);

    private readonly Materialization? full;
    private readonly Graph? readableBase;
    private readonly Graph? released;
    private readonly Denial? denied;
    private readonly LastView? last;
    private readonly Once<Closure> closure = new();
    private readonly Once<StatementSet> statements = new();
    private readonly Once<Graph> asserted = new();
    private long count = -1;

    /// <param name="readableBase">The part of base(d) that is readable; null for all of it.</param>
    /// <param name="released">Inferred statements that are readable as they are.</param>
    /// <param name="last">Where the same rules keep their latest closure of this dataset.</param>
    public Sight(Materialization? full, Graph? readableBase, Graph? released, Denial? denied, LastView? last = null)
    {
        this.last = last;
        this.full = full;
        this.readableBase = readableBase;
        this.released = released;
        this.denied = denied;
    }

    /// <summary>Whether this is full(d) itself.</summary>
    public bool IsWhole => readableBase is null;

    /// <summary>The same text for sights that show the same, as far as is cheap to tell.</summary>
    public string Key => IsWhole ? $"all of {full!.Serial}" : $"{Serials.Of(this)}";

    public static Sight Whole(Materialization full) => new(full, null, null, null);

    /// <summary>The readable statements that are asserted in the dataset itself.</summary>
    public Graph Asserted(Work work) => full is null ? Graph.Empty
        : readableBase is null ? full.Asserted(work)
        : asserted.IfKnown ?? asserted.Get(() => readableBase.Intersect(full.Asserted(work)));

    /// <summary>The readable statements that are asserted in the dataset or in a source.</summary>
    public Graph Base(Work work) => readableBase ?? full!.Base(work);

    /// <summary>readable(u, d).</summary>
    public Graph Readable(Work work) => Base(work).Union(released ?? Graph.Empty);

    /// <summary>visible(u, d) = closure(readable(u, d)) - denied(u, d).</summary>
    public StatementSet Statements(Work work) => full is null ? Graph.Empty : statements.IfKnown ?? statements.Get(() =>
        denied is null ? Closure(work).Statements : denied.RemoveFrom(Closure(work).Statements));

    public long Count(Work work) => count >= 0 ? count : count = Statements(work).Count;

    public bool IsEmpty(Work work) => Readable(work).IsEmpty;

    /// <summary>The least costly set that holds every statement with one of these origins.</summary>
    public StatementSet Holding(IReadOnlyCollection<Origin>? origins, Work work) =>
        origins is null || origins.Contains(Origin.Inferred) ? Statements(work) : origins.Contains(Origin.Inherited) ? Base(work) : Asserted(work);

    public Origin OriginOf(Triple triple, Work work) =>
        Asserted(work).Contains(triple) ? Origin.Asserted : Base(work).Contains(triple) ? Origin.Inherited : Origin.Inferred;

    public IEnumerable<Conflict> Conflicts(Work work) =>
        full is null ? [] : Closure(work).Conflicts.Where(conflict => denied is null || !conflict.Statements.Any(denied.Covers));

    /// <summary>Whether a statement is in denied(u, d), so that it may not be shown even as a step of a proof.</summary>
    public bool Hides(Triple triple) => denied?.Covers(triple) == true;

    public int UnusedAxioms(Work work) => full is null ? 0 : Closure(work).UnusedAxioms;

    /// <summary>A user who can read all of base(d) shares the dataset's own closure. Denied statements are still in it.</summary>
    public Closure Closure(Work work) => closure.IfKnown ?? closure.Get(() =>
        readableBase is null || readableBase.Count == full!.Base(work).Count ? full!.Closure(work) : (last ?? new LastView()).Close(full, Readable(work), work));
}
