using System.Globalization;
using System.Numerics;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The numeric types, in the order of promotion.</summary>
internal enum NumberType
{
    Integer,
    Decimal,
    Float,
    Double,
}

/// <summary>
/// An XSD number. An exact one is <paramref name="Digits"/> / 10^<paramref name="Scale"/>, and any other is
/// <paramref name="Inexact"/>.
/// </summary>
internal readonly record struct Number(NumberType Type, BigInteger Digits, int Scale, double Inexact)
{
    public const int MaxDigits = 10_000;
    private const int QuotientDigits = 24;

    public bool IsExact => Type <= NumberType.Decimal;

    public bool IsNaN => double.IsNaN(Inexact);

    public bool Truth => IsExact ? !Digits.IsZero : Inexact != 0 && !IsNaN;

    public BigInteger Whole => Digits / Ten(Scale);

    public static Number Integer(BigInteger value) => Exact(NumberType.Integer, value, 0);

    public static Number Real(NumberType type, double value) =>
        new(type, 0, 0, type == NumberType.Float ? (float)value : value);

    public static Number Exact(NumberType type, BigInteger digits, int scale)
    {
        if (scale > 4 * MaxDigits || digits.GetBitLength() > 14 * MaxDigits)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                "A computed number has too many digits. Compute with xsd:double."
            );
        if (scale < 0)
        {
            digits = digits * Ten(-scale);
            scale = 0;
        }
        while (scale > 0 && (digits % 10).IsZero)
        {
            digits = digits / 10;
            scale = scale - 1;
        }
        return new Number(type, digits, scale, 0);
    }

    /// <summary>Adds, subtracts, multiplies or divides. Returns null for a division of exact numbers by zero.</summary>
    public static Number? Apply(char op, Number a, Number b)
    {
        var type = a.Type > b.Type ? a.Type : b.Type;
        if (type > NumberType.Decimal)
        {
            var x = a.To(type);
            var y = b.To(type);
            var result = op switch
            {
                '+' => x + y,
                '-' => x - y,
                '*' => x * y,
                _ => x / y,
            };
            return Real(type, result);
        }
        var scale = Math.Max(a.Scale, b.Scale);
        return op switch
        {
            '+' => Exact(type, a.At(scale) + b.At(scale), scale),
            '-' => Exact(type, a.At(scale) - b.At(scale), scale),
            '*' => Exact(type, a.Digits * b.Digits, a.Scale + b.Scale),
            _ => b.Digits.IsZero
                ? null
                : Exact(
                    NumberType.Decimal,
                    a.Digits * Ten(QuotientDigits + b.Scale) / b.Digits,
                    QuotientDigits + a.Scale
                ),
        };
    }

    /// <summary>Compares after promotion, with NaN lowest.</summary>
    public static int Compare(Number a, Number b)
    {
        var type = a.Type > b.Type ? a.Type : b.Type;
        var scale = Math.Max(a.Scale, b.Scale);
        return type > NumberType.Decimal ? a.To(type).CompareTo(b.To(type)) : a.At(scale).CompareTo(b.At(scale));
    }

    /// <summary>The nearest float or double.</summary>
    public double To(NumberType type)
    {
        if (!IsExact)
            return Inexact;
        if (type == NumberType.Float)
            return float.Parse(ToString(), CultureInfo.InvariantCulture);
        var fitsExactly = Scale == 0 && Digits.GetBitLength() < 53;
        return fitsExactly ? (double)Digits : double.Parse(ToString(), CultureInfo.InvariantCulture);
    }

    public Number Negate() => IsExact ? this with { Digits = -Digits } : this with { Inexact = -Inexact };

    public Number Abs() => this with { Digits = BigInteger.Abs(Digits), Inexact = Math.Abs(Inexact) };

    public Number Floor()
    {
        if (!IsExact)
            return Real(Type, Math.Floor(Inexact));
        var isNegativeFraction = Scale > 0 && Digits.Sign < 0;
        return Exact(Type, isNegativeFraction ? Whole - 1 : Whole, 0);
    }

    public Number Ceiling() => Negate().Floor().Negate();

    /// <summary>Rounds to a whole number, and a half upward.</summary>
    public Number Round()
    {
        if (IsExact)
            return Exact(Type, Digits * 10 + 5 * Ten(Scale), Scale + 1).Floor();
        var floor = Math.Floor(Inexact);
        return Real(Type, Inexact - floor >= 0.5 ? Math.Ceiling(Inexact) : floor);
    }

    public object? ToClr() =>
        Type switch
        {
            NumberType.Integer when Digits.GetBitLength() < 32 => (int)Digits,
            NumberType.Integer when Digits.GetBitLength() < 64 => (long)Digits,
            NumberType.Integer => Digits,
            NumberType.Decimal => Scale <= 28 && BigInteger.Abs(Digits).GetBitLength() <= 96
                ? decimal.Parse(ToString(), CultureInfo.InvariantCulture)
                : null,
            NumberType.Float => (float)Inexact,
            _ => (object)Inexact,
        };

    public Term ToTerm() =>
        Term.Literal(Type == NumberType.Decimal && Scale == 0 ? this + ".0" : ToString(), NumberText.Datatype(Type));

    public override string ToString() => NumberText.Format(this);

    /// <summary>The digits of an exact number at a scale that is at least its own.</summary>
    private BigInteger At(int scale) => scale == Scale ? Digits : Digits * Ten(scale - Scale);

    private static BigInteger Ten(int power) => BigInteger.Pow(10, power);
}
