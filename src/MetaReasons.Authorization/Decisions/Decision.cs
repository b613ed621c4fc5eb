using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Decisions;

/// <summary>
/// What decided a question of access. The order matters: those that say no come first, from the one that tells least to
/// the one that tells most, and all from Owner on say yes.
/// </summary>
internal enum DecisionReason
{
    Absent,
    NoRule,
    SchemaOnly,
    NotAsserted,
    OutOfReach,
    MissingPremise,
    Refused,
    Denied,
    Disabled,

    Owner,
    Granted,
    Asserter,
    Inferable,
}

/// <summary>The answer to a question of access, as plain data.</summary>
/// <param name="Access">The user's access, over a state that knows the statement's terms.</param>
internal sealed record Decision(Access Access, Right Right, DatasetEntry? Dataset, DecisionReason Reason)
{
    public bool Allowed => Reason >= DecisionReason.Owner;

    public Triple? Statement { get; init; }

    public IReadOnlyList<RuleEntry> Rules { get; init; } = [];

    /// <summary>The covers of those rules, where they were judged on a statement.</summary>
    public IReadOnlyList<RuleCoverage> Covers { get; init; } = [];

    public Refusal? Refusal { get; init; }

    /// <summary>Why the write would fail, where that is not for want of a right.</summary>
    public string? Error { get; init; }

    public Decision By(IEnumerable<RuleCoverage> covers) =>
        this with
        {
            Covers = [.. covers],
            Rules = [.. covers.Select(cover => cover.Rule).Distinct()],
        };
}
