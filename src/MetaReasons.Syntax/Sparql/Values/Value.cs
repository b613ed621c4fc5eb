using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>A term with the value that operators see. Throughout, a null value is SPARQL's error.</summary>
internal sealed class Value
{
    public static readonly int MaxLength = Math.Min(1 << 26, TermLimit.Bytes);

    private static readonly Value True = Typed("true", "boolean");
    private static readonly Value False = Typed("false", "boolean");
    private Term? term;

    public Value(Term term, int id = Vocabulary.None)
    {
        this.term = term;
        Id = id;
        var type = XsdName;
        if (term.Kind != TermKind.Literal)
            Kind = term.Kind == TermKind.Iri ? ValueKind.Iri : ValueKind.Blank;
        else if (term.Language is not null || type == "string")
            Kind = type == "string" ? ValueKind.String : ValueKind.Tagged;
        else if (type == "boolean" && Text is "true" or "false" or "1" or "0")
            Kind = ValueKind.Boolean;
        else if (NumberText.Parse(Text, type) is { } number)
        {
            Kind = ValueKind.Number;
            Number = number;
        }
        else if (DateTimeValue.Parse(Text, type) is { } moment)
        {
            Kind = DateTimeValue.KindOf(type)!.Value;
            Moment = moment;
        }
        else if (Duration.Parse(Text, type) is { } duration)
        {
            Kind = ValueKind.Duration;
            Duration = duration;
        }
        else
            Kind = ValueKind.Other;
    }

    private Value(Number number)
    {
        Kind = ValueKind.Number;
        Number = number;
    }

    public Term Term => term ??= Number.ToTerm();

    /// <summary>The id of the term, or <see cref="Vocabulary.None"/> for a computed value.</summary>
    public int Id { get; }

    public ValueKind Kind { get; }

    public Number Number { get; }

    public DateTimeValue? Moment { get; }

    public Duration? Duration { get; }

    public bool IsTemporal => Moment is not null || Duration is not null;

    public string Text => Term.Value;

    public bool IsLiteral => Kind > ValueKind.Iri;

    public bool IsText => Kind is ValueKind.String or ValueKind.Tagged;

    /// <summary>The effective Boolean value.</summary>
    public bool? Truth =>
        Kind switch
        {
            ValueKind.Boolean => Text[0] is 't' or '1',
            ValueKind.Number => Number.Truth,
            ValueKind.String or ValueKind.Tagged => Text.Length > 0,
            ValueKind.Other when XsdName == "boolean" || NumberText.TypeOf(XsdName) is not null => false,
            _ => null,
        };

    /// <summary>The local name of a datatype of XML Schema, and otherwise empty.</summary>
    public string XsdName =>
        Term.Datatype switch
        {
            Term.XsdString => "string",
            { } type when type.StartsWith(Xsd.Namespace, StringComparison.Ordinal) => type[Xsd.Namespace.Length..],
            _ => "",
        };

    public static Value Of(bool truth) => truth ? True : False;

    public static Value? Of(bool? truth) => truth is { } known ? Of(known) : null;

    public static Value? Of(Number? number) => number is { } known ? new Value(known) : null;

    public static Value Of(long whole) => new(Number.Integer(whole));

    public static Value Of(string text, string? language = null)
    {
        // One expression can hold many strings between two ticks of its budget. This asks for room for the next.
        ProcessMemory.Require((long)sizeof(char) * text.Length);
        return new(language is null ? Term.Literal(text) : Term.Text(text, language));
    }

    public static Value Typed(string text, string xsdName) => new(Term.Literal(text, Xsd.Namespace + xsdName));

    /// <summary>Stops a query that doubles a string again and again, before it takes all memory.</summary>
    public static void CheckLength(long length)
    {
        if (length > MaxLength)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"A computed string is longer than {MaxLength} characters. Build smaller values."
            );
    }
}
