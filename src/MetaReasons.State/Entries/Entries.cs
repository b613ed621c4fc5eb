using System.Collections.Immutable;
using System.Text.Json.Serialization;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Entries;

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

    public string? Description { get; init; }
}

internal sealed record PrefixEntry(string Namespace) : Entry;

internal sealed record DatasetEntry(ImmutableArray<int> DerivedFrom, Reasoning Reasoning, bool RequireStratified)
    : ResourceEntry
{
    public const int MetaId = 1;
    public const string MetaName = "meta";

    public bool IsMeta => Id == MetaId;
}

/// <summary>An entry that gives axioms to the meta level.</summary>
/// <param name="Statements">Term ids, three for each statement.</param>
internal abstract record AxiomsEntry(ImmutableArray<int> Statements) : Entry
{
    public IEnumerable<Triple> Triples() => Statements.Chunk(3).Select(ids => new Triple(ids[0], ids[1], ids[2]));
}

internal sealed record MetatheoryEntry(ImmutableArray<int> Statements, string? Namespace, bool Enabled, bool BuiltIn)
    : AxiomsEntry(Statements);

/// <summary>
/// Either an <paramref name="Axiom"/> in Manchester syntax with full IRIs, and its statements, or a
/// <paramref name="Construct"/> and none.
/// </summary>
internal sealed record PolicyEntry(ImmutableArray<int> Statements, string? Axiom, string? Construct)
    : AxiomsEntry(Statements)
{
    /// <summary>True for a query that labels datasets by what they hold, which it reads with GRAPH.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAuthorization { get; init; }
}

internal sealed record FunctionEntry(string Query) : Entry;

/// <summary>An entry that needs the state after an update, so that pruning that state is refused.</summary>
internal abstract record PinEntry(long Update) : Entry;

internal sealed record VersionEntry(long Update, int User) : PinEntry(Update);

/// <param name="Members">The values of its members at the last refresh; empty without an update period.</param>
internal sealed record SecurityClassEntry(string Query, TimeSpan? UpdatePeriod, ImmutableArray<string> Members)
    : ResourceEntry
{
    /// <summary>What failed expressions left open at the last refresh, if any did.</summary>
    public ClassDoubt? Doubt { get; init; }
}

/// <param name="Members">Those that count for a Deny only; null if anything at all may be a member.</param>
internal sealed record ClassDoubt(string Problem, string[]? Members = null);

/// <param name="Datasets">The scope as a list; empty when there is none.</param>
internal sealed record RuleEntry(
    Effect Effect,
    ImmutableArray<Right> Rights,
    Restriction Restriction,
    bool IncludeInferred,
    ImmutableArray<int> Datasets
) : Entry
{
    /// <summary>The scope as a class expression with full IRIs, if that is how it was given.</summary>
    public string? DatasetWhere { get; init; }

    /// <summary>
    /// The scope as a SELECT over the meta level: the one that was given, or the one made from
    /// <see cref="DatasetWhere"/>.
    /// </summary>
    public string? DatasetQuery { get; init; }

    public string? Description { get; init; }

    public bool IsWhole => Restriction.Kind == RestrictionKind.Repository;

    public bool HasScope => !Datasets.IsEmpty || DatasetQuery is not null;
}

/// <summary>A token with which a program logs in as a user. Its name is the part of it that is no secret.</summary>
/// <param name="Hash">The SHA-256 of the whole token.</param>
internal sealed record TokenEntry(int User, string Hash, DateTimeOffset CreatedAt, DateTimeOffset ExpiresAt) : Entry
{
    public string? Description { get; init; }
}
