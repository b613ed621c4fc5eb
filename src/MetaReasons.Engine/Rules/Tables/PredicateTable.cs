using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// The facts of one predicate while a closure grows. A derived pair is first <em>pending</em>: unsorted, perhaps
/// known already, and unseen by rules. A flush drops the known ones. The rest join the <see cref="Runs"/>, and are the
/// <see cref="Delta"/> until the rules have met them. Each run is over twice the size of the next, so that a round
/// costs what it adds, not what is there.
/// </summary>
internal sealed class PredicateTable(int predicate, Queue<PredicateTable> unflushed, MemoryBudget memory)
{
    private long[] pending = [];
    private int pendingCount;
    private int counted;

    public int Predicate => predicate;

    public List<Relation> Runs { get; } = [];

    public Relation Delta { get; set; } = Relation.Empty;

    public int Count { get; private set; }

    /// <summary>True if the runs are kept transitively closed.</summary>
    public bool IsTransitive { get; set; }

    /// <summary>
    /// How many facts name a term that has lost its place as representative. They are true, but redundant.
    /// </summary>
    public int Outdated { get; set; }

    public Span<long> Pending => pending.AsSpan(0, pendingCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int s, int o)
    {
        if (pendingCount == pending.Length)
            Reserve(1);
        pending[pendingCount++] = Pair.Of(s, o);
    }

    public void Add(ReadOnlySpan<long> pairs)
    {
        if (pairs.Length > pending.Length - pendingCount)
            Reserve(pairs.Length);
        pairs.CopyTo(pending.AsSpan(pendingCount));
        pendingCount += pairs.Length;
    }

    public bool Contains(int s, int o)
    {
        foreach (var run in Runs)
        {
            if (run.Contains(s, o))
                return true;
        }
        return false;
    }

    public Neighbours Objects(int s) => new(Runs, s, backward: false);

    public Neighbours Subjects(int o) => new(Runs, o, backward: true);

    public Neighbours From(int term, bool backward) => new(Runs, term, backward);

    /// <summary>
    /// Returns the pairs that are not in the runs, sorted and without repeats. It overwrites its argument.
    /// </summary>
    public long[] Unknown(Span<long> pairs)
    {
        pairs = SortedPairs.SortDistinct(pairs);
        foreach (var run in Runs)
            pairs = run.RemoveFrom(pairs);
        return PairArrays.Copy(pairs);
    }

    public void ClearPending()
    {
        PairArrays.Return(pending);
        memory.Buffer(-counted);
        pending = [];
        pendingCount = 0;
        counted = 0;
    }

    /// <summary>Starts an empty table with facts that the rules have met.</summary>
    public void Seed(Relation closed)
    {
        Count = closed.Count;
        memory.Hold(Count);
        if (Count > 0)
            Runs.Add(closed);
    }

    /// <param name="added">Shares no pair with the runs.</param>
    public void Append(Relation added)
    {
        memory.Hold(added.Count);
        MemoryBudget.ThrowIfNoArrayHolds((long)Count + added.Count);
        Count += added.Count;
        Delta = Delta.Merge(added);
        if (Delta.Count == Count)
            Runs.Clear();
        Runs.Add(Delta.Count == Count ? Delta : added);
        while (Runs.Count > 1 && Runs[^2].Count <= 2L * Runs[^1].Count)
            MergeLast();
    }

    /// <summary>Every fact, as one run.</summary>
    public Relation Merged()
    {
        while (Runs.Count > 1)
            MergeLast();
        return Runs.Count == 0 ? Relation.Empty : Runs[0];
    }

    public void Retain(Func<long, bool> keep) => Shrink(Merged().Where(keep), Delta.Where(keep));

    public void Remove(Relation outdated) => Shrink(Merged().Except(outdated), Delta.Except(outdated));

    private void Shrink(Relation kept, Relation delta)
    {
        Runs.Clear();
        Runs.Add(kept);
        memory.Hold(kept.Count - Count);
        Count = kept.Count;
        Outdated = 0;
        Delta = delta;
    }

    private void MergeLast()
    {
        Runs[^2] = Runs[^2].Merge(Runs[^1]);
        Runs.RemoveAt(Runs.Count - 1);
    }

    private void Reserve(int more)
    {
        memory.Buffer((long)pendingCount + more - counted);
        MemoryBudget.ThrowIfNoArrayHolds((long)pendingCount + more);
        counted = pendingCount + more;
        if (pending.Length == 0)
            unflushed.Enqueue(this);
        var doubled = (int)Math.Min(2L * pending.Length, Array.MaxLength);
        var larger = PairArrays.Rent(Math.Max(counted, doubled));
        Pending.CopyTo(larger);
        PairArrays.Return(pending);
        pending = larger;
    }
}
