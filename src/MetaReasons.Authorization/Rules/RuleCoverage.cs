using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>A rule, and what it covers in one dataset.</summary>
internal sealed record RuleCoverage(RuleEntry Rule, DatasetEntry Dataset, Coverage Coverage)
{
    /// <summary>Why the rule could not be evaluated, if it could not.</summary>
    public string? Problem { get; init; }

    /// <summary>Why some of its query's rows are in doubt, if any are.</summary>
    public string? Doubt { get; init; }

    /// <summary>For a Trace rule, a way to what it covers by the assertions of others than the actor.</summary>
    public Func<Coverage>? ByOthers { private get; init; }

    /// <summary>
    /// What it would cover had the actor asserted nothing themselves. Sending a statement again must not earn a rule's
    /// rights over it.
    /// </summary>
    public Coverage WithoutOwnAssertions => field ??= ByOthers?.Invoke() ?? Coverage;

    /// <summary>The statements of <paramref name="graph"/> that any of the rules covers.</summary>
    public static Graph Select(IEnumerable<RuleCoverage> covers, Graph graph) =>
        Graph.Union([.. covers.Select(cover => cover.Coverage.Select(graph))]);

    public static List<RuleCoverage> Covering(IEnumerable<RuleCoverage> covers, Triple triple) =>
        [.. covers.Where(cover => cover.Coverage.Covers(triple))];
}
