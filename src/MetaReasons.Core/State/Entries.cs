using System.Collections.Immutable;

namespace MetaReasons.Core.State;

/// <summary>
/// One version of a named thing in the <see cref="Catalog"/>. Entries refer to each other by id, and an id is never
/// given out twice, so a new user with an old name inherits nothing. The properties are part of the store format.
/// </summary>
internal abstract record Entry
{
    public required int Id { get; init; }

    public required string Name { get; init; }
}

/// <summary>An entry that statements can speak about.</summary>
internal abstract record ResourceEntry : Entry
{
    public required string Iri { get; init; }
}

internal sealed record PrefixEntry(string Namespace) : Entry;

internal sealed record DatasetEntry(ImmutableArray<int> DerivedFrom, Reasoning Reasoning, bool RequireStratified) : ResourceEntry;

/// <summary>A user or a role: something that holds roles and rules. A role's roles are its parents.</summary>
internal abstract record HolderEntry(ImmutableArray<int> Roles, ImmutableArray<int> Rules) : ResourceEntry;

internal sealed record UserEntry(ImmutableArray<int> Roles, ImmutableArray<int> Rules, bool Enabled, string? PasswordHash) : HolderEntry(Roles, Rules);

/// <remarks>An exclusion is kept on both of its roles.</remarks>
internal sealed record RoleEntry(ImmutableArray<int> Roles, ImmutableArray<int> Rules, ImmutableArray<int> Excludes, ImmutableArray<int> ExcludesActive)
    : HolderEntry(Roles, Rules);

/// <param name="Members">The values of its members at the last refresh; empty without an update period.</param>
internal sealed record SecurityClassEntry(string Query, TimeSpan? UpdatePeriod, ImmutableArray<string> Members) : ResourceEntry;

/// <param name="Datasets">The scope as a list; empty when there is none.</param>
internal sealed record RuleEntry(Effect Effect, ImmutableArray<Right> Rights, Restriction Restriction, bool IncludeInferred, ImmutableArray<int> Datasets) : Entry
{
    public bool IsWhole => Restriction.Kind == RestrictionKind.Repository;

    public bool HasScope => !Datasets.IsEmpty;
}
