using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// A set of terms that is emptied in constant time. A closure has one, so a use must end before the next begins.
/// </summary>
internal sealed class ScratchTermSet
{
    /// <summary>
    /// A new set is as large as the store, which would be most of the cost of a small change to a closure.
    /// </summary>
    private static readonly ConcurrentStack<ScratchTermSet> Spares = [];

    private int[] stamps = [];
    private int stamp;

    public static ScratchTermSet Rent(int termCount)
    {
        var marks = Spares.TryPop(out var spare) ? spare : new ScratchTermSet();
        if (marks.stamps.Length < termCount)
            marks.stamps = new int[termCount + (termCount / 4)];
        return marks;
    }

    public void Return()
    {
        if (Spares.Count < Environment.ProcessorCount)
            Spares.Push(this);
    }

    public ScratchTermSet Cleared()
    {
        if (++stamp == int.MaxValue)
        {
            Array.Clear(stamps);
            stamp = 1;
        }
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int term) => stamps[term] == stamp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int term)
    {
        var added = stamps[term] != stamp;
        stamps[term] = stamp;
        return added;
    }
}
