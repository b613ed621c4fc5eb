namespace MetaReasons;

/// <summary>A security rule, and the users and roles that it is granted to.</summary>
/// <param name="Dataset">The datasets in its scope; empty when it has no list of datasets.</param>
public sealed record SecurityRuleInfo(
    string Name,
    Effect Effect,
    Right[] Right,
    Restriction Restriction,
    bool IncludeInferred,
    string[] Dataset,
    string[] User,
    string[] Role
)
{
    /// <summary>The scope, where it is a class expression over the meta level.</summary>
    public string? DatasetWhere { get; init; }

    /// <summary>The scope, where it is a SELECT over the meta level.</summary>
    public string? DatasetQuery { get; init; }

    public string? Description { get; init; }

    public override string ToString() => Name;
}
