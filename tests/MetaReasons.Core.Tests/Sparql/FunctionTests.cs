namespace MetaReasons.Core.Tests.Sparql;

/// <summary>The functions beyond SPARQL 1.1's own. A result of "-" is an error.</summary>
public sealed class FunctionTests
{
    private const string Prefixes =
        "PREFIX fn: <http://www.w3.org/2005/xpath-functions#> PREFIX math: <http://www.w3.org/2005/xpath-functions/math#> ";

    private readonly TestDataset data = new();

    [Theory]
    [InlineData("'2024-03-02T10:00:00Z'^^xsd:dateTime - '2024-03-01T09:00:00Z'^^xsd:dateTime", "P1DT1H")]
    [InlineData(
        "'2000-01-01T00:00:00.25+02:00'^^xsd:dateTime - '2000-01-01T00:00:00Z'^^xsd:dateTime",
        "-PT1H59M59.75S"
    )]
    [InlineData("'2024-03-01'^^xsd:date - '2024-02-01'^^xsd:date", "P29D")]
    [InlineData("'17:00:00'^^xsd:time - '09:30:00'^^xsd:time", "PT7H30M")]
    [InlineData("'2024-01-31T00:00:00'^^xsd:dateTime + 'P1M'^^xsd:duration", "2024-02-29T00:00:00")]
    [InlineData("'2024-01-31T23:00:00-05:00'^^xsd:dateTime + 'P1Y1MT2H'^^xsd:duration", "2025-03-01T01:00:00-05:00")]
    [InlineData("'2024-03-01'^^xsd:date - 'PT1H'^^xsd:dayTimeDuration", "2024-02-29")]
    [InlineData("'0001-01-01'^^xsd:date - 'P2Y'^^xsd:yearMonthDuration", "-0001-01-01")]
    [InlineData("'23:30:00Z'^^xsd:time + 'PT1H'^^xsd:dayTimeDuration", "00:30:00Z")]
    [InlineData("'P1D'^^xsd:dayTimeDuration + '2024-12-31'^^xsd:date", "2025-01-01")]
    [InlineData("'PT90M'^^xsd:dayTimeDuration + 'PT30M'^^xsd:dayTimeDuration", "PT2H")]
    [InlineData("'P1Y'^^xsd:yearMonthDuration - 'P12M'^^xsd:yearMonthDuration", "P0M")]
    [InlineData("'PT1H'^^xsd:dayTimeDuration * 2.5", "PT2H30M")]
    [InlineData("'P1Y'^^xsd:yearMonthDuration / 5", "P2M")]
    [InlineData("'P1D'^^xsd:dayTimeDuration / 'PT6H'^^xsd:dayTimeDuration", "4.0")]
    [InlineData("-'P1Y2D'^^xsd:duration", "-P1Y2D")]
    [InlineData("'P1M'^^xsd:duration - 'P1D'^^xsd:duration", "-")]
    [InlineData("'2024-03-01'^^xsd:date - '2024-03-01T00:00:00'^^xsd:dateTime", "-")]
    [InlineData("'10:00:00'^^xsd:time + 'P1M'^^xsd:yearMonthDuration", "-")]
    [InlineData("'P1D'^^xsd:dayTimeDuration / 0", "-")]
    [InlineData("'PT2H'^^xsd:dayTimeDuration < 'PT10H'^^xsd:dayTimeDuration", "true")]
    [InlineData("'P1Y'^^xsd:duration = 'P12M'^^xsd:yearMonthDuration", "true")]
    [InlineData("'P1M'^^xsd:duration < 'P32D'^^xsd:duration", "true")]
    [InlineData("'P1M'^^xsd:duration < 'P30D'^^xsd:duration", "-")]
    [InlineData("'P1M'^^xsd:duration = 'P30D'^^xsd:duration", "false")]
    [InlineData("'09:00:00'^^xsd:time < '17:00:00'^^xsd:time", "true")]
    [InlineData("'24:00:00'^^xsd:time = '00:00:00'^^xsd:time", "true")]
    [InlineData("'12:00:00+01:00'^^xsd:time = '11:00:00Z'^^xsd:time", "true")]
    [InlineData("'0999'^^xsd:gYear < '1000'^^xsd:gYear", "true")]
    [InlineData("'--02-29'^^xsd:gMonthDay > '--02-28'^^xsd:gMonthDay", "true")]
    [InlineData("'2024'^^xsd:gYear < '2025-01-01'^^xsd:date", "-")]
    [InlineData("'P1Y'^^xsd:dayTimeDuration < 'P2Y'^^xsd:dayTimeDuration", "-")]
    [InlineData("'P1DT'^^xsd:duration < 'P2D'^^xsd:duration", "-")]
    [InlineData("YEAR('-0044'^^xsd:gYear)", "-44")]
    [InlineData("YEAR('2024-05:00'^^xsd:gYear)", "2024")]
    [InlineData("MONTH('2024-05'^^xsd:gYearMonth)", "5")]
    [InlineData("DAY('---31'^^xsd:gDay)", "31")]
    [InlineData("MONTH('2024'^^xsd:gYear)", "-")]
    [InlineData("HOURS('17:05:00'^^xsd:time)", "17")]
    [InlineData("YEAR('17:05:00'^^xsd:time)", "-")]
    [InlineData("TZ('17:05:00-03:00'^^xsd:time)", "-03:00")]
    [InlineData("xsd:time('2024-03-02T10:00:01.50Z'^^xsd:dateTime)", "10:00:01.5Z")]
    [InlineData("xsd:gYearMonth('2024-03-02'^^xsd:date)", "2024-03")]
    [InlineData("xsd:dayTimeDuration('P1Y2DT25H'^^xsd:duration)", "P3DT1H")]
    [InlineData("xsd:yearMonthDuration('P14M')", "P1Y2M")]
    [InlineData("xsd:date('2024'^^xsd:gYear)", "-")]
    [InlineData("xsd:dateTime('2024-03-02Z'^^xsd:date)", "2024-03-02T00:00:00Z")]
    [InlineData(
        "ADJUST('2024-03-02T01:00:00Z'^^xsd:dateTime, '-PT5H'^^xsd:dayTimeDuration)",
        "2024-03-01T20:00:00-05:00"
    )]
    public void Dates_times_and_durations(string expression, string expected) =>
        Assert.Equal(expected, Evaluate(expression));

    [Theory]
    [InlineData("math:sqrt(16) = 4 && math:pow(2, 10) = 1024 && math:log10(100) = 2", "true")]
    [InlineData("ROUND(math:pi() * 100) = 314", "true")]
    [InlineData("math:exp('1')", "-")]
    [InlineData("fn:upper-case('a')", "A")]
    [InlineData("fn:substring('hello', 2, 3)", "ell")]
    [InlineData("fn:normalize-space('  a \\t b ')", "a b")]
    [InlineData("fn:translate('abc', 'ab', 'X')", "Xc")]
    [InlineData("fn:compare('a', 'b')", "-1")]
    [InlineData("fn:round(2.345, 2)", "2.35")]
    [InlineData("fn:round(1250, -2)", "1300")]
    [InlineData("fn:round-half-to-even(2.5)", "2.0")]
    [InlineData("fn:round-half-to-even(-3.5)", "-4.0")]
    [InlineData("fn:year-from-date('2024-03-02'^^xsd:date)", "2024")]
    [InlineData("fn:days-from-duration('PT49H'^^xsd:dayTimeDuration)", "2")]
    [InlineData("fn:seconds-from-duration('-PT61.5S'^^xsd:dayTimeDuration)", "-1.5")]
    [InlineData("fn:current-dateTime() = NOW()", "true")]
    [InlineData("fn:abs(1, 2)", "-")]
    public void XPath_functions(string expression, string expected) => Assert.Equal(expected, Evaluate(expression));

    [Theory]
    [InlineData("REGEX('😁', '[😀]')", "false")]
    [InlineData("REGEX('😁', '^[😀-🙏]$')", "true")]
    [InlineData("REGEX('😁', '^[a-😀]$')", "false")]
    [InlineData("REGEX('é', '^[a-😀]$')", "true")]
    [InlineData("REGEX('^', '[😀^]')", "true")]
    [InlineData("REPLACE('a😀b', '[^a-z]', '_')", "a_b")]
    [InlineData("REPLACE('😀😁', '[^😀]', '_')", "😀_")]
    [InlineData("REPLACE('a😀 𝐀', '\\\\S', '_')", "__ _")]
    [InlineData("REGEX('𝐀', '^\\\\p{Lu}$')", "true")]
    [InlineData("REGEX('😀', '^\\\\P{L}$')", "true")]
    [InlineData("REPLACE('😀😁😂', '[😀-😂-[😁]]', '_')", "_😁_")]
    [InlineData("REGEX('😀😀', '^😀{2}$')", "true")]
    [InlineData("REGEX('𐐀', '𐐨', 'i')", "true")]
    [InlineData("REGEX('a-1', '^\\\\i\\\\c*$')", "true")]
    [InlineData("REGEX('a', '[😁-😀]')", "-")]
    [InlineData("REGEX('a', '[a')", "-")]
    [InlineData("UCASE('ılık ﬁ ß 𐐨')", "ILIK FI SS 𐐀")]
    [InlineData("LCASE('ΟΔΟΣ 𐐀')", "οδος 𐐨")]
    public void Text_goes_by_code_point(string expression, string expected) =>
        Assert.Equal(expected, Evaluate(expression));

    [Theory]
    [InlineData("MAX(?d)", "P1D")]
    [InlineData("SUM(?d)", "P1DT9H")]
    [InlineData("AVG(?d)", "PT16H30M")]
    public void Durations_are_aggregated_by_value(string aggregate, string expected) =>
        Assert.Equal(
            expected,
            data.Run(
                $"SELECT ({aggregate} AS ?x) {{ VALUES ?d {{ 'PT9H'^^xsd:dayTimeDuration 'P1D'^^xsd:dayTimeDuration }} }}"
            )
        );

    [Fact]
    public void Arithmetic_on_kinds_that_do_not_go_together_gives_a_warning()
    {
        var context = data.Context();
        data.Run("SELECT (NOW() - '2024-01-01'^^xsd:date AS ?x) {}", context);
        Assert.Contains("xsd:date ", Assert.Single(context.Monitor.TakeWarnings()));
    }

    [Fact]
    public void Adding_agrees_with_the_calendar_of_dotnet()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var start = new DateTime(1600, 1, 1).AddSeconds(random.NextInt64(20_000_000_000));
            var (months, seconds, sign) = (random.Next(5000), random.Next(), random.Next(2) * 2 - 1);
            var end = start.AddMonths(sign * months).AddSeconds((double)sign * seconds);
            Assert.Equal(
                $"{end:s}",
                Evaluate($"'{start:s}'^^xsd:dateTime {(sign < 0 ? '-' : '+')} 'P{months}MT{seconds}S'^^xsd:duration")
            );
            Assert.Equal(
                "true",
                Evaluate(
                    $"'{start:s}'^^xsd:dateTime + ('{end:s}'^^xsd:dateTime - '{start:s}'^^xsd:dateTime) = '{end:s}'^^xsd:dateTime"
                )
            );
        }
    }

    private string Evaluate(string expression) => data.Run($"{Prefixes}SELECT ({expression} AS ?x) {{}}");
}
