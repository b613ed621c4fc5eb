using System.Buffers;
using System.Globalization;
using System.Numerics;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The lexical forms of XSD numbers.</summary>
internal static class NumberText
{
    private static readonly SearchValues<char> DecimalCharacters = SearchValues.Create("0123456789.");
    private static readonly SearchValues<char> RealCharacters = SearchValues.Create("0123456789.+-eE");

    public static string Datatype(NumberType type) =>
        type switch
        {
            NumberType.Integer => Xsd.Namespace + "integer",
            NumberType.Decimal => Xsd.Namespace + "decimal",
            NumberType.Float => Xsd.Namespace + "float",
            _ => Xsd.Namespace + "double",
        };

    /// <summary>The type as which an xsd: datatype computes; null if it is not numeric.</summary>
    public static NumberType? TypeOf(string localName) =>
        localName switch
        {
            "decimal" => NumberType.Decimal,
            "float" => NumberType.Float,
            "double" => NumberType.Double,
            _ => InRange(localName, 0) is null ? null : NumberType.Integer,
        };

    /// <summary>Reads a number of an xsd: datatype. Returns null if the text is not valid for it.</summary>
    public static Number? Parse(string text, string localName) =>
        TypeOf(localName) switch
        {
            null => null,
            NumberType.Integer => ParseInteger(text, localName),
            NumberType.Decimal => ParseExact(text, NumberType.Decimal),
            var type => ParseReal(text, type.Value) is { } real ? Number.Real(type.Value, real) : null,
        };

    /// <summary>The decimal with the fewest digits that gives a finite number back.</summary>
    public static Number ToDecimal(Number number)
    {
        if (number.IsExact)
            return number with { Type = NumberType.Decimal };
        var shortest =
            number.Type == NumberType.Float
                ? ((float)number.Inexact).ToString(CultureInfo.InvariantCulture)
                : number.Inexact.ToString(CultureInfo.InvariantCulture);
        var parts = shortest.Split('E');
        var mantissa = ParseExact(parts[0], NumberType.Decimal)!.Value;
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        return Number.Exact(NumberType.Decimal, mantissa.Digits, mantissa.Scale - exponent);
    }

    public static string Format(Number number)
    {
        if (number.IsNaN)
            return "NaN";
        if (double.IsInfinity(number.Inexact))
            return number.Inexact > 0 ? "INF" : "-INF";
        var exact = ToDecimal(number);
        var sign = exact.Digits.Sign < 0 || double.IsNegative(number.Inexact) ? "-" : "";
        var digits = BigInteger.Abs(exact.Digits).ToString(CultureInfo.InvariantCulture);
        if (!number.IsExact)
        {
            var fraction = digits[1..].TrimEnd('0').PadRight(1, '0');
            var exponent = digits.Length - 1 - exact.Scale;
            return string.Create(CultureInfo.InvariantCulture, $"{sign}{digits[0]}.{fraction}E{exponent}");
        }
        digits = digits.PadLeft(exact.Scale + 1, '0');
        return sign + (exact.Scale == 0 ? digits : digits.Insert(digits.Length - exact.Scale, "."));
    }

    private static Number? ParseInteger(string text, string localName)
    {
        if (text.Contains('.') || ParseExact(text, NumberType.Integer) is not { } whole)
            return null;
        return InRange(localName, whole.Digits) == true ? whole : null;
    }

    private static Number? ParseExact(string text, NumberType type)
    {
        var unsigned = text.AsSpan(text is ['+' or '-', ..] ? 1 : 0);
        if (text.Length > Number.MaxDigits || unsigned.ContainsAnyExcept(DecimalCharacters))
            return null;
        var point = text.IndexOf('.');
        var digits = point < 0 ? text : text.Remove(point, 1);
        if (!BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value))
            return null;
        return Number.Exact(type, value, scale: point < 0 ? 0 : digits.Length - point);
    }

    private static double? ParseReal(string text, NumberType type) =>
        text switch
        {
            "INF" or "+INF" => double.PositiveInfinity,
            "-INF" => double.NegativeInfinity,
            "NaN" => double.NaN,
            _ => ParseDigits(text, type),
        };

    private static double? ParseDigits(string text, NumberType type)
    {
        if (text.AsSpan().ContainsAnyExcept(RealCharacters))
            return null;
        if (type == NumberType.Float)
            return float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var single)
                ? single
                : null;
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real : null;
    }

    /// <summary>True if an integer lies in a datatype. Null if that is not derived from xsd:integer.</summary>
    private static bool? InRange(string localName, BigInteger value) =>
        localName switch
        {
            "integer" => true,
            "nonNegativeInteger" => value.Sign >= 0,
            "positiveInteger" => value.Sign > 0,
            "nonPositiveInteger" => value.Sign <= 0,
            "negativeInteger" => value.Sign < 0,
            "long" => value.GetBitLength() < 64,
            "int" => value.GetBitLength() < 32,
            "short" => value.GetBitLength() < 16,
            "byte" => value.GetBitLength() < 8,
            "unsignedLong" => value.Sign >= 0 && value <= ulong.MaxValue,
            "unsignedInt" => value.Sign >= 0 && value <= uint.MaxValue,
            "unsignedShort" => value.Sign >= 0 && value <= ushort.MaxValue,
            "unsignedByte" => value.Sign >= 0 && value <= byte.MaxValue,
            _ => null,
        };
}
