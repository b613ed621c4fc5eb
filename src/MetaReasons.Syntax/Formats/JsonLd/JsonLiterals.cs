using System.Globalization;
using System.Text;
using System.Text.Json;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>The literals that JSON-LD makes of JSON values.</summary>
internal sealed class JsonLiterals(JsonInput input)
{
    private const string Double = Xsd.Namespace + "double";

    public Term Of(JsonElement value, string? datatype, string? language)
    {
        if (datatype == "@json")
            return Term.Literal(Canonical(value), Rdf.Namespace + "JSON");
        if (datatype is not null && !Iris.IsValid(datatype))
            throw input.Error(value, Iris.DescribeInvalid(datatype));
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
        var hasFraction = exponent < digits.Length - 1;
        if (datatype == Double || exponent >= 21 || hasFraction)
        {
            var scientific = FormattableString.Invariant(
                $"{sign}{digits[0]}.{digits[1..].PadRight(1, '0')}E{exponent}"
            );
            return Term.Literal(scientific, datatype ?? Double);
        }
        // Plain digits are kept as written, so that an identifier of more than 53 bits loses none.
        var raw = value.GetRawText();
        var isPlain = digits != "0" && !raw.AsSpan().ContainsAny(".eE");
        var whole = isPlain ? raw : sign + digits.PadRight(exponent + 1, '0');
        return Term.Literal(whole, datatype ?? Xsd.Namespace + "integer");
    }

    /// <summary>The JSON Canonicalization Scheme, RFC 8785.</summary>
    private string Canonical(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => CanonicalObject(value),
            JsonValueKind.Array => "[" + string.Join(',', value.EnumerateArray().ToList().ConvertAll(Canonical)) + "]",
            JsonValueKind.String => Quoted(value.GetString()!),
            JsonValueKind.Number => CanonicalNumber(value),
            _ => value.GetRawText(),
        };

    private string CanonicalObject(JsonElement value)
    {
        var members = value.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal).ToList();
        var texts = members.ConvertAll(member => Quoted(member.Name) + ":" + Canonical(member.Value));
        return "{" + string.Join(',', texts) + "}";
    }

    private string CanonicalNumber(JsonElement value)
    {
        var (sign, digits, exponent) = Shortest(value);
        if (exponent is < -6 or >= 21)
            return FormattableString.Invariant($"{sign}{digits.Insert(1, ".").TrimEnd('.')}e{exponent:+0;-0}");
        if (exponent < 0)
            return $"{sign}0.{new string('0', -exponent - 1)}{digits}";
        return sign + digits.PadRight(exponent + 1, '0').Insert(exponent + 1, ".").TrimEnd('.');
    }

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            var escape = "\t\b\n\r\f\"\\".IndexOf(c);
            if (escape >= 0)
                quoted.Append('\\').Append("tbnrf\"\\"[escape]);
            else if (c < ' ')
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                quoted.Append(c);
        }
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
        if (parts.Length > 1)
            exponent += int.Parse(parts[1], CultureInfo.InvariantCulture);
        return (number < 0 ? "-" : "", all.Trim('0'), exponent);
    }
}
