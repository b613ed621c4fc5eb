using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>A role to make or change. What is null is left as it is; a list replaces the old one.</summary>
internal sealed record RoleInput(string Name)
{
    public string? NewName { get; init; }

    public TermInput? Iri { get; init; }

    public IReadOnlyList<string>? ParentRoles { get; init; }

    public IReadOnlyList<string>? Excludes { get; init; }

    public IReadOnlyList<string>? ExcludesActive { get; init; }

    /// <summary>Empty text takes it away.</summary>
    public string? Description { get; init; }

    /// <summary>Leaves the parents that a directory has given it when the list is replaced.</summary>
    public bool KeepsSyncedRoles { get; init; }
}
