using MetaReasons.Engine;
using MetaReasons.Engine.Datatypes.Solving;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Manchester;

namespace MetaReasons.Core.Tests.Tableau;

public class DataSolverTests
{
    [Theory]
    [InlineData("xsd:boolean", 2)]
    [InlineData("xsd:byte and xsd:unsignedInt", 128)]
    [InlineData("xsd:integer[> 1.5, <= 5] and not {3}", 3)]
    [InlineData("xsd:decimal[>= 1, <= 1.0]", 1)]
    [InlineData("xsd:float[>= 0.0f, <= 1.4e-45f]", 3)]
    [InlineData("xsd:double and xsd:decimal", 0)]
    [InlineData("xsd:string[maxLength 0]", 1)]
    [InlineData("xsd:token and not xsd:string", 0)]
    [InlineData("{1, 1.0, \"1\", \"x\"^^xsd:integer}", 2)]
    [InlineData(
        "xsd:dateTime[>= \"2020-01-01T01:00:00+01:00\"^^xsd:dateTime, < \"2020-01-01T00:00:00Z\"^^xsd:dateTime]",
        0
    )]
    public void A_finite_range_has_room_for_just_its_values(string range, int size) =>
        Assert.Equal((true, false), (HasRoom(range, size), HasRoom(range, size + 1)));

    [Theory]
    [InlineData("xsd:decimal[> 1, < 1.001]")]
    [InlineData("xsd:string[length 3] and not xsd:token")]
    [InlineData("not xsd:string")]
    public void A_large_range_has_room_for_many(string range) => Assert.True(HasRoom(range, 100));

    [Theory]
    [InlineData("xsd:string[pattern \"a+\"]")]
    [InlineData("xsd:gYear and xsd:duration")]
    public void What_is_not_known_is_refused(string range) =>
        Assert.Equal(ErrorId.MrUnsupported, Assert.Throws<MrException>(() => HasRoom(range, 1)).Id);

    private static bool HasRoom(string text, int count)
    {
        var full = System.Text.RegularExpressions.Regex.Replace(text, @"xsd:(\w+)", $"<{Xsd.Namespace}$1>");
        var range = ((Concept.Some)ConceptParser.Parse($"<urn:p> some ({full})", NameResolver.FullIris)).Filler;
        var pairs =
            from first in Enumerable.Range(0, count)
            from second in Enumerable.Range(0, first)
            select (first, second);
        return DataSolver.IsSatisfiable(
            [.. Enumerable.Repeat<Concept[]>([range], count)],
            [.. pairs],
            new ProgressMonitor()
        );
    }
}
