namespace MetaReasons;

/// <summary>A likely mistake in the policy.</summary>
/// <param name="Witness">What shows it: statements, an IRI, or the names of rules.</param>
public sealed record Finding(FindingKind Kind, Severity Severity, string Message, object[] Witness)
{
    /// <summary>The users whom it concerns.</summary>
    public string[] User { get; init; } = [];

    public string? Dataset { get; init; }

    /// <summary>The rule, policy or security class that it is about.</summary>
    public string? Rule { get; init; }

    /// <summary>Where one cause bears on several rules, all of them.</summary>
    public string[] AffectedRule { get; init; } = [];

    /// <summary>A command that would remove the cause, where there is one.</summary>
    public string? Remedy { get; init; }

    /// <summary>
    /// For an unsatisfiable class, the axiom that says so, which Get-MrExplanation takes from the pipeline.
    /// </summary>
    public string? Axiom { get; init; }
}
