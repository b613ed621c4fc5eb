using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>A rule, and what it covers in one dataset.</summary>
internal sealed record Cover(RuleEntry Rule, DatasetEntry Dataset, Coverage Coverage)
{
    public static IReadOnlyList<Cover> Of(Access access, Right right, Effect effect, DatasetEntry dataset) =>
        [.. access.Rules(right, dataset).Where(rule => rule.Effect == effect).Select(rule => new Cover(rule, dataset, new CoverageJudge(access, dataset).Of(rule)))];
}
