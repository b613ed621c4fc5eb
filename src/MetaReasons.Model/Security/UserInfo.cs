namespace MetaReasons;

/// <summary>A user, with the roles and rules granted to them directly and in force.</summary>
public sealed record UserInfo(string Name, string Iri, string[] Role, string[] Rule, bool Enabled, bool HasPassword)
{
    public string? DisplayName { get; init; }

    public string? Description { get; init; }

    /// <summary>From then on they are disabled.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <summary>The directory that they are synced from, if any.</summary>
    public string? Source { get; init; }

    public override string ToString() => Name;
}
