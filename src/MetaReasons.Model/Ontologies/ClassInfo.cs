namespace MetaReasons;

/// <summary>A named class of a dataset. As text it is its name in Manchester syntax.</summary>
public sealed record ClassInfo(string Dataset, string Name, string Iri)
{
    /// <summary>False if something was set aside that could change the list.</summary>
    public bool IsComplete { get; init; } = true;

    public override string ToString() => Name;
}
