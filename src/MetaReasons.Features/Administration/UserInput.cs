using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>A user to make or change. What is null is left as it is, or at its default.</summary>
internal sealed record UserInput(string Name)
{
    public string? NewName { get; init; }

    public TermInput? Iri { get; init; }

    /// <summary>Replaces their roles; empty takes them all away.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    public bool? Enabled { get; init; }

    public TimeInput? ExpiresAt { get; init; }

    public string? DisplayName { get; init; }

    /// <summary>Empty text takes it away.</summary>
    public string? Description { get; init; }

    /// <summary>Hands them over to a directory, or with empty text takes them from it.</summary>
    public string? Source { get; init; }

    public string? Password { get; init; }

    /// <summary>Takes their password away, so that they cannot log in.</summary>
    public bool NoPassword { get; init; }

    public override string ToString() => Name;
}
