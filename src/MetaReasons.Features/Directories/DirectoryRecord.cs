using MetaReasons.State.Input;

namespace MetaReasons.Features.Directories;

/// <summary>A user or a group as a directory describes it.</summary>
/// <param name="place">Where it is in the input, for errors.</param>
internal sealed class DirectoryRecord(string place, bool isGroup, string name)
{
    public string Place => place;

    public bool IsGroup => isGroup;

    public string Name => name;

    /// <summary>Its lasting id, such as a GUID.</summary>
    public string? Key { get; init; }

    /// <summary>Its distinguished name, normalized.</summary>
    public string? Address { get; init; }

    /// <summary>Other names by which records and -RoleMap may refer to it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Null where the input says nothing, and empty where it says that there is none.</summary>
    public string? DisplayName { get; init; }

    /// <inheritdoc cref="DisplayName"/>
    public string? Description { get; init; }

    public bool Disabled { get; set; }

    /// <summary>Null where the input has no column for it.</summary>
    public TimeInput? Expiry { get; set; }

    /// <summary>Null where the input does not say.</summary>
    public List<Reference>? MemberOf { get; set; }

    /// <inheritdoc cref="MemberOf"/>
    public List<Reference>? Members { get; set; }

    /// <summary>
    /// For a group, the number by which users name it as their primary group; for a user, that of theirs.
    /// </summary>
    public string? PrimaryId { get; init; }

    /// <summary>True for a group that is known only because another record names it.</summary>
    public bool IsImplied { get; init; }

    /// <summary>
    /// Why it cannot be taken. What it stands for is then left as it is, unless it says to disable that.
    /// </summary>
    public MrException? Error { get; private set; }

    public void Fail(ErrorId id, string problem) => Error ??= new MrException(id, $"{Place} ({Name}): {problem}");
}

/// <summary>How one record names another: by a distinguished name, an id or a name.</summary>
/// <param name="Name">The name that came with an id.</param>
internal sealed record Reference(string Text, string? Name = null)
{
    /// <summary>True for text with commas that is no distinguished name, and was not one item of a list.</summary>
    public bool MayBeList { get; init; }
}
