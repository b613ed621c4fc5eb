namespace MetaReasons;

/// <summary>One line of the audit trail.</summary>
/// <param name="User">Who acted, or for a failed login, the name that was given.</param>
/// <param name="Target">The name of what was changed, if anything was.</param>
/// <param name="Update">The update that made the change, if there was one.</param>
public sealed record AuditEvent(
    DateTimeOffset Time,
    string User,
    AuditKind Kind,
    string? Target,
    string Message,
    long? Update
)
{
    /// <summary>The account of the operating system that acted, or at the endpoint the client's address.</summary>
    public string? Account { get; init; }

    /// <summary>For a read, how many rows, statements or decisions were given; null if it failed.</summary>
    public long? Rows { get; init; }

    /// <summary>The id of the entry that was changed, which outlasts its name.</summary>
    internal long? TargetId { get; init; }
}
