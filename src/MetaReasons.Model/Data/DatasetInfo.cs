namespace MetaReasons;

/// <summary>A dataset, as far as the reader may know it.</summary>
/// <param name="DerivedFrom">The names of its direct sources.</param>
/// <param name="Asserted">How many of its asserted statements the reader may read.</param>
public sealed record DatasetInfo(
    string Name,
    string Iri,
    string[] DerivedFrom,
    Reasoning Reasoning,
    bool RequireStratified,
    long Asserted
)
{
    public string? Description { get; init; }

    public override string ToString() => Name;
}
