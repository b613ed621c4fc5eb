using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Core.Tests.Sparql;

/// <summary>Queries and the reasoner read the text of a literal in the same way.</summary>
public sealed class LexicalFormTests
{
    private const string LargestYear = "170141183460469231731687303715884105727";
    private const string Zeros = "00000000000000000000000000000000";
    private const string Nines = "99999999999999999999999999999999";

    [Theory]
    [InlineData("1234567890-01-01T00:00:00Z", "dateTime", true)]
    [InlineData("-1234567890-01-01", "date", true)]
    [InlineData(LargestYear + "-12-31T23:59:59-14:00", "dateTime", true)]
    [InlineData(LargestYear + "-12-31T24:00:00", "dateTime", false)]
    [InlineData(LargestYear + "0-01-01", "date", false)]
    [InlineData("02020-01-01", "date", false)]
    [InlineData("+2020-01-01", "date", false)]
    [InlineData("0000-02-29", "date", true)]
    [InlineData("-0004-02-29", "date", true)]
    [InlineData("-0001-02-29", "date", false)]
    [InlineData("1900-02-29", "date", false)]
    [InlineData("2000-02-29-14:00", "date", true)]
    [InlineData("2020-04-31", "date", false)]
    [InlineData("2020-01-01T24:00:00.000", "dateTime", true)]
    [InlineData("2020-01-01T24:00:01", "dateTime", false)]
    [InlineData("2020-01-01T24:00:00." + Zeros + "1", "dateTime", false)]
    [InlineData("2020-01-01T23:59:60", "dateTime", false)]
    [InlineData("2020-01-01T00:00:00.", "dateTime", false)]
    [InlineData("2020-01-01T00:00:00+14:00", "dateTime", true)]
    [InlineData("2020-01-01T00:00:00+14:01", "dateTime", false)]
    [InlineData("2020-01-01T00:00:00Z", "dateTimeStamp", true)]
    [InlineData("2020-01-01T00:00:00", "dateTimeStamp", false)]
    [InlineData("2020-01-01T00:00:00", "date", false)]
    [InlineData("2020-01-01", "dateTime", false)]
    [InlineData(" 2020-01-01T00:00:00", "dateTime", false)]
    [InlineData("2020-01-01T00:00:00\n", "dateTime", false)]
    public void A_date_is_valid_for_both_or_for_neither(string text, string type, bool isValid)
    {
        Assert.Equal(isValid, ReasonerReads(text, type));
        Assert.Equal(isValid, QueryReads(text, type));
    }

    [Theory]
    [InlineData("2020-01-01T00:00:00Z", "2020-01-01T00:00:00.00000000000000000001Z", "<")]
    [InlineData("2020-01-01T00:00:59." + Nines, "2020-01-01T00:01:00", "<")]
    [InlineData("2020-01-01T00:00:00.09", "2020-01-01T00:00:00.1", "<")]
    [InlineData("2020-01-01T00:00:00.5", "2020-01-01T00:00:00.5" + Zeros + "Z", "=")]
    [InlineData("9999-01-01T00:00:00", "1234567890-01-01T00:00:00", "<")]
    [InlineData("-0401-01-01T00:00:00", "-0400-01-01T00:00:00", "<")]
    [InlineData("-0001-12-31T24:00:00Z", "0000-01-01T00:00:00Z", "=")]
    [InlineData("-0401-12-31T23:00:00-01:00", "-0400-01-01T00:00:00Z", "=")]
    [InlineData("1999-12-31T23:00:00-01:00", "2000-01-01T00:00:00Z", "=")]
    [InlineData("1999-12-31T10:00:00Z", "2000-01-01T00:00:00+14:00", "=")]
    [InlineData("2020-02-28T24:00:00", "2020-02-29T00:00:00", "=")]
    [InlineData("2021-02-28T24:00:00", "2021-03-01T00:00:00", "=")]
    public void Instants_compare_exactly(string left, string right, string relation) =>
        Assert.Equal("true", Compute($"'{left}'^^xsd:dateTime {relation} '{right}'^^xsd:dateTime"));

    [Theory]
    [InlineData("YEAR", "-1234567890-01-01T00:00:00", "-1234567890")]
    [InlineData("YEAR", "2019-12-31T24:00:00", "2020")]
    [InlineData("SECONDS", "2020-01-01T00:00:05", "5")]
    [InlineData("SECONDS", "2020-01-01T00:00:05.50", "5.50")]
    [InlineData("SECONDS", "2020-01-01T00:00:59." + Nines, "59." + Nines)]
    [InlineData("TIMEZONE", "2020-01-01T00:00:00-00:30", "-PT30M")]
    [InlineData("xsd:date", "2019-12-31T24:00:00+01:00", "2020-01-01+01:00")]
    [InlineData("xsd:date", "-0044-03-15T12:00:00", "-0044-03-15")]
    public void Functions_take_a_date_apart(string function, string text, string expected) =>
        Assert.Equal(expected, Compute($"{function}('{text}'^^xsd:dateTime)"));

    [Fact]
    public void A_cast_from_a_string_trims_white_space() =>
        Assert.Equal("2020-01-01T00:00:00", Compute(@"xsd:dateTime(' 2020-01-01T00:00:00\n')"));

    [Fact]
    public void A_fraction_too_fine_for_a_tick_stays_text()
    {
        const string Text = "2020-01-01T00:00:00." + Zeros + "1";
        Assert.Equal(Text, LiteralValues.ToClr(Term.Literal(Text, Xsd.Namespace + "dateTime")));
    }

    [Theory]
    [InlineData("'2020-01-01T00:00:00'^^xsd:dateTimeStamp")]
    [InlineData("'2020-01-01T24:00:00." + Zeros + "1'^^xsd:dateTime")]
    [InlineData("'" + LargestYear + "0-01-01T00:00:00'^^xsd:dateTime")]
    [InlineData("' 2020-01-01T00:00:00'^^xsd:dateTime")]
    public void An_unreadable_date_counts_for_a_deny_and_not_for_an_allow(string literal)
    {
        const string Limit = "'2021-01-01T00:00:00Z'^^xsd:dateTime";
        var data = new TestDataset($":a :until {literal} .");
        foreach (var test in new[] { $"?t < {Limit}", $"?t > {Limit}", $"?t != {Limit}", "YEAR(?t) = 2020" })
        {
            var query = SparqlQuery.Parse($"SELECT ?x {{ ?x :until ?t FILTER({test}) }}", TestDataset.Prefixes);
            var results = StrictQuery.Select(query.Algebra, data.Context());
            Assert.Empty(results.For(Effect.Allow));
            Assert.Single(results.For(Effect.Deny));
        }
    }

    [Fact]
    public void A_number_or_Boolean_is_valid_for_both_or_for_neither()
    {
        const string Types =
            "boolean decimal float double integer long int short byte unsignedLong unsignedInt unsignedShort "
            + "unsignedByte positiveInteger negativeInteger nonPositiveInteger nonNegativeInteger";
        const string Texts =
            "|0|-0|+0|1|01|-1| 1|1 |+|.|1.|.5|-.5|.-5|1.0|1.2.3|1,0|--1|1e1|1E+1|1e|1e+|e1|1e1.5|INF|+INF|-INF|inf|NaN"
            + "|-NaN|Infinity|true|TRUE|false|127|128|-128|-129|255|256|32767|32768|-32769|65535|65536|2147483647"
            + "|2147483648|-2147483649|4294967295|4294967296|9223372036854775807|9223372036854775808"
            + "|-9223372036854775808|-9223372036854775809|18446744073709551615|18446744073709551616";
        var disagreements =
            from type in Types.Split(' ')
            from text in Texts.Split('|')
            where ReasonerReads(text, type) != QueryReads(text, type)
            select (text, type);
        Assert.Empty(disagreements);
    }

    private static bool ReasonerReads(string text, string type) =>
        LiteralValue.Of(TermKey.Encode(Term.Literal(text, Xsd.Namespace + type))).IsKnown;

    private static bool QueryReads(string text, string type) => Value.Typed(text, type).Kind != ValueKind.Other;

    private static string Compute(string expression) => new TestDataset().Run($"SELECT ({expression} AS ?v) {{}}");
}
