using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>
/// A data value with what facets ask of it. Two known values are the same exactly when they are equal as records.
/// </summary>
/// <param name="Space">Its family; all of owl:real counts as <see cref="ValueSpace.Decimal"/>.</param>
/// <param name="Text">
/// What tells it from others of its measure: a number's kind, a time's zone, an unknown value's datatype and form, or
/// the canonical text.
/// </param>
/// <param name="Measure">
/// A number's value, a float's rank, a time's second, or a length. Null for NaN and where there is no facet.
/// </param>
/// <param name="IsSample">It stands for the values of a <see cref="Cell"/> that no literal names.</param>
internal sealed partial record DataValue(ValueSpace Space, string Text, Fraction? Measure = null, bool IsSample = false)
{
    public const string Whole = "integer";
    public const string Decimal = "decimal";
    public const string Rational = "rational";
    public const string Irrational = "irrational";

    private static readonly ConditionalWeakTable<Term, DataValue> Parsed = [];

    public static DataValue Of(Term literal) => Parsed.GetValue(literal, Parse);

    public static DataValue Number(Fraction number)
    {
        var kind = number switch
        {
            { IsWhole: true } => Whole,
            { IsDecimal: true } => Decimal,
            _ => Rational,
        };
        return new(ValueSpace.Decimal, kind, number);
    }

    private static DataValue Parse(Term literal)
    {
        if (literal.Kind != TermKind.Literal)
            return new(ValueSpace.IllTyped, "");
        if (literal.Datatype == Owl.Namespace + "rational")
            return Ratio().IsMatch(literal.Value) && literal.Value.Split('/') is [var above, var below]
                ? Number(Fraction.Of(Integer(above), Integer(below)))
                : new(ValueSpace.IllTyped, "");
        var (space, text) = LiteralValue.Of(TermKey.Encode(literal));
        return space switch
        {
            ValueSpace.Unknown => new(space, $"{literal.Datatype} {literal.Value}"),
            ValueSpace.Decimal => Number(Fraction.OfDecimal(text)),
            ValueSpace.Double or ValueSpace.Float => Floating(space, text),
            ValueSpace.DateTime => Moment(text.Split(' ')),
            ValueSpace.String => new(space, text, Length(text[1..])),
            ValueSpace.TaggedString => new(space, text, Length(text[(text.IndexOf('\0') + 1)..])),
            ValueSpace.AnyUri => new(space, text, Length(text)),
            ValueSpace.HexBinary => new(space, text, Fraction.Of(text.Length / 2)),
            ValueSpace.Base64Binary => new(space, text, Fraction.Of(text.TrimEnd('=').Length * 3L / 4)),
            _ => new(space, text),
        };
    }

    private static BigInteger Integer(string text) => BigInteger.Parse(text, CultureInfo.InvariantCulture);

    private static Fraction Length(string text) => Fraction.Of(text.EnumerateRunes().Count());

    /// <summary>
    /// The bits of a magnitude count the floats below it, so neighbours have neighbouring ranks. Both zeros have rank
    /// 0.
    /// </summary>
    private static DataValue Floating(ValueSpace space, string text)
    {
        if (text == "NaN")
            return new(space, text);
        var digits = text.TrimStart('-').Replace("INF", "Infinity", StringComparison.Ordinal);
        var rank =
            space == ValueSpace.Double
                ? BitConverter.DoubleToInt64Bits(double.Parse(digits, CultureInfo.InvariantCulture))
                : BitConverter.SingleToInt32Bits(float.Parse(digits, CultureInfo.InvariantCulture));
        return new(space, text == "-0" ? text : "", Fraction.Of(text[0] == '-' ? -rank : rank));
    }

    private static DataValue Moment(string[] parts)
    {
        static int Small(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        var date = parts[0].Split('-');
        var time = parts[1].Split(':');
        var zone = parts[2];
        // The calendar repeats every 400 years, which have 146,097 days.
        var cycles = BigInteger.DivRem(Integer(string.Join('-', date[..^2])), 400, out var year);
        var days = (cycles * 146_097) + new DateOnly(2000 + (int)year, Small(date[^2]), Small(date[^1])).DayNumber;
        var offset = zone.Length <= 1 ? 0 : (Small(zone[1..3]) * 60) + Small(zone[4..]);
        if (zone.StartsWith('-'))
            offset = -offset;
        var minutes = (((days * 24) + Small(time[0])) * 60) + Small(time[1]) - offset;
        return new(
            ValueSpace.DateTime,
            zone.Length == 0 ? "" : offset.ToString(CultureInfo.InvariantCulture),
            Fraction.OfDecimal(time[2]).Plus(minutes * 60)
        );
    }

    [GeneratedRegex(@"\A[+-]?[0-9]+/0*[1-9][0-9]*\z")]
    private static partial Regex Ratio();
}
