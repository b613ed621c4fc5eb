using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>A function of arguments that all evaluated without error.</summary>
internal delegate Value? Function(Value[] arguments, FunctionState state);

/// <summary>A built-in function, and how many arguments it takes.</summary>
/// <param name="Apply">Null for the forms that evaluate their own arguments.</param>
internal sealed record BuiltIn(int MinArguments, int MaxArguments, Function? Apply);

/// <summary>The operators and built-in functions.</summary>
internal static class Functions
{
    public static BuiltIn? Find(string name) =>
        name switch
        {
            "BOUND" => new(1, 1, null),
            "IF" => new(3, 3, null),
            "COALESCE" => new(0, int.MaxValue, null),
            "=" => Binary((a, b) => Comparisons.Equal(a, b)),
            "!=" => Binary((a, b) => !Comparisons.Equal(a, b)),
            "<" or "<=" => Binary((a, b) => Comparisons.Less(a, b, name == "<=")),
            ">" or ">=" => Binary((a, b) => Comparisons.Less(b, a, name == ">=")),
            "SAMETERM" => Binary((a, b) => a.Term.Equals(b.Term)),
            "!" => Unary(a => Value.Of(!a.Truth)),
            "+" => Numeric(a => a),
            "-" => Unary(a =>
                a.Kind == ValueKind.Number ? Value.Of(a.Number.Negate()) : a.Duration?.Negate().ToValue(a.XsdName)
            ),
            "ABS" => Numeric(a => a.Abs()),
            "CEIL" => Numeric(a => a.Ceiling()),
            "FLOOR" => Numeric(a => a.Floor()),
            "ROUND" => Numeric(a => a.Round()),
            "RAND" => new(0, 0, (_, _) => Value.Of(Number.Real(NumberType.Double, Random.Shared.NextDouble()))),
            "ISIRI" or "ISURI" => Unary(a => Value.Of(a.Kind == ValueKind.Iri)),
            "ISBLANK" => Unary(a => Value.Of(a.Kind == ValueKind.Blank)),
            "ISLITERAL" => Unary(a => Value.Of(a.IsLiteral)),
            "ISNUMERIC" => Unary(a => Value.Of(a.Kind == ValueKind.Number)),
            "STR" => Unary(a => a.Kind == ValueKind.Blank ? null : Value.Of(a.Text)),
            "LANG" => Unary(a => a.IsLiteral ? Value.Of(a.Term.Language ?? "") : null),
            "DATATYPE" => Unary(a => a.IsLiteral ? new Value(Term.Iri(a.Term.Datatype!)) : null),
            "IRI" or "URI" => new(1, 1, (a, _) => Iri(a[0], a.ElementAtOrDefault(1)?.Text)),
            "BNODE" => new(0, 1, BlankNode),
            "STRDT" => new(2, 2, (a, _) => WithDatatype(a[0], a[1])),
            "STRLANG" => new(2, 2, (a, _) => Strings.Tag(a[0], a[1])),
            "UUID" => new(0, 0, (_, _) => new Value(Term.Iri($"urn:uuid:{Guid.NewGuid()}"))),
            "STRUUID" => new(0, 0, (_, _) => Value.Of(Guid.NewGuid().ToString())),
            "STRLEN" => Unary(a => a.IsText ? Value.Of(a.Text.EnumerateRunes().Count()) : null),
            "SUBSTR" => new(2, 3, (a, _) => Strings.Substring(a)),
            "UCASE" => Unary(a => a.IsText ? Value.Of(CaseMapping.Upper(a.Text), a.Term.Language) : null),
            "LCASE" => Unary(a => a.IsText ? Value.Of(CaseMapping.Lower(a.Text), a.Term.Language) : null),
            "STRSTARTS" => Search((a, part) => Value.Of(a.Text.StartsWith(part, StringComparison.Ordinal))),
            "STRENDS" => Search((a, part) => Value.Of(a.Text.EndsWith(part, StringComparison.Ordinal))),
            "CONTAINS" => Search((a, part) => Value.Of(a.Text.Contains(part, StringComparison.Ordinal))),
            "STRBEFORE" or "STRAFTER" => Search((a, part) => Strings.BeforeOrAfter(a, part, name == "STRAFTER")),
            "ENCODE_FOR_URI" => Unary(a => a.IsText ? Strings.Encode(a.Text) : null),
            "CONCAT" => new(0, int.MaxValue, (a, _) => Strings.Concat(a)),
            "LANGMATCHES" => Binary(Strings.LanguageMatches),
            "REGEX" => new(2, 3, (a, state) => state.Regexes.Matches(a[0], a[1], a.ElementAtOrDefault(2))),
            "REPLACE" => new(3, 4, (a, state) => state.Regexes.Replace(a[0], a[1], a[2], a.ElementAtOrDefault(3))),
            "MD5" or "SHA1" or "SHA256" or "SHA384" or "SHA512" => Unary(a =>
                a.Kind == ValueKind.String ? Strings.Hash(name, a.Text) : null
            ),
            "NOW" => new(0, 0, (_, state) => state.Now),
            "YEAR" => Field(a => Value.Of(Number.Integer(a.Local.Year)), ValueKind.GYear, ValueKind.GYearMonth),
            "MONTH" => Field(a => Value.Of(a.Local.Month), ValueKind.GYearMonth, ValueKind.GMonth, ValueKind.GMonthDay),
            "DAY" => Field(a => Value.Of(a.Local.Day), ValueKind.GMonthDay, ValueKind.GDay),
            "HOURS" => Field(a => Value.Of(a.Local.Hour), ValueKind.Time),
            "MINUTES" => Field(a => Value.Of(a.Local.Minute), ValueKind.Time),
            "SECONDS" => Field(Seconds, ValueKind.Time),
            "ADJUST" => new(2, 2, (a, _) => Temporals.Adjust(a[0], a[1])),
            "TIMEZONE" => Temporal(TimeZone),
            "TZ" => Temporal(a => Value.Of(a.Local.Zone)),
            _ => null,
        };

    public static BuiltIn Unary(Func<Value, Value?> apply) => new(1, 1, (a, _) => apply(a[0]));

    private static BuiltIn Binary(Func<Value, Value, bool?> test) => new(2, 2, (a, _) => Value.Of(test(a[0], a[1])));

    private static BuiltIn Numeric(Func<Number, Number> apply) =>
        Unary(a => a.Kind == ValueKind.Number ? Value.Of(apply(a.Number)) : null);

    private static BuiltIn Temporal(Func<DateTimeValue, Value?> apply) =>
        Unary(a => a.Moment is { } moment ? apply(moment) : null);

    /// <summary>A field of a date-time, of a date, and of the other kinds that have it.</summary>
    private static BuiltIn Field(Func<DateTimeValue, Value?> read, params ValueKind[] others) =>
        Unary(a => a.Kind is ValueKind.DateTime or ValueKind.Date || others.Contains(a.Kind) ? read(a.Moment!) : null);

    private static BuiltIn Search(Func<Value, string, Value> apply) =>
        new(2, 2, (a, _) => AreCompatible(a[0], a[1]) ? apply(a[0], a[1].Text) : null);

    /// <summary>True if both are strings, and the part has no language or that of the text.</summary>
    private static bool AreCompatible(Value text, Value part) =>
        text.IsText && part.IsText && (part.Kind == ValueKind.String || Comparisons.SameLanguage(text, part));

    private static Value? BlankNode(Value[] arguments, FunctionState state) =>
        arguments switch
        {
            [] => new Value(state.Blank()),
            [{ Kind: ValueKind.String } label] => new Value(state.Blank(label.Text)),
            _ => null,
        };

    private static Value? WithDatatype(Value text, Value datatype)
    {
        if (text.Kind != ValueKind.String || datatype.Kind != ValueKind.Iri || datatype.Text == Term.LangString)
            return null;
        return new Value(Term.Literal(text.Text, datatype.Text));
    }

    /// <summary>Gives an error if the fraction has more digits than a number may have.</summary>
    private static Value? Seconds(DateTimeValue moment)
    {
        var seconds = Value.Typed(moment.SecondsText(), "decimal");
        return seconds.Kind == ValueKind.Number ? seconds : null;
    }

    private static Value? TimeZone(DateTimeValue moment) =>
        moment.Local.Zone.Length == 0 ? null : new Value(LiteralValues.FromClr(moment.Local.Offset));

    private static Value? Iri(Value value, string? baseIri)
    {
        if (value.Kind != ValueKind.String)
            return value.Kind == ValueKind.Iri ? value : null;
        var iri = baseIri is null || Iris.IsAbsolute(value.Text) ? value.Text : Iris.Resolve(baseIri, value.Text);
        return Iris.IsValid(iri) ? new Value(Term.Iri(iri)) : null;
    }
}
