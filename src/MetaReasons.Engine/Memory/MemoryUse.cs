namespace MetaReasons.Engine.Memory;

/// <summary>A kind of work that may not fit in memory, in the words of the error that it then gets.</summary>
/// <param name="Work">The subject of a sentence, such as "The query".</param>
/// <param name="Remedy">How to need less, with no full stop.</param>
internal sealed record MemoryUse(string Work, string Remedy)
{
    private static readonly MemoryUse Unknown = new("The command", "Work on less data at a time");

    public static MemoryUse Reasoning { get; } = new("Reasoning", "Split the dataset, choose less reasoning");

    public static MemoryUse Query { get; } =
        new("The query", "Narrow it so that it sorts, groups, joins or builds less");

    public static MemoryUse StoredQuery { get; } =
        new("The query of a rule, security class or policy", "Have an administrator narrow it");

    public static MemoryUse Update { get; } = new("The update", "Make it in smaller parts");

    public static MemoryUse Reading(string path) => new($"Reading {Path.GetFileName(path)}", "Split the file");

    /// <summary>
    /// The one place where a lack of memory becomes MrLimitExceeded. Call it once the work has been left, and what it
    /// held can be collected.
    /// </summary>
    public static MrException Explain(OutOfMemoryException failure)
    {
        ProcessMemory.GiveBack();
        var (work, remedy) = (failure as Shortage)?.Use ?? Unknown;
        return new MrException(
            ErrorId.MrLimitExceeded,
            $"{work} needs more memory than is left of the {ProcessMemory.Available >> 20:N0} MB that the process "
                + $"may use. {remedy}, or give the process more memory.",
            failure
        );
    }

    /// <summary>Does the work, and takes the blame for a lack of memory unless a part of the work has.</summary>
    public T Run<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (OutOfMemoryException failure) when (failure is not Shortage)
        {
            throw new Shortage(this, failure);
        }
    }

    /// <summary>The same as <see cref="Run"/>, for work that is done as its results are taken.</summary>
    public IEnumerable<T> Stream<T>(IEnumerable<T> results)
    {
        using var each = Run(results.GetEnumerator);
        var moveNext = each.MoveNext;
        while (Run(moveNext))
            yield return each.Current;
    }

    private sealed class Shortage(MemoryUse use, OutOfMemoryException cause) : OutOfMemoryException(null, cause)
    {
        public MemoryUse Use => use;
    }
}
