using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>The words in which warnings and findings report a rule whose query fails.</summary>
internal static class RuleProblems
{
    public static string Failure(RuleEntry rule, string problem)
    {
        var outcome = rule.Effect == Effect.Deny ? "denies everything in its scope" : "grants nothing";
        return $"The security rule '{rule.Name}' cannot be evaluated, so it {outcome}. {problem}";
    }

    public static string Doubt(RuleEntry rule, string problem)
    {
        var outcome = rule.Effect == Effect.Deny ? "denies" : "does not grant";
        return $"The security rule '{rule.Name}' cannot be evaluated for some values, "
            + $"so it {outcome} what depends on them. {problem}";
    }
}
