using System.Text.Json.Serialization;

namespace MetaReasons.State.Entries;

/// <summary>What is known of one grant beyond who holds what. A grant without any of it has no terms.</summary>
/// <param name="Granted">The id of the role or the rule.</param>
internal sealed record GrantTerms(int Granted)
{
    public DateTimeOffset? StartsAt { get; init; }

    /// <summary>The first moment at which it no longer holds.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    public string? Description { get; init; }

    /// <summary>The directory whose sync made it, and may take it away.</summary>
    public string? Source { get; init; }

    /// <summary>
    /// True if an administrator has granted it as well. The dates are then those of their grant alone.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsShared { get; init; }

    public bool IsOwn => Source is null || IsShared;

    public bool IsTimed => StartsAt is not null || ExpiresAt is not null;

    public bool HoldsAt(DateTimeOffset time) => IsShared || (!(time < StartsAt) && !(time >= ExpiresAt));
}
