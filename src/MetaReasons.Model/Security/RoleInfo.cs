namespace MetaReasons;

/// <summary>A role, with the rules granted to it directly. It also includes the rules of its parents.</summary>
/// <param name="Excludes">Roles that nobody may hold together with this one.</param>
/// <param name="ExcludesActive">Roles that may not be active together with this one.</param>
public sealed record RoleInfo(
    string Name,
    string Iri,
    string[] ParentRole,
    string[] Excludes,
    string[] ExcludesActive,
    string[] Rule
)
{
    public string? Description { get; init; }

    /// <summary>The directory whose group it is, if any.</summary>
    public string? Source { get; init; }

    public override string ToString() => Name;
}
