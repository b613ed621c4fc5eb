using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>The words in which warnings and findings report a rule whose query fails.</summary>
internal static class RuleProblems
{
    public static string Failure(RuleEntry rule, string problem) =>
        $"The security rule '{rule.Name}' cannot be evaluated, so it {(rule.Effect == Effect.Deny ? "denies everything in its scope" : "grants nothing")}. {problem}";

    public static string Doubt(RuleEntry rule, string problem) =>
        $"The security rule '{rule.Name}' cannot be evaluated for some values, so it {(rule.Effect == Effect.Deny ? "denies" : "does not grant")} what depends on them. {problem}";
}
