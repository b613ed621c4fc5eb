namespace MetaReasons;

/// <summary>Whether a user has a right, and why.</summary>
/// <param name="Rules">The names of the rules that decided.</param>
/// <param name="Via">For each of those that comes through roles, the path from the user's own role up to the one that has it.</param>
public sealed record AccessDecision(string User, Right Right, bool Allowed, string[] Rules, string[] Via, string Reason)
{
    public string? Dataset { get; init; }

    public Statement? Statement { get; init; }
}
