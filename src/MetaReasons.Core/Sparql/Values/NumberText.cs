using System.Buffers;
using System.Globalization;
using System.Numerics;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Values;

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

    /// <summary>Null for text that is no value of the datatype.</summary>
    public static Number? Parse(string text, string localName) =>
        TypeOf(localName) switch
        {
            null => null,
            NumberType.Integer => !text.Contains('.')
            && ParseExact(text, NumberType.Integer) is { } whole
            && InRange(localName, whole.Digits) == true
                ? whole
                : null,
            NumberType.Decimal => ParseExact(text, NumberType.Decimal),
            var type => ParseReal(text, type.Value) is { } real ? Number.Real(type.Value, real) : null,
        };

    /// <summary>The decimal with the fewest digits that gives a finite number back.</summary>
    public static Number ToDecimal(Number number)
    {
        if (number.IsExact)
            return number with { Type = NumberType.Decimal };
        var parts = (
            number.Type == NumberType.Float
                ? ((float)number.Inexact).ToString(CultureInfo.InvariantCulture)
                : number.Inexact.ToString(CultureInfo.InvariantCulture)
        ).Split('E');
        var mantissa = ParseExact(parts[0], NumberType.Decimal)!.Value;
        return Number.Exact(
            NumberType.Decimal,
            mantissa.Digits,
            mantissa.Scale - (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0)
        );
    }

    public static string Format(Number number)
    {
        if (!double.IsFinite(number.Inexact))
            return number.IsNaN ? "NaN"
                : number.Inexact > 0 ? "INF"
                : "-INF";
        var exact = ToDecimal(number);
        var sign = exact.Digits.Sign < 0 || double.IsNegative(number.Inexact) ? "-" : "";
        var digits = BigInteger.Abs(exact.Digits).ToString(CultureInfo.InvariantCulture);
        if (!number.IsExact)
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{sign}{digits[0]}.{digits[1..].TrimEnd('0').PadRight(1, '0')}E{digits.Length - 1 - exact.Scale}"
            );
        digits = digits.PadLeft(exact.Scale + 1, '0');
        return sign + (exact.Scale == 0 ? digits : digits.Insert(digits.Length - exact.Scale, "."));
    }

    private static Number? ParseExact(string text, NumberType type)
    {
        var point = text.IndexOf('.');
        var digits = point < 0 ? text : text.Remove(point, 1);
        return
            text.Length <= Number.MaxDigits
            && !text.AsSpan(text is ['+' or '-', ..] ? 1 : 0).ContainsAnyExcept(DecimalCharacters)
            && BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? Number.Exact(type, value, point < 0 ? 0 : digits.Length - point)
            : null;
    }

    private static double? ParseReal(string text, NumberType type) =>
        text switch
        {
            "INF" or "+INF" => double.PositiveInfinity,
            "-INF" => double.NegativeInfinity,
            "NaN" => double.NaN,
            _ when text.AsSpan().ContainsAnyExcept(RealCharacters) => null,
            _ when type == NumberType.Float => float.TryParse(
                text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var single
            )
                ? single
                : null,
            _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real : null,
        };

    /// <summary>Null for a datatype that is not derived from xsd:integer.</summary>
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
