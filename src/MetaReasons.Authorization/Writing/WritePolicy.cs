using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Writing;

/// <summary>What one user's Add or Remove rules say about one state of one dataset.</summary>
/// <param name="arriving">
/// For Add, the trace that the statements arrive with, which is what a Trace restriction is matched against.
/// </param>
internal sealed class WritePolicy(Access access, Right right, DatasetEntry dataset, int arriving = 0)
{
    public IReadOnlyList<RuleCoverage> Allowed => field ??= Covers(Effect.Allow);

    public IReadOnlyList<RuleCoverage> Denied => field ??= Covers(Effect.Deny);

    /// <summary>The statements that an Allow covers and no Deny does.</summary>
    public Graph Permitted(Graph statements) =>
        access.Actor.IsOwner || statements.IsEmpty ? statements : Undenied(RuleCoverage.Select(Allowed, statements));

    /// <summary>The same, without what a Trace rule allows only because the actor asserts it too.</summary>
    public Graph PermittedBeyondOwn(Graph statements) =>
        access.Actor.IsOwner || statements.IsEmpty
            ? statements
            : Undenied(Graph.Union([.. Allowed.Select(cover => cover.WithoutOwnAssertions.Select(statements))]));

    /// <summary>The same for statements whose traces are unknown, so that every Trace rule may cover them.</summary>
    public Graph PermittedWhateverTheTrace(Graph statements)
    {
        static bool IsTrace(RuleCoverage cover) => cover.Rule.Restriction.Trace is not null;
        if (statements.IsEmpty || Denied.Any(IsTrace))
            return Graph.Empty;
        return Allowed.Any(IsTrace) ? Undenied(statements) : Permitted(statements);
    }

    /// <summary>The refusal of the first of some statements that are not permitted.</summary>
    public Refusal RefusalOf(Graph refused)
    {
        var first = refused.All().First();
        return new Refusal(
            Refusal.Kinds.Direct,
            right,
            dataset,
            first,
            [.. RuleCoverage.Covering(Denied, first).Select(cover => cover.Rule)]
        );
    }

    /// <summary>Null if any statement may be treated otherwise than under the earlier policy.</summary>
    public CoverageChange? ChangeFrom(WritePolicy earlier) =>
        CoverageChange.Between(earlier.Allowed.Concat(earlier.Denied), Allowed.Concat(Denied));

    public Graph Undenied(Graph statements) =>
        statements.IsEmpty ? statements : statements.Except(RuleCoverage.Select(Denied, statements));

    private List<RuleCoverage> Covers(Effect effect) =>
        [.. access.Rules(right, dataset).Where(rule => rule.Effect == effect).Select(CoverageOf)];

    private RuleCoverage CoverageOf(RuleEntry rule)
    {
        if (right != Right.Add || rule.Restriction.Trace is null)
            return new CoverageJudge(access, dataset).Of(rule);

        // The statements all arrive with one trace, so the rule covers all of them or none.
        var alternatives = new TraceNames(access).Of(StoredTrace.Read(arriving, access.Snapshot.Terms));
        return new RuleCoverage(rule, dataset, TraceNames.Covers(rule, alternatives) ? Coverage.All : Coverage.None);
    }
}
