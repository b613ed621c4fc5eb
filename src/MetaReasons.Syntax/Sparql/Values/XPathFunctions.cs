using System.Numerics;
using System.Text;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The functions of XPath's fn: and math: namespaces that make sense on single values.</summary>
internal static class XPathFunctions
{
    private const string Fn = "http://www.w3.org/2005/xpath-functions#";
    private const string MathNamespace = "http://www.w3.org/2005/xpath-functions/math#";

    private static readonly string[] DurationFields = ["years", "months", "days", "hours", "minutes", "seconds"];

    /// <summary>
    /// The function of an IRI, with the name of SPARQL's own if it is just that; null if it is not known.
    /// </summary>
    public static (string Name, BuiltIn Function)? Find(string iri)
    {
        var local = iri[(iri.IndexOf('#') + 1)..];
        if (iri == Fn + local && SparqlName(local) is { } name)
            return (name, Functions.Find(name)!);
        var function =
            iri == Fn + local ? General(local)
            : iri == MathNamespace + local ? Mathematical(local)
            : null;
        return function is null ? null : ($"<{iri}>", function);
    }

    private static string? SparqlName(string local) =>
        local switch
        {
            "abs" or "floor" or "concat" or "contains" or "replace" => local.ToUpperInvariant(),
            "ceiling" => "CEIL",
            "not" => "!",
            "string" => "STR",
            "string-length" => "STRLEN",
            "substring" => "SUBSTR",
            "upper-case" => "UCASE",
            "lower-case" => "LCASE",
            "starts-with" => "STRSTARTS",
            "ends-with" => "STRENDS",
            "substring-before" => "STRBEFORE",
            "substring-after" => "STRAFTER",
            "encode-for-uri" => "ENCODE_FOR_URI",
            "matches" => "REGEX",
            "current-dateTime" => "NOW",
            _ => local.Split("-from-") switch
            {
                [var field and ("year" or "month" or "day"), "dateTime" or "date"] => field.ToUpperInvariant(),
                [var field and ("hours" or "minutes" or "seconds"), "dateTime" or "time"] => field.ToUpperInvariant(),
                ["timezone", "dateTime" or "date" or "time"] => "TIMEZONE",
                _ => null,
            },
        };

    private static BuiltIn? General(string local) =>
        local switch
        {
            "round" => new(1, 2, (a, _) => Rounded(a, toEven: false)),
            "round-half-to-even" => new(1, 2, (a, _) => Rounded(a, toEven: true)),
            "compare" => OfText(2, 2, a =>
                Value.Of(Math.Sign(Comparisons.Order(Value.Of(a[0].Text), Value.Of(a[1].Text))))
            ),
            "normalize-space" => OfText(1, 1, a =>
                Value.Of(
                    string.Join(' ', a[0].Text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)),
                    a[0].Term.Language
                )
            ),
            "normalize-unicode" => OfText(1, 2, Normalized),
            "translate" => OfText(3, 3, Translated),
            "adjust-dateTime-to-timezone" or "adjust-date-to-timezone" or "adjust-time-to-timezone" => new(
                1,
                2,
                (a, _) => Temporals.Adjust(a[0], a.ElementAtOrDefault(1) ?? Value.Typed("PT0S", Duration.DayTime))
            ),
            _ when local.Split("-from-") is [var field, "duration"]
                    && Array.IndexOf(DurationFields, field) is >= 0 and var at => Functions.Unary(a =>
                Value.Of(a.Duration?.Fields()[at])
            ),
            _ => null,
        };

    private static BuiltIn? Mathematical(string local) =>
        local switch
        {
            "pi" => OfReals(0, _ => Math.PI),
            "exp" => OfReals(1, x => Math.Exp(x[0])),
            "exp10" => OfReals(1, x => Math.Pow(10, x[0])),
            "log" => OfReals(1, x => Math.Log(x[0])),
            "log10" => OfReals(1, x => Math.Log10(x[0])),
            "pow" => OfReals(2, x => Math.Pow(x[0], x[1])),
            "sqrt" => OfReals(1, x => Math.Sqrt(x[0])),
            "sin" => OfReals(1, x => Math.Sin(x[0])),
            "cos" => OfReals(1, x => Math.Cos(x[0])),
            "tan" => OfReals(1, x => Math.Tan(x[0])),
            "asin" => OfReals(1, x => Math.Asin(x[0])),
            "acos" => OfReals(1, x => Math.Acos(x[0])),
            "atan" => OfReals(1, x => Math.Atan(x[0])),
            "atan2" => OfReals(2, x => Math.Atan2(x[0], x[1])),
            _ => null,
        };

    private static BuiltIn OfReals(int count, Func<double[], double> apply) =>
        new(count, count, (a, _) =>
            a.All(each => each.Kind == ValueKind.Number)
                ? Value.Of(
                    Number.Real(
                        NumberType.Double,
                        apply(Array.ConvertAll(a, each => each.Number.To(NumberType.Double)))
                    )
                )
                : null
        );

    private static BuiltIn OfText(int least, int most, Func<Value[], Value?> apply) =>
        new(least, most, (a, _) => a.All(each => each.IsText) ? apply(a) : null);

    private static Value? Rounded(Value[] arguments, bool toEven)
    {
        var (value, given) = (arguments[0], arguments.ElementAtOrDefault(1) ?? Value.Of(0));
        if (
            value.Kind != ValueKind.Number
            || given is not { Kind: ValueKind.Number, Number.Type: NumberType.Integer }
            || given.Number.Digits.GetBitLength() > 10
        )
            return null;
        if (!double.IsFinite(value.Number.Inexact))
            return value;
        var (exact, places) = (NumberText.ToDecimal(value.Number), (int)given.Number.Digits);
        var shifted = Number.Exact(NumberType.Decimal, exact.Digits, exact.Scale - places);
        var whole = shifted.Round().Whole;
        var isHalfway = shifted.Scale == 1 && BigInteger.Abs(shifted.Digits) % 10 == 5;
        var type = value.Number.Type;
        var rounded = Number.Exact(
            value.Number.IsExact ? type : NumberType.Decimal,
            toEven && isHalfway && !whole.IsEven ? whole - 1 : whole,
            places
        );
        return Value.Of(value.Number.IsExact ? rounded : Number.Real(type, rounded.To(type)));
    }

    private static Value? Normalized(Value[] arguments)
    {
        NormalizationForm? form = (arguments.ElementAtOrDefault(1)?.Text.Trim().ToUpperInvariant() ?? "NFC") switch
        {
            "NFC" => NormalizationForm.FormC,
            "NFD" => NormalizationForm.FormD,
            "NFKC" => NormalizationForm.FormKC,
            "NFKD" => NormalizationForm.FormKD,
            _ => null,
        };
        try
        {
            return form is { } known ? Value.Of(arguments[0].Text.Normalize(known), arguments[0].Term.Language) : null;
        }
        catch (ArgumentException)
        {
            // .NET refuses a code point that is no character.
            return null;
        }
    }

    private static Value Translated(Value[] arguments)
    {
        var replacements = arguments[2].Text.EnumerateRunes().ToList();
        Dictionary<Rune, string> map = [];
        foreach (var (at, rune) in arguments[1].Text.EnumerateRunes().Index())
            map.TryAdd(rune, at < replacements.Count ? replacements[at].ToString() : "");
        return Value.Of(
            string.Concat(
                arguments[0].Text.EnumerateRunes().Select(rune => map.GetValueOrDefault(rune) ?? rune.ToString())
            ),
            arguments[0].Term.Language
        );
    }
}
