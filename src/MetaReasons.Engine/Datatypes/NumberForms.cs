using System.Globalization;
using System.Numerics;

namespace MetaReasons.Engine.Datatypes;

/// <summary>Canonical texts of numbers; null for a text that is not one.</summary>
internal static class NumberForms
{
    public static string? Decimal(ReadOnlySpan<char> lexical)
    {
        var unsigned = Unsigned(lexical);
        var point = unsigned.IndexOf('.');
        var whole = point < 0 ? unsigned : unsigned[..point];
        var fraction = point < 0 ? [] : unsigned[(point + 1)..];
        if (whole.Length + fraction.Length == 0 || !IsDigits(whole) || !IsDigits(fraction))
            return null;
        whole = whole.TrimStart('0');
        fraction = fraction.TrimEnd('0');
        if (whole.IsEmpty && fraction.IsEmpty)
            return "0";
        return string.Concat(lexical[0] == '-' ? "-" : "", whole, fraction.IsEmpty ? "" : ".", fraction);
    }

    /// <summary>Null too for a finite number that the type could hold only as infinity or zero.</summary>
    public static string? Floating<T>(string lexical)
        where T : IFloatingPointIeee754<T>
    {
        if (lexical is "NaN" or "INF" or "+INF" or "-INF")
            return lexical.TrimStart('+');
        var e = lexical.AsSpan().IndexOfAny('e', 'E');
        var mantissa = Decimal(e < 0 ? lexical : lexical.AsSpan(0, e));
        if (mantissa is null || (e >= 0 && !IsDigits(Unsigned(lexical.AsSpan(e + 1)))))
            return null;
        if (!T.TryParse(lexical, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            return null;
        var fits = T.IsFinite(value) && T.IsZero(value) == (mantissa == "0");
        return fits ? value.ToString("R", CultureInfo.InvariantCulture) : null;
    }

    private static ReadOnlySpan<char> Unsigned(ReadOnlySpan<char> text) => text is ['+' or '-', ..] ? text[1..] : text;

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');
}
