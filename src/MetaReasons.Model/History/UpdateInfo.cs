namespace MetaReasons;

/// <summary>
/// One update. Without Admin the counts are null, and so are the author and comment of anyone else's.
/// </summary>
/// <param name="Added">How many statements it added, the meta level's included.</param>
public sealed record UpdateInfo(long Id, DateTimeOffset Time, string? User, string? Comment, long? Added, long? Removed)
{
    /// <summary>
    /// For an administrator, whose statements it changed, and what of users, roles, rules and the meta level.
    /// </summary>
    public string? Description { get; init; }

    /// <summary>
    /// For an administrator, the account of the operating system that made it, or the client's address.
    /// </summary>
    public string? Account { get; init; }
}
