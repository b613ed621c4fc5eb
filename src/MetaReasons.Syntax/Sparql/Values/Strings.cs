using System.Security.Cryptography;
using System.Text;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The functions on strings, which count in code points.</summary>
internal static class Strings
{
    public static Value? Substring(Value[] arguments)
    {
        if (!arguments[0].IsText || arguments.Skip(1).Any(argument => argument.Kind != ValueKind.Number))
            return null;
        var first = arguments[1].Number.Round().To(NumberType.Double);
        var end =
            arguments.Length > 2 ? first + arguments[2].Number.Round().To(NumberType.Double) : double.PositiveInfinity;
        var kept = arguments[0].Text.EnumerateRunes().Where((_, at) => at + 1 >= first && at + 1 < end);
        return Value.Of(string.Concat(kept), arguments[0].Term.Language);
    }

    /// <summary>STRBEFORE and STRAFTER.</summary>
    public static Value BeforeOrAfter(Value value, string part, bool after)
    {
        var at = value.Text.IndexOf(part, StringComparison.Ordinal);
        if (at < 0)
            return Value.Of("");
        return Value.Of(after ? value.Text[(at + part.Length)..] : value.Text[..at], value.Term.Language);
    }

    public static Value? Concat(Value[] parts)
    {
        if (!parts.All(part => part.IsText))
            return null;
        Value.CheckLength(parts.Sum(part => (long)part.Text.Length));
        var language =
            parts.Length > 0 && parts.All(part => Comparisons.SameLanguage(part, parts[0]))
                ? parts[0].Term.Language
                : null;
        return Value.Of(string.Concat(parts.Select(part => part.Text)), language);
    }

    public static Value Encode(string text)
    {
        var encoded = Uri.EscapeDataString(text);
        Value.CheckLength(encoded.Length);
        return Value.Of(encoded);
    }

    public static Value? Tag(Value text, Value language) =>
        text.Kind == ValueKind.String && language.Kind == ValueKind.String && RdfNameChars.IsLanguage(language.Text)
            ? Value.Of(text.Text, language.Text)
            : null;

    public static bool? LanguageMatches(Value tag, Value range)
    {
        if (tag.Kind != ValueKind.String || range.Kind != ValueKind.String)
            return null;
        if (range.Text == "*")
            return tag.Text.Length > 0;
        return (tag.Text + "-").StartsWith(range.Text + "-", StringComparison.OrdinalIgnoreCase);
    }

    public static Value Hash(string algorithm, string text)
    {
        var hash = CryptographicOperations.HashData(new HashAlgorithmName(algorithm), Encoding.UTF8.GetBytes(text));
        return Value.Of(Convert.ToHexStringLower(hash));
    }
}
