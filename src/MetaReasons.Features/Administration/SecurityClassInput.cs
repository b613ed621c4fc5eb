namespace MetaReasons.Features.Administration;

/// <summary>A security class to make or change. What is null is left as it is.</summary>
internal sealed record SecurityClassInput(string Name)
{
    public string? NewName { get; init; }

    public string? Query { get; init; }

    /// <summary>Zero for none.</summary>
    public TimeSpan? UpdatePeriod { get; init; }
}
