namespace MetaReasons.Features.Administration;

/// <summary>A security rule to make or change. What is null is left as it is, or at its default.</summary>
internal sealed record RuleInput(string Name)
{
    public string? NewName { get; init; }

    public Effect? Effect { get; init; }

    public IReadOnlyList<Right>? Rights { get; init; }

    /// <summary>A <see cref="MetaReasons.Restriction"/>, or its text form.</summary>
    public object? Restriction { get; init; }

    public bool? IncludeInferred { get; init; }

    /// <summary>The scope as a list of datasets. Empty means no scope, which is every dataset.</summary>
    public IReadOnlyList<string>? Datasets { get; init; }

    /// <summary>The scope as a class expression in Manchester syntax.</summary>
    public string? DatasetWhere { get; init; }

    /// <summary>The scope as a SELECT over the meta level. A rule has one scope, so this replaces any other.</summary>
    public string? DatasetQuery { get; init; }

    /// <summary>Replaces the users that it is granted to.</summary>
    public IReadOnlyList<string>? Users { get; init; }

    /// <summary>Replaces the roles that it is granted to.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    /// <summary>Empty text takes it away.</summary>
    public string? Description { get; init; }
}
