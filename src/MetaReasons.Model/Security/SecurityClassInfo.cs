namespace MetaReasons;

/// <summary>A class whose members are the results of a query.</summary>
/// <param name="UpdatePeriod">How long its members are kept; null when they are always current.</param>
/// <param name="Members">Null when they depend on the user.</param>
public sealed record SecurityClassInfo(
    string Name,
    string Iri,
    string Query,
    TimeSpan? UpdatePeriod,
    DateTimeOffset? UpdatedAt,
    string[]? Members
)
{
    public override string ToString() => Name;
}
