using System.Numerics;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class LiteralValuesTests
{
    private static readonly DateTime Noon = new(2020, 2, 29, 12, 0, 0);

    [Fact]
    public void Values_come_back_as_they_went_in()
    {
        object[] values =
        [
            true,
            1,
            int.MinValue,
            1L << 31,
            BigInteger.Pow(10, 30),
            -0.25m,
            decimal.MaxValue,
            0.1,
            1e300,
            double.Epsilon,
            double.NaN,
            0.1f,
            "text",
            Noon,
            DateTime.MinValue,
            DateTime.MaxValue,
            new DateTimeOffset(Noon.AddTicks(1), TimeSpan.FromHours(-5.5)),
        ];
        Assert.Equal(values, values.Select(value => LiteralValues.ToClr(LiteralValues.FromClr(value))));
    }

    [Theory]
    [InlineData("1.5", "integer")]
    [InlineData(" 1", "integer")]
    [InlineData(".-1", "decimal")]
    [InlineData("256", "unsignedByte")]
    [InlineData("0.12345678901234567890123456789012", "decimal")]
    [InlineData("Infinity", "double")]
    [InlineData("TRUE", "boolean")]
    [InlineData("2021-02-29T00:00:00", "dateTime")]
    [InlineData("2020-01-01T00:00:00.123456789Z", "dateTime")]
    [InlineData("0001-01-01T00:00:00+01:00", "dateTime")]
    [InlineData("12020-01-01T00:00:00", "dateTime")]
    public void What_is_ill_typed_or_inexact_stays_text(string text, string type) =>
        Assert.Equal(text, LiteralValues.ToClr(Term.Literal(text, Xsd.Namespace + type)));

    [Fact]
    public void Other_types_have_a_standard_form()
    {
        Assert.Equal(
            Term.Literal("2020-02-29", Xsd.Namespace + "date"),
            LiteralValues.FromClr(DateOnly.FromDateTime(Noon))
        );
        Assert.Equal(
            Term.Literal("PT1H30M", Xsd.Namespace + "dayTimeDuration"),
            LiteralValues.FromClr(TimeSpan.FromMinutes(90))
        );
        Assert.Equal(Term.Literal("AQI=", Xsd.Namespace + "base64Binary"), LiteralValues.FromClr(new byte[] { 1, 2 }));
        Assert.Equal(Term.Iri("http://EX.org"), LiteralValues.FromClr(new Uri("http://EX.org")));
        Assert.Equal(
            ErrorId.MrInvalidArgument,
            Assert.Throws<MrException>(() => LiteralValues.FromClr(new object())).Id
        );
    }
}
