namespace MetaReasons;

/// <summary>A statement that nobody can remove until it is unlocked.</summary>
public sealed class LockedStatement : Statement
{
    internal LockedStatement(Statement statement, string? user)
        : base(statement) => User = user;

    /// <summary>Who locked it. Without Admin it is null unless that is the reader.</summary>
    public string? User { get; }
}
