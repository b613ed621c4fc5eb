namespace MetaReasons;

/// <summary>How many statements were erased from the past of one dataset.</summary>
public sealed record ErasureResult(string Dataset, long Erased)
{
    public override string ToString() => Dataset;
}
