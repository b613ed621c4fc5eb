using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace MetaReasons.State.Entries;

/// <summary>
/// A user or a role: something that holds roles and rules. A role's roles are its parents. What is granted is stored.
/// What is in force follows from that and the time, which the <see cref="Catalog"/> sets.
/// </summary>
internal abstract record HolderEntry(
    [property: JsonPropertyName("roles")] ImmutableArray<int> GrantedRoles,
    [property: JsonPropertyName("rules")] ImmutableArray<int> GrantedRules
) : ResourceEntry
{
    /// <summary>The terms of those grants that have any, by ascending id; null for none.</summary>
    public GrantTerms[]? Terms { get; init; }

    /// <summary>Null unless it belongs to a directory.</summary>
    public SourceLink? Link { get; init; }

    /// <summary>The roles in force.</summary>
    [JsonIgnore]
    public ImmutableArray<int> Roles => InForce(GrantedRoles);

    /// <summary>The rules in force.</summary>
    [JsonIgnore]
    public ImmutableArray<int> Rules => InForce(GrantedRules);

    /// <summary>The moments at which what is in force changes by itself.</summary>
    [JsonIgnore]
    public virtual IEnumerable<DateTimeOffset> TurningPoints =>
        Terms is null
            ? []
            : Terms.SelectMany(terms => new[] { terms.StartsAt, terms.ExpiresAt }).OfType<DateTimeOffset>();

    /// <summary>The time at which it is judged. Until one is set, all that can expire has expired.</summary>
    private protected DateTimeOffset Time { get; private init; } = DateTimeOffset.MaxValue;

    public HolderEntry At(DateTimeOffset time) => this with { Time = time };

    public GrantTerms TermsOf(int granted) =>
        Array.Find(Terms ?? [], terms => terms.Granted == granted) ?? new GrantTerms(granted);

    public bool IsGranted(int id) => GrantedRoles.Contains(id) || GrantedRules.Contains(id);

    private ImmutableArray<int> InForce(ImmutableArray<int> granted)
    {
        foreach (var terms in Terms ?? [])
        {
            if (!terms.HoldsAt(Time))
                granted = granted.Remove(terms.Granted);
        }
        return granted;
    }
}

/// <param name="SwitchedOn">False if an administrator has disabled them, which no directory undoes.</param>
internal sealed record UserEntry(
    ImmutableArray<int> GrantedRoles,
    ImmutableArray<int> GrantedRules,
    [property: JsonPropertyName("enabled")] bool SwitchedOn,
    string? PasswordHash
) : HolderEntry(GrantedRoles, GrantedRules)
{
    public string? DisplayName { get; init; }

    /// <summary>The expiry that an administrator has set.</summary>
    public DateTimeOffset? OwnExpiry { get; init; }

    /// <summary>The earlier of that and their directory's.</summary>
    [JsonIgnore]
    public DateTimeOffset? ExpiresAt => Times.Earlier(OwnExpiry, Link?.ExpiresAt);

    [JsonIgnore]
    public bool IsExpired => Time >= ExpiresAt;

    [JsonIgnore]
    public bool Enabled => SwitchedOn && Link?.Disabled != true && !IsExpired;

    [JsonIgnore]
    public override IEnumerable<DateTimeOffset> TurningPoints =>
        ExpiresAt is { } expiry ? base.TurningPoints.Append(expiry) : base.TurningPoints;
}

/// <remarks>An exclusion is kept on both of its roles.</remarks>
internal sealed record RoleEntry(
    ImmutableArray<int> GrantedRoles,
    ImmutableArray<int> GrantedRules,
    ImmutableArray<int> Excludes,
    ImmutableArray<int> ExcludesActive
) : HolderEntry(GrantedRoles, GrantedRules);
