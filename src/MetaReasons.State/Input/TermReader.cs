using System.Text.RegularExpressions;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.State.Input;

/// <summary>Reads what a caller typed as terms, with the store's prefixes.</summary>
internal sealed partial class TermReader(Catalog catalog)
{
    public Term Resource(TermInput input, string role = "term")
    {
        var term = input.Term ?? Parse(input.Text.Trim());
        return term.Kind == TermKind.Literal
            ? throw Errors.Invalid($"The literal \"{term}\" cannot be a {role}. Give an IRI.")
            : term;
    }

    public string Iri(TermInput input) =>
        Resource(input) is { Kind: TermKind.Iri } term
            ? term.Value
            : throw Errors.Invalid(
                $"The blank node {input.Text} has no lasting name, so it cannot stand here. Give an IRI."
            );

    /// <summary>The parts that were given; null for the others.</summary>
    public (Term? Subject, Term? Predicate, Term? Object) Pattern(StatementInput input) =>
        (
            input.Subject is null ? null : Resource(input.Subject, "subject"),
            input.Predicate is null ? null : Term.Iri(Iri(input.Predicate)),
            ObjectOf(input)
        );

    public (Term Subject, Term Predicate, Term Object) Statement(StatementInput input) =>
        Pattern(input) switch
        {
            ({ } s, { } p, { } o) => (s, p, o),
            (null, _, _) => throw MissingPart("subject"),
            (_, null, _) => throw MissingPart("predicate"),
            _ => throw MissingPart("object"),
        };

    private Term? ObjectOf(StatementInput input)
    {
        if (input.Object is not null && input.Literal is not null)
            throw Errors.Invalid("A statement has one object. Give -Object or -Literal, not both.");
        if (input.Language is not null && input.Datatype is not null)
            throw Errors.Invalid("A literal has a language or a datatype. Give -Language or -Datatype, not both.");
        if (input.Literal is { } value)
            return LiteralOf(value, input.Language, input.Datatype);
        if (input.Language is not null || input.Datatype is not null)
            throw Errors.Invalid("-Language and -Datatype describe a literal. Give its value with -Literal.");
        if (input.Object is not { } given)
            return null;
        return given.Term ?? Resource(given);
    }

    private Term LiteralOf(object value, string? language, TermInput? datatype)
    {
        if (language is not null)
        {
            if (!LanguageTag().IsMatch(language))
                throw Errors.Invalid($"'{language}' is not a language tag. Give one such as en or de-CH.");
            return Term.Text(LiteralValues.FromClr(value).Value, language);
        }
        if (datatype is not null)
        {
            var iri = Iri(datatype);
            if (iri == Term.LangString)
                throw Errors.Invalid(
                    "A literal of type rdf:langString needs a language. Give -Language in place of -Datatype."
                );
            return Term.Literal(LiteralValues.FromClr(value).Value, iri);
        }
        if (value is Uri address)
            return Term.Literal(address.OriginalString, Xsd.Namespace + "anyURI");
        return LiteralValues.FromClr(value);
    }

    private Term Parse(string text)
    {
        if (text is ['<', .. var inner, '>'])
            return CheckedIri(inner, text);
        if (text is ['_', ':', .. var label])
            return BlankLabel().IsMatch(label)
                ? Term.Blank(label)
                : throw Errors.Invalid($"'{text}' is not a blank node. Use letters, digits, _ and - after the colon.");
        if (text.Split(':', 2) is not [var prefix, var rest])
        {
            var isBareWord = text.Length > 0 && !text.AsSpan().ContainsAny("<>\"") && !text.Contains('\uFFFD');
            return isBareWord ? CheckedIri(Names.IriOf(catalog, text), text) : throw NotATerm(text);
        }
        if (rest.StartsWith("//", StringComparison.Ordinal) || PrefixMap.IsScheme(prefix))
            return CheckedIri(text, text);
        if (catalog.Prefixes.Find(prefix) is { } known)
            return CheckedIri(known.Namespace + rest, text);
        throw new MrException(
            ErrorId.MrUnknownPrefix,
            $"The prefix '{prefix}' in '{text}' is unknown. "
                + "Define it with Set-MrPrefix, or write the IRI in angle brackets."
        );
    }

    private static Term CheckedIri(string iri, string text) =>
        Iris.IsValid(iri) && Iris.IsAbsolute(iri) ? Term.Iri(iri) : throw NotATerm(text);

    private static MrException MissingPart(string part) =>
        Errors.Invalid($"The statement has no {part}. Give -Subject, -Predicate, and -Object or -Literal.");

    private static MrException NotATerm(string text) =>
        Errors.Invalid(
            $"'{text}' is not a term. Give a full IRI, <iri>, prefix:name or a bare word; a value goes in -Literal."
        );

    [GeneratedRegex(@"\A[a-zA-Z]+(-[a-zA-Z0-9]+)*\z")]
    private static partial Regex LanguageTag();

    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_-]*\z")]
    private static partial Regex BlankLabel();
}
