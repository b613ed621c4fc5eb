using System.Globalization;
using System.Numerics;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>Cuts the data domain at the limits of facets and the borders of the built-in datatypes.</summary>
internal static class Cells
{
    private static readonly Fraction[] IntegerBorders =
    [
        Fraction.Of(0),
        .. from bits in new[] { 7, 8, 15, 16, 31, 32, 63, 64 }
        from sign in new[] { -1, 1 }
        select Fraction.Of(sign * (BigInteger.One << bits)),
    ];

    /// <summary>
    /// A text for each step from xsd:string down to xsd:language, and at least how many single characters lie on that
    /// step.
    /// </summary>
    private static readonly (string Text, int Singles)[] Strings =
    [
        ("a", 52),
        ("_", 1000),
        (":", 1),
        ("1", 100),
        ("!", 1000),
        (" ", 1),
        ("\t", 3),
    ];

    public static IEnumerable<Cell> Around(IReadOnlyList<DataValue> limits)
    {
        IEnumerable<Fraction> In(ValueSpace space) =>
            limits.Where(limit => limit.Space == space).Select(limit => limit.Measure).OfType<Fraction>();
        IEnumerable<Cell> plain =
        [
            new(Sample(ValueSpace.Unknown, "")),
            new(Sample(ValueSpace.Date, "")),
            new(Sample(ValueSpace.Xml, "")),
            Cell.Of(new(ValueSpace.Boolean, "true")),
            Cell.Of(new(ValueSpace.Boolean, "false")),
        ];
        var doubles = Floats(
            ValueSpace.Double,
            BitConverter.DoubleToInt64Bits(double.PositiveInfinity),
            In(ValueSpace.Double)
        );
        var floats = Floats(
            ValueSpace.Float,
            BitConverter.SingleToInt32Bits(float.PositiveInfinity),
            In(ValueSpace.Float)
        );
        return plain
            .Concat(Texts(In(ValueSpace.Decimal)))
            .Concat(Numbers(In(ValueSpace.Decimal)))
            .Concat(doubles)
            .Concat(floats)
            .Concat(Moments(In(ValueSpace.DateTime)));
    }

    private static DataValue Sample(ValueSpace space, string text, Fraction? measure = null) =>
        new(space, text, measure, IsSample: true);

    /// <summary>
    /// The cuts in order, with one more at each end so far out that the stretch to it is as good as endless.
    /// </summary>
    private static List<Fraction> Spread(IEnumerable<Fraction> cuts)
    {
        var sorted = cuts.Append(Fraction.Of(0)).Distinct().Order().ToList();
        return [sorted[0].Plus(long.MinValue), .. sorted, sorted[^1].Plus(long.MaxValue)];
    }

    private static IEnumerable<Cell> Numbers(IEnumerable<Fraction> limits)
    {
        var cuts = Spread(limits.Concat(IntegerBorders));
        foreach (var (low, high) in cuts.Zip(cuts.Skip(1)))
        {
            if (low.Floor + 1 < high.Ceiling)
                yield return Run(ValueSpace.Decimal, DataValue.Whole, low.Floor + 1, high.Ceiling);
            yield return Cell.Of(DataValue.Number(high));
            var between = low.Toward(high);
            foreach (var kind in new[] { DataValue.Decimal, DataValue.Rational, DataValue.Irrational })
                yield return new(Sample(ValueSpace.Decimal, kind, between));
        }
    }

    private static IEnumerable<Cell> Floats(ValueSpace space, long infinity, IEnumerable<Fraction> limits)
    {
        yield return Cell.Of(new(space, "NaN"));
        yield return Cell.Of(new(space, "-0", Fraction.Of(0)));
        List<BigInteger> cuts =
        [
            .. limits
                .Select(limit => limit.Numerator)
                .Append(0)
                .SelectMany(rank => new[] { rank, rank + 1 })
                .Union([-infinity, infinity + 1])
                .Order(),
        ];
        foreach (var (first, end) in cuts.Zip(cuts.Skip(1)))
            yield return Run(space, "", first, end);
    }

    private static Cell Run(ValueSpace space, string text, BigInteger first, BigInteger end)
    {
        var count = (int)BigInteger.Min(end - first, int.MaxValue);
        return new(
            Sample(space, text, Fraction.Of(first)),
            count,
            Enumerable.Range(0, count).Select(step => new DataValue(space, text, Fraction.Of(first + step)))
        );
    }

    /// <summary>An instant is one value without a zone, and one for each offset in minutes.</summary>
    private static IEnumerable<Cell> Moments(IEnumerable<Fraction> limits)
    {
        const int widest = Membership.WidestOffset / 60;
        var cuts = Spread(
            limits.SelectMany(limit =>
                new[] { limit, limit.Plus(Membership.WidestOffset), limit.Plus(-Membership.WidestOffset) }
            )
        );
        foreach (var (low, high) in cuts.Zip(cuts.Skip(1)))
        {
            yield return new(Sample(ValueSpace.DateTime, "", low.Toward(high)));
            yield return new(Sample(ValueSpace.DateTime, "0", low.Toward(high)));
            yield return Cell.Of(new(ValueSpace.DateTime, "", high));
            var zoned = Enumerable
                .Range(-widest, (2 * widest) + 1)
                .Select(offset => new DataValue(
                    ValueSpace.DateTime,
                    offset.ToString(CultureInfo.InvariantCulture),
                    high
                ));
            yield return new(Sample(ValueSpace.DateTime, "0", high), (2 * widest) + 1, zoned);
        }
    }

    /// <summary>
    /// One length stands for all up to the next limit. Such a cell cannot be listed, so its sample is never taken for
    /// the whole of it.
    /// </summary>
    private static IEnumerable<Cell> Texts(IEnumerable<Fraction> limits)
    {
        var plain = (char)TermKey.PlainString;
        var empty = Fraction.Of(0);
        yield return Cell.Of(new(ValueSpace.String, plain.ToString(), empty));
        yield return new(Sample(ValueSpace.TaggedString, "", empty));
        ValueSpace[] others = [ValueSpace.AnyUri, ValueSpace.HexBinary, ValueSpace.Base64Binary];
        foreach (var space in others)
            yield return Cell.Of(new(space, "", empty));
        var lengths = limits.SelectMany(limit => new[] { limit.Floor, limit.Floor + 1 }).Union([8, 2, 1]);
        foreach (var length in lengths.Where(length => length > 0))
        {
            var least = LeastCount(length);
            foreach (var (text, singles) in Strings)
            {
                var sample = Sample(ValueSpace.String, plain + text, Fraction.Of(length));
                yield return new(sample, length > 1 ? least : singles);
            }
            foreach (var space in others.Append(ValueSpace.TaggedString))
                yield return new(Sample(space, "", Fraction.Of(length)), least);
        }
    }

    /// <summary>A lower bound on how many texts or binary values of one kind have this length.</summary>
    private static int LeastCount(BigInteger length)
    {
        if (length >= 8)
            return int.MaxValue;
        return length > 1 ? 2500 : 256;
    }
}
