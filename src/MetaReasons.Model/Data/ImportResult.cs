namespace MetaReasons;

/// <summary>What an import did to one dataset.</summary>
public sealed record ImportResult(string Name, string Iri, long Added, long Removed, long Asserted)
{
    /// <summary>How many lines of its files -SkipInvalidLines passed over.</summary>
    public long SkippedLines { get; init; }

    public override string ToString() => Name;
}
