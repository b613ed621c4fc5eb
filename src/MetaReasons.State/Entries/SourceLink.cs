using System.Text.Json.Serialization;

namespace MetaReasons.State.Entries;

/// <summary>What a directory says of a user or role that belongs to it.</summary>
/// <param name="Source">The name under which the directory is synced.</param>
internal sealed record SourceLink(string Source)
{
    /// <summary>Its lasting id there, such as a GUID. Without one it is known by its name.</summary>
    public string? Key { get; init; }

    /// <summary>A group's name there, which its role may not be free to have.</summary>
    public string? Name { get; init; }

    /// <summary>A group's distinguished name, by which its members refer to it.</summary>
    public string? Address { get; init; }

    /// <summary>True if the directory has disabled it, or no longer has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Disabled { get; init; }

    public DateTimeOffset? ExpiresAt { get; init; }
}
