namespace MetaReasons.Features.Processes;

/// <summary>A process or a system to check or run.</summary>
internal sealed record ProcessInput(string Text)
{
    public const int DefaultStepLimit = 1000;

    /// <summary>The file that the text came from, for errors.</summary>
    public string? File { get; init; }

    /// <summary>The agent of a bare process; null for the acting user.</summary>
    public string? User { get; init; }

    /// <summary>Functions for this call, each a CONSTRUCT under its name.</summary>
    public IReadOnlyDictionary<string, string> Functions { get; init; } = new Dictionary<string, string>();

    public int StepLimit { get; init; } = DefaultStepLimit;
}
