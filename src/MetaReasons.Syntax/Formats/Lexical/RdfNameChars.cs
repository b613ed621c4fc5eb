using System.Text;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Lexical;

/// <summary>The name productions that the Turtle family shares, for readers and writers alike.</summary>
internal static class RdfNameChars
{
    /// <summary>The length of the PN_PREFIX that opens the text, which may be 0.</summary>
    public static int PrefixLength(ReadOnlySpan<byte> text) => IsLetter(First(text, out _)) ? DottedLength(text) : 0;

    /// <summary>
    /// The length of the blank node label that opens the text; also that of a local name that needs no escape.
    /// </summary>
    public static int LabelLength(ReadOnlySpan<byte> text) =>
        CanStartLabel(First(text, out _)) ? DottedLength(text) : 0;

    /// <summary>The length of the language tag, without its @, that opens the text.</summary>
    public static int LanguageLength(ReadOnlySpan<byte> text)
    {
        var at = 0;
        while (at < text.Length && char.IsAsciiLetter((char)text[at]))
            at++;
        while (at > 0 && at + 1 < text.Length && text[at] == '-' && char.IsAsciiLetterOrDigit((char)text[at + 1]))
        {
            at++;
            while (at < text.Length && char.IsAsciiLetterOrDigit((char)text[at]))
                at++;
        }
        return at;
    }

    public static bool IsLanguage(string tag) =>
        tag.Length > 0 && LanguageLength(Encoding.UTF8.GetBytes(tag)) == tag.Length;

    /// <summary>The length of the number that opens the text, or 0, and the datatype that Turtle gives it.</summary>
    public static int NumberLength(ReadOnlySpan<byte> text, out int datatype)
    {
        var start = text is [(byte)'+' or (byte)'-', ..] ? 1 : 0;
        var end = Digits(text, start);
        var hasDigits = end > start;
        datatype = Xsd.Integer;
        if (text[end..] is [(byte)'.', ..])
        {
            // A dot belongs to the number if digits or an exponent follow. Otherwise it ends the statement.
            var fractionEnd = Digits(text, end + 1);
            if (fractionEnd > end + 1 || (hasDigits && Exponent(text, fractionEnd) > fractionEnd))
            {
                end = fractionEnd;
                hasDigits = true;
                datatype = Xsd.Decimal;
            }
        }
        var exponentEnd = Exponent(text, end);
        if (exponentEnd > end)
        {
            end = exponentEnd;
            datatype = Xsd.Double;
        }
        return hasDigits ? end : 0;
    }

    /// <summary>The first code point, or -1.</summary>
    public static int First(ReadOnlySpan<byte> text, out int size)
    {
        size = 1;
        if (text.IsEmpty || text[0] < 0x80)
            return text.IsEmpty ? -1 : text[0];
        Rune.DecodeFromUtf8(text, out var rune, out size);
        return rune.Value;
    }

    public static bool CanStartLabel(int c) => IsLetter(c) || c is '_' or (>= '0' and <= '9');

    /// <summary>PN_CHARS.</summary>
    public static bool IsNameCharacter(int c) =>
        CanStartLabel(c) || c is '-' or 0xB7 or (>= 0x300 and <= 0x36F) or 0x203F or 0x2040;

    /// <summary>PN_CHARS_BASE.</summary>
    private static bool IsLetter(int c) =>
        c < 0x80
            ? (uint)((c | 0x20) - 'a') < 26
            : c
                is (>= 0xC0 and <= 0x2FF and not (0xD7 or 0xF7))
                    or (>= 0x370 and <= 0x1FFF and not 0x37E)
                    or 0x200C
                    or 0x200D
                    or (>= 0x2070 and <= 0x218F)
                    or (>= 0x2C00 and <= 0x2FEF)
                    or (>= 0x3001 and <= 0xD7FF)
                    or (>= 0xF900 and <= 0xFDCF)
                    or (>= 0xFDF0 and <= 0xFFFD)
                    or (>= 0x10000 and <= 0xEFFFF);

    /// <summary>The length of a run of name characters and dots, without the dots at its end.</summary>
    private static int DottedLength(ReadOnlySpan<byte> text)
    {
        var at = 0;
        var end = 0;
        while (true)
        {
            var c = First(text[at..], out var size);
            if (c != '.' && !IsNameCharacter(c))
                return end;
            at += size;
            if (c != '.')
                end = at;
        }
    }

    /// <summary>The index after the digits that start at an index.</summary>
    private static int Digits(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit((char)text[at]))
            at++;
        return at;
    }

    /// <summary>The index after the exponent that starts at an index, or the same index if there is none.</summary>
    private static int Exponent(ReadOnlySpan<byte> text, int at)
    {
        if (text[at..] is not [(byte)'e' or (byte)'E', .. var rest])
            return at;
        var digits = rest is [(byte)'+' or (byte)'-', ..] ? at + 2 : at + 1;
        var end = Digits(text, digits);
        return end > digits ? end : at;
    }
}
