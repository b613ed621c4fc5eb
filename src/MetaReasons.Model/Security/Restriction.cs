namespace MetaReasons;

/// <summary>
/// The statements that a security rule covers. The lists hold full IRIs, and the text form reads back.
/// </summary>
public sealed class Restriction : IEquatable<Restriction>
{
    internal static readonly Restriction Repository = new(RestrictionKind.Repository);

    /// <summary>The words that start a list of terms in the text form, in the order of <see cref="Parts"/>.</summary>
    internal static readonly string[] PartNames =
    [
        nameof(Class),
        nameof(Instance),
        nameof(Property),
        nameof(ObjectClass),
        nameof(ObjectInstance),
    ];

    private PrefixMap prefixes = PrefixMap.Empty;

    internal Restriction(RestrictionKind kind) => Kind = kind;

    public RestrictionKind Kind { get; }

    public IReadOnlyList<string> Class { get; internal init; } = [];

    public IReadOnlyList<string> Instance { get; internal init; } = [];

    public IReadOnlyList<string> Property { get; internal init; } = [];

    public IReadOnlyList<string> ObjectClass { get; internal init; } = [];

    public IReadOnlyList<string> ObjectInstance { get; internal init; } = [];

    /// <summary>The CONSTRUCT of a Query restriction, with every prefix that it uses declared.</summary>
    public string? Query { get; internal init; }

    /// <summary>The pattern of a Trace restriction.</summary>
    public string? Trace { get; internal init; }

    /// <summary>The text form with full IRIs, which means the same in every store.</summary>
    internal string Canonical => field ??= Format(iri => $"<{iri}>");

    internal IReadOnlyList<string>[] Parts => [Class, Instance, Property, ObjectClass, ObjectInstance];

    internal Restriction ShownWith(PrefixMap map)
    {
        var copy = (Restriction)MemberwiseClone();
        copy.prefixes = map;
        return copy;
    }

    public bool Equals(Restriction? other) => Canonical == other?.Canonical;

    public override bool Equals(object? obj) => obj is string text ? text == ToString() : Equals(obj as Restriction);

    public override int GetHashCode() => Canonical.GetHashCode();

    public override string ToString() =>
        Format(iri =>
            prefixes.Shorten(iri) switch
            {
                [':', _, ..] name when !PartNames.Contains(name[1..], StringComparer.OrdinalIgnoreCase) => name[1..],
                var name => name,
            }
        );

    private string Format(Func<string, string> write)
    {
        var parts = string.Join(
            ' ',
            PartNames
                .Zip(Parts)
                .Where(part => part.Second.Count > 0)
                .Select(part => $"{part.First} {string.Join(", ", part.Second.Select(write))}")
        );
        return Kind switch
        {
            RestrictionKind.Repository or RestrictionKind.Schema => Kind.ToString(),
            RestrictionKind.Query => $"Query {Query}",
            RestrictionKind.Trace => $"Trace {Trace}",
            RestrictionKind.Pattern => $"Pattern {parts}",
            _ => parts,
        };
    }
}
