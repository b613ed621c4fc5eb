using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Datatypes;

public class LiteralValueTests
{
    [Theory]
    [InlineData("-0", "integer", "0.0", "decimal", true)]
    [InlineData("10", "integer", "1.0", "decimal", false)]
    [InlineData("1", "integer", "1", "double", false)]
    [InlineData("0", "double", "-0", "double", false)]
    [InlineData("+INF", "float", "INF", "float", true)]
    [InlineData("1", "boolean", "true", "boolean", true)]
    [InlineData("en", "language", "en", "string", true)]
    [InlineData("0a", "hexBinary", "0A", "hexBinary", true)]
    [InlineData("2024-12-31T24:00:00Z", "dateTime", "2025-01-01T00:00:00.0+00:00", "dateTimeStamp", true)]
    [InlineData("2024-01-01T01:00:00+01:00", "dateTime", "2024-01-01T00:00:00Z", "dateTime", false)]
    [InlineData("2024-02-29Z", "date", "2024-02-29-00:00", "date", true)]
    public void Known_values_are_equal_or_differ(
        string left,
        string leftType,
        string right,
        string rightType,
        bool equal
    )
    {
        Assert.Equal(equal, Value(left, leftType) == Value(right, rightType));
        Assert.Equal(!equal, Value(left, leftType).Differs(Value(right, rightType)));
    }

    [Theory]
    [InlineData("", "integer")]
    [InlineData(" 1", "integer")]
    [InlineData("1.0", "integer")]
    [InlineData("9999999999999999999999999999999999999999999", "unsignedLong")]
    [InlineData("1e", "double")]
    [InlineData("Infinity", "double")]
    [InlineData("TRUE", "boolean")]
    [InlineData("1900-02-29", "date")]
    [InlineData("2024-01-01\n", "date")]
    [InlineData("QQ=", "base64Binary")]
    public void A_wrong_form_is_ill_typed(string lexical, string datatype) =>
        Assert.Equal(ValueSpace.IllTyped, Value(lexical, datatype).Space);

    private static LiteralValue Value(string lexical, string datatype)
    {
        var terms = new TermTable();
        return LiteralValue.Of(terms, terms.Intern(Term.Literal(lexical, Xsd.Namespace + datatype)));
    }
}
