namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// A set of terms that is emptied in constant time. Each thread has one, so a use must end before the next begins.
/// </summary>
internal sealed class ScratchTermSet
{
    [ThreadStatic]
    private static ScratchTermSet? ofThread;

    private int[] stamps = [];
    private int stamp;

    public static ScratchTermSet For(int termCount)
    {
        var marks = ofThread ??= new ScratchTermSet();
        if (marks.stamps.Length < termCount)
            marks.stamps = new int[termCount + (termCount / 4)];
        return marks;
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

    public bool Contains(int term) => stamps[term] == stamp;

    public bool Add(int term)
    {
        var added = stamps[term] != stamp;
        stamps[term] = stamp;
        return added;
    }
}
