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

    /// <summary>Ends the run after so many steps, and keeps what it did.</summary>
    public int? Steps { get; init; }

    /// <summary>Ends the run when a round of its loops has changed nothing.</summary>
    public bool UntilStable { get; init; }
}
