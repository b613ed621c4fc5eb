using System.Diagnostics.CodeAnalysis;

namespace MetaReasons;

/// <summary>An RDF term with its exact text. It equals a string that holds its <see cref="Value"/>.</summary>
[SuppressMessage("Design", "CA1036", Justification = "The order is for Sort-Object. Terms are not compared in code.")]
public sealed class Term : IEquatable<Term>, IComparable
{
    internal const string XsdString = "http://www.w3.org/2001/XMLSchema#string";
    internal const string LangString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

    private Term(TermKind kind, string value, string? datatype, string? language)
    {
        Kind = kind;
        Value = value;
        Datatype = datatype;
        Language = language;
    }

    public TermKind Kind { get; }

    /// <summary>The full IRI, the lexical form, or a blank node's label with its <c>_:</c>.</summary>
    public string Value { get; }

    /// <summary>The datatype IRI of a literal; null for other terms.</summary>
    public string? Datatype { get; }

    /// <summary>The language tag of a literal that has one.</summary>
    public string? Language { get; }

    internal static Term Iri(string iri) => new(TermKind.Iri, iri, null, null);

    /// <param name="label">The label without <c>_:</c>.</param>
    internal static Term Blank(string label) => new(TermKind.Blank, "_:" + label, null, null);

    internal static Term Literal(string lexical, string datatype = XsdString) =>
        new(TermKind.Literal, lexical, datatype, null);

    internal static Term Text(string lexical, string language) => new(TermKind.Literal, lexical, LangString, language);

    public bool Equals(Term? other) =>
        other is not null
        && Kind == other.Kind
        && Value == other.Value
        && Datatype == other.Datatype
        && Language == other.Language;

    public override bool Equals(object? obj) => obj is string text ? text == Value : Equals(obj as Term);

    /// <summary>Orders numbers and times by value, and all else by its text.</summary>
    public int CompareTo(object? obj) =>
        obj switch
        {
            null => 1,
            Term other => TermSorting.Compare(this, other),
            _ => throw new ArgumentException("A term is ordered only among terms.", nameof(obj)),
        };

    public override int GetHashCode() => Value.GetHashCode();

    public override string ToString() => Value;
}
