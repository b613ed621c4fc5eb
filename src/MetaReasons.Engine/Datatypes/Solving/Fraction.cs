using System.Globalization;
using System.Numerics;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>A rational number in lowest terms, with a positive denominator.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator) : IComparable<Fraction>
{
    public bool IsWhole => Denominator.IsOne;

    /// <summary>True if it has finitely many decimal places.</summary>
    public bool IsDecimal => BigInteger.ModPow(10, Denominator.GetBitLength(), Denominator).IsZero;

    public BigInteger Floor => (Numerator.Sign < 0 ? Numerator - Denominator + 1 : Numerator) / Denominator;

    public BigInteger Ceiling => IsWhole ? Numerator : Floor + 1;

    public static Fraction Of(BigInteger whole) => new(whole, BigInteger.One);

    public static Fraction Of(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return new(numerator / common, denominator / common);
    }

    public static Fraction OfDecimal(string text)
    {
        var point = text.IndexOf('.');
        if (point < 0)
            return Of(BigInteger.Parse(text, CultureInfo.InvariantCulture));
        var digits = BigInteger.Parse(text.Remove(point, 1), CultureInfo.InvariantCulture);
        return Of(digits, BigInteger.Pow(10, text.Length - point - 1));
    }

    public Fraction Plus(BigInteger whole) => new(Numerator + (whole * Denominator), Denominator);

    /// <summary>A number strictly between this and a different one.</summary>
    public Fraction Toward(Fraction other) => Of(Numerator + other.Numerator, Denominator + other.Denominator);

    public int CompareTo(Fraction other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);
}
