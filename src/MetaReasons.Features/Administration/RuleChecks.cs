using MetaReasons.State.Entries;

namespace MetaReasons.Features.Administration;

/// <summary>Refuses a rule that would do more, or less, than it seems to say.</summary>
internal static class RuleChecks
{
    /// <summary>True if the rule has a right over statements, and covers all of them in every dataset.</summary>
    public static bool CoversEverything(RuleEntry rule) =>
        rule is { IsWhole: true, HasScope: false }
        && rule.Rights.Any(right => right is Right.Read or Right.Add or Right.Remove);

    /// <param name="saysRepository">
    /// True if the administrator asked for the restriction, rather than leaving it out.
    /// </param>
    public static void Check(RuleEntry rule, bool saysRepository)
    {
        var problem = rule switch
        {
            { Rights: [] } => "has no rights. Give some with -Right.",
            _ when !Enum.IsDefined(rule.Effect) || !rule.Rights.All(Enum.IsDefined) =>
                "has an unknown effect or right. Give them by name.",
            _ when CoversEverything(rule) && !saysRepository => "has neither a restriction nor a scope. "
                + "Give one, or write -Restriction Repository to cover everything.",
            { IsWhole: false }
            or { HasScope: true } when rule.Rights.Any(right => right is Right.Admin or Right.History) =>
                "limits Admin or History, which hold for the whole store. "
                    + "Give those rights a rule of their own, with no restriction or scope.",
            { IsWhole: false } when rule.Rights.Contains(Right.Clear) =>
                "restricts Clear, which empties whole datasets. Give that right a rule of its own, with a scope only.",
            { Effect: Effect.Allow, Datasets: [DatasetEntry.MetaId, ..] }
                when rule.Rights.Any(right => right != Right.Read) =>
                "allows writing to 'meta', which takes Admin. Leave 'meta' out of its scope, or give it Read only.",
            { IncludeInferred: true } when rule.Effect == Effect.Deny || !rule.Rights.Contains(Right.Read) =>
                "has -IncludeInferred, which only an Allow rule for Read can use. "
                    + "Leave it out; a Deny always covers inferred statements.",
            _ => null,
        };
        if (problem is not null)
            throw Errors.Invalid($"The security rule '{rule.Name}' {problem}");
    }
}
