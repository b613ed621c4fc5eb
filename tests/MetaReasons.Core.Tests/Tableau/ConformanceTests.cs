using MetaReasons.Benchmarks;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Tableau;

/// <summary>The approved cases of the W3C's OWL 2 DL suite.</summary>
public class ConformanceTests
{
    private const string BrokenList = "The published premise has a list that does not end in rdf:nil.";

    private static readonly Dictionary<string, string> Refused = new()
    {
        ["New-Feature-Rational-002"] = BrokenList,
        ["New-Feature-Rational-003"] = BrokenList,
        ["New-Feature-TopObjectProperty-001"] = "It needs the universal property.",
    };

    /// <summary>It takes seconds, and is left to the benchmark.</summary>
    private const string Slow = "WebOnt-description-logic-661";

    [Fact]
    public void Every_quick_case_is_decided_rightly_or_refused_for_a_known_reason()
    {
        var cases = ConformanceCase.Approved(SharedData.PathOf("data/owl2-dl"));
        Assert.Equal(350, cases.Count);
        var surprises =
            from each in cases
            where each.Id != Slow
            let result = each.Run(TimeSpan.FromSeconds(30))
            where
                result.Outcome != (Refused.ContainsKey(each.Id) ? nameof(ErrorId.MrUnsupported) : ConformanceCase.Right)
            select $"{each.Id} ({each.Kind}): {result}";
        Assert.Equal("", string.Join('\n', surprises));
    }
}
