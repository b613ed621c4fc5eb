using System.Diagnostics.CodeAnalysis;

namespace MetaReasons;

/// <summary>A statement of a dataset, or one that a query made.</summary>
public class Statement
{
    private readonly PrefixMap prefixes;

    internal Statement(string? dataset, Term subject, Term predicate, Term @object, Origin? origin, PrefixMap prefixes)
    {
        Dataset = dataset;
        Subject = subject;
        Predicate = predicate;
        Object = @object;
        Origin = origin;
        this.prefixes = prefixes;
    }

    private protected Statement(Statement other)
        : this(other.Dataset, other.Subject, other.Predicate, other.Object, other.Origin, other.prefixes) =>
        Traces = other.Traces;

    /// <summary>The dataset's name; null for a statement that a query made.</summary>
    public string? Dataset { get; }

    public Term Subject { get; }

    public Term Predicate { get; }

    [SuppressMessage("Naming", "CA1720", Justification = "RDF calls it the object.")]
    public Term Object { get; }

    /// <summary>Null for a statement that a query made.</summary>
    public Origin? Origin { get; }

    /// <summary>The where/who traces of an asserted or inherited statement, each with its newest step first.</summary>
    public string[] Trace => field ??= Traces?.Invoke() ?? [];

    /// <summary>
    /// With the next two, it keeps a literal a literal where the object becomes text, as in a CSV file.
    /// </summary>
    public TermKind ObjectKind => Object.Kind;

    public string? ObjectDatatype => Object.Datatype;

    public string? ObjectLanguage => Object.Language;

    internal Func<string[]>? Traces { get; init; }

    /// <summary>Writes a term with the store's prefixes.</summary>
    public string Shorten(Term term) => prefixes.Shorten(term);

    public override string ToString() => $"{Shorten(Subject)} {Shorten(Predicate)} {Shorten(Object)}";
}
