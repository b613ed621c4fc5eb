using System.Globalization;
using System.Text;
using System.Text.Json;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Formats;

/// <summary>The literals that JSON-LD makes of JSON values.</summary>
internal sealed class JsonLiterals(JsonInput input)
{
    private const string Double = Xsd.Namespace + "double";

    public Term Of(JsonElement value, string? datatype, string? language)
    {
        if (datatype == "@json")
            return Term.Literal(Canonical(value), Rdf.Namespace + "JSON");
        if (datatype is not null && !Iris.IsValid(datatype))
            throw input.Error(value, Iris.Complaint(datatype));
        return value.ValueKind switch
        {
            JsonValueKind.True or JsonValueKind.False => Term.Literal(
                value.GetRawText(),
                datatype ?? Xsd.Namespace + "boolean"
            ),
            JsonValueKind.Number => Number(value, datatype),
            JsonValueKind.String when datatype is not null || string.IsNullOrEmpty(language) => Term.Literal(
                value.GetString()!,
                datatype ?? Term.XsdString
            ),
            JsonValueKind.String when RdfNameChars.IsLanguage(language) => Term.Text(value.GetString()!, language),
            JsonValueKind.String => throw input.Error(
                value,
                $"'{language}' is not a language tag. Write one such as en-GB."
            ),
            _ => throw input.Error(
                value,
                "A value must be a string, a number, true or false. For other JSON, give it the type @json."
            ),
        };
    }

    private Term Number(JsonElement value, string? datatype)
    {
        var (sign, digits, exponent) = Shortest(value);
        if (datatype == Double || exponent >= 21 || exponent < digits.Length - 1)
            return Term.Literal(
                FormattableString.Invariant($"{sign}{digits[0]}.{digits[1..].PadRight(1, '0')}E{exponent}"),
                datatype ?? Double
            );
        // An identifier of more than 53 bits keeps all its digits.
        var raw = value.GetRawText();
        return Term.Literal(
            digits == "0" || raw.AsSpan().ContainsAny(".eE") ? sign + digits.PadRight(exponent + 1, '0') : raw,
            datatype ?? Xsd.Namespace + "integer"
        );
    }

    /// <summary>The JSON Canonicalization Scheme, RFC 8785.</summary>
    private string Canonical(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => "{"
                + string.Join(
                    ',',
                    value
                        .EnumerateObject()
                        .OrderBy(member => member.Name, StringComparer.Ordinal)
                        .ToList()
                        .ConvertAll(member => Quoted(member.Name) + ":" + Canonical(member.Value))
                )
                + "}",
            JsonValueKind.Array => "[" + string.Join(',', value.EnumerateArray().ToList().ConvertAll(Canonical)) + "]",
            JsonValueKind.String => Quoted(value.GetString()!),
            JsonValueKind.Number => Shortest(value) switch
            {
                (var sign, var digits, < -6 or >= 21) number => FormattableString.Invariant(
                    $"{sign}{digits.Insert(1, ".").TrimEnd('.')}e{number.Exponent:+0;-0}"
                ),
                (var sign, var digits, < 0 and var exponent) => $"{sign}0.{new string('0', -exponent - 1)}{digits}",
                var (sign, digits, exponent) => sign
                    + digits.PadRight(exponent + 1, '0').Insert(exponent + 1, ".").TrimEnd('.'),
            },
            _ => value.GetRawText(),
        };

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
            _ =
                "\t\b\n\r\f\"\\".IndexOf(c) is >= 0 and var known ? quoted.Append('\\').Append("tbnrf\"\\"[known])
                : c < ' ' ? quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}")
                : quoted.Append(c);
        return quoted.Append('"').ToString();
    }

    /// <summary>The fewest digits that give the same double, and the power of ten of the first.</summary>
    private (string Sign, string Digits, int Exponent) Shortest(JsonElement value)
    {
        if (!value.TryGetDouble(out var number) || !double.IsFinite(number))
            throw input.Error(value, "This number is too large for a double. Write it as a string with a datatype.");
        if (number == 0)
            return ("", "0", 0);
        var parts = Math.Abs(number).ToString("R", CultureInfo.InvariantCulture).Split('E');
        var all = parts[0].Replace(".", "");
        var exponent = (parts[0] + ".").IndexOf('.') - 1 - all.AsSpan().IndexOfAnyExcept('0');
        return (
            number < 0 ? "-" : "",
            all.Trim('0'),
            exponent + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
        );
    }
}
