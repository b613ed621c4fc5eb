using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>A rule, and what it covers in one dataset.</summary>
internal sealed record Cover(RuleEntry Rule, DatasetEntry Dataset, Coverage Coverage)
{
    /// <summary>Why the rule could not be evaluated, if it could not.</summary>
    public string? Problem { get; init; }

    public static IReadOnlyList<Cover> Of(Access access, Right right, Effect effect, DatasetEntry dataset) =>
        [.. access.Rules(right, dataset).Where(rule => rule.Effect == effect).Select(rule => new CoverageJudge(access, dataset).Of(rule))];

    /// <summary>The statements of <paramref name="graph"/> that any of the rules covers.</summary>
    public static Graph Select(IEnumerable<Cover> covers, Graph graph) => Graph.Union([.. covers.Select(cover => cover.Coverage.Select(graph))]);

    public static List<Cover> Covering(IEnumerable<Cover> covers, Triple triple) => [.. covers.Where(cover => cover.Coverage.Covers(triple))];
}
