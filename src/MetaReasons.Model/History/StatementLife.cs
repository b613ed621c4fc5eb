namespace MetaReasons;

/// <summary>One stretch of time in which one user's assertion of a statement stood.</summary>
public sealed class StatementLife : Statement
{
    internal StatementLife(Statement statement, long bornAt, long? diedAt, string? user)
        : base(statement) => (BornAt, DiedAt, User) = (bornAt, diedAt, user);

    /// <summary>The update that added it.</summary>
    public long BornAt { get; }

    /// <summary>The update that removed it; null while it stands.</summary>
    public long? DiedAt { get; }

    /// <summary>Who asserted it; null for a user who has been cleared from the history.</summary>
    public string? User { get; }
}
