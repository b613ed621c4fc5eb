using System.Collections;
using System.Management.Automation;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Reads the module's own objects back after Export-Csv, JSON, Clixml or a job, which keep properties and lose types.
/// </summary>
internal static class Revived
{
    private const string Deserialized = "Deserialized.";

    /// <summary>True for the name of a property of a user or a grant, which is no typo for another.</summary>
    public static bool IsOutputProperty(string name) =>
        typeof(UserInfo).GetProperty(name) is not null || typeof(GrantInfo).GetProperty(name) is not null;

    public static bool IsOurs(PSObject record) =>
        record.BaseObject.GetType().Assembly == typeof(Term).Assembly
        || record.TypeNames.Any(name => name.StartsWith(Deserialized + "MetaReasons.", StringComparison.Ordinal));

    /// <summary>True if the record is a deserialized object of the type.</summary>
    public static bool Was(PSObject record, Type? type) =>
        type is not null && record.TypeNames.Contains(Deserialized + type.FullName);

    /// <summary>A field's value, with a term or a restriction made whole again.</summary>
    public static object? Cell(PSObject record, PSPropertyInfo field)
    {
        var value = field.Value;
        if (value is Term or Restriction)
            return value;
        if (TermOf(value) is { } term)
            return term;
        if (field.Name == nameof(Statement.Object) && Part(record, nameof(Statement.ObjectKind)) is { } kind and not "")
            return TermOf(
                kind,
                CellValue.Unwrap(value),
                Part(record, nameof(Statement.ObjectDatatype)),
                Part(record, nameof(Statement.ObjectLanguage))
            );

        // An IRI of any scheme is written in full, and must not be read as a prefixed name.
        var isResource = field.Name is nameof(Statement.Subject) or nameof(Statement.Predicate);
        if (isResource && value is string text && Part(record, nameof(Statement.ObjectKind)) is not null)
            return Resource(text);
        return field.Name == nameof(Restriction) ? RestrictionText(value) ?? value : value;
    }

    /// <summary>Null unless the value has the properties of a term.</summary>
    public static Term? TermOf(object? value)
    {
        if (CellValue.Unwrap(value) is not (PSObject or IDictionary))
            return null;
        var copy = PSObject.AsPSObject(value);
        if (Part(copy, nameof(Term.Kind)) is not { } kind || Part(copy, nameof(Term.Value)) is not { } text)
            return null;
        return TermOf(kind, text, Part(copy, nameof(Term.Datatype)), Part(copy, nameof(Term.Language)));
    }

    private static Term TermOf(object kind, object? value, object? datatype, object? language)
    {
        // ConvertFrom-Json makes a DateTime of any text that looks like one.
        var text = value is null or PSObject ? $"{value}" : LiteralValues.FromClr(value).Value;
        if (!Enum.TryParse<TermKind>($"{kind}", ignoreCase: true, out var known) || !Enum.IsDefined(known))
            throw Errors.Invalid($"'{kind}' is no kind of term. Write Iri, Blank or Literal.");
        if (known != TermKind.Literal)
            return Resource(text) as Term ?? throw Errors.Invalid($"'{text}' is not a full IRI. Write it in full.");
        if ($"{language}" is { Length: > 0 } tag)
            return RdfNameChars.IsLanguage(tag)
                ? Term.Text(text, tag)
                : throw Errors.Invalid($"'{tag}' is not a language tag. Give one such as en or de-CH.");
        var type = $"{datatype}" is { Length: > 0 } iri ? iri : Term.XsdString;
        if (!Iris.IsValid(type) || type == Term.LangString)
            throw Errors.Invalid($"'{type}' cannot be the datatype of '{text}'. Give a full IRI, or a language.");
        return Term.Literal(text, type);
    }

    /// <summary>The term for a full IRI or a blank node, and any other text as it is.</summary>
    private static object Resource(string text)
    {
        if (
            text is ['_', ':', .. var label]
            && label.Length > 0
            && label.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
        )
            return Term.Blank(label);
        return Iris.IsValid(text) && Iris.IsAbsolute(text) ? Term.Iri(text) : text;
    }

    /// <summary>The text form of what has the properties of a restriction, with full IRIs.</summary>
    private static string? RestrictionText(object? value)
    {
        if (CellValue.Unwrap(value) is not (PSObject or IDictionary))
            return null;
        var copy = PSObject.AsPSObject(value);
        if (Part(copy, nameof(Restriction.Kind)) is not { } kind)
            return null;
        string[] Iris(string name) =>
            Part(copy, name) switch
            {
                null => [],
                string joined => joined.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                var list => (string[])CellValue.Read(list, typeof(string[]), splits: false),
            };

        if (!Enum.TryParse<RestrictionKind>($"{kind}", out var known) || !Enum.IsDefined(known))
            throw Errors.Invalid($"'{kind}' is no kind of restriction. Give the restriction as text.");
        return new Restriction(known)
        {
            Class = Iris(nameof(Restriction.Class)),
            Instance = Iris(nameof(Restriction.Instance)),
            Property = Iris(nameof(Restriction.Property)),
            ObjectClass = Iris(nameof(Restriction.ObjectClass)),
            ObjectInstance = Iris(nameof(Restriction.ObjectInstance)),
            Query = Part(copy, nameof(Restriction.Query)) as string,
            Trace = Part(copy, nameof(Restriction.Trace)) as string,
        }.Canonical;
    }

    private static object? Part(PSObject record, string name) =>
        CellValue.Unwrap(record.BaseObject is IDictionary table ? table[name] : record.Properties[name]?.Value);
}
