namespace MetaReasons;

/// <summary>A note on exactly one of a statement, a resource, a literal and a version.</summary>
public sealed record Annotation(Term Property, Term Value, string? User)
{
    public Statement? Statement { get; init; }

    public Term? Resource { get; init; }

    public Term? Literal { get; init; }

    public string? Version { get; init; }

    /// <summary>What is annotated, with the store's prefixes.</summary>
    public string Target => Statement?.ToString() ?? Version ?? Shorten((Resource ?? Literal)!);

    internal PrefixMap Prefixes { get; init; } = PrefixMap.Empty;

    /// <summary>Writes a term with the store's prefixes.</summary>
    public string Shorten(Term term) => Prefixes.Shorten(term);
}
