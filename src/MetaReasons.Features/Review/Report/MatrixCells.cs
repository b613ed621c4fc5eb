using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Ontology;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Review.Findings;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Report;

/// <summary>What one user may do in one dataset. Users with equal outcomes there have the same access to it.</summary>
/// <param name="Rights">The first letters of their rights.</param>
/// <param name="View">Equal where they see the same statements.</param>
/// <param name="Rules">The rules that decide what they may write, and in a personal view all of them.</param>
internal sealed record Outcome(AccessLevel Level, string Rights, long View, Items<int> Rules);

/// <summary>An outcome with its reasons, and the ids of the rules that bear on it.</summary>
internal sealed record MatrixCell(Outcome Outcome, long Statements, long Inferred, string[] Reasons, int[] Rules);

/// <summary>
/// The cells of the matrix. One is worked out once for all users who have the same rules in its dataset.
/// </summary>
internal sealed class MatrixCells(Access everything)
{
    private readonly AccessProfiles profiles = new(everything);
    private readonly Dictionary<AccessProfile, int> known = [];

    public List<MatrixCell> All { get; } = [];

    /// <summary>The place in <see cref="All"/> of a user's cell.</summary>
    public int IndexOf(Access access, DatasetEntry dataset)
    {
        var profile = profiles.Of(access, dataset);
        if (known.TryAdd(profile, All.Count))
            All.Add(Describe(profile));
        return known[profile];
    }

    private static MatrixCell Describe(AccessProfile profile)
    {
        var (access, dataset) = (profile.Access, profile.Dataset);
        var monitor = access.Monitor;
        var decisions = AccessProfiles.Rights.Select(right => Decide(access, right, dataset)).ToList();
        var explainers = decisions.ConvertAll(decision => new DecisionExplainer(
            decision,
            forAdmin: true,
            calledAs: "this user"
        )
        {
            NamesRoles = false,
        });
        var writing = AccessProfiles
            .Rights[1..]
            .SelectMany(right => access.Rules(right, dataset))
            .Select(rule => rule.Id)
            .Distinct()
            .Order();
        var rights = string.Concat(
            decisions
                .Where(decision => decision.Allowed)
                .Select(decision => decision.Right == Right.Remove ? 'D' : $"{decision.Right}"[0])
        );

        var visible = access.Visible(dataset);
        var count = visible.Count(monitor);
        var total = VisibleStatements.Whole(access.Snapshot.Full(dataset)).Count(monitor);
        var level = new DatasetAccess(access, dataset).Level(total);

        // Those who each see their own record by the same rules have the same access.
        var outcome =
            profile.IsPersonal && level != AccessLevel.All
                ? new Outcome(level, rights, View: 0, profile.Rules)
                : new Outcome(
                    level,
                    rights,
                    count == 0 || count == total ? 0 : visible.Key,
                    Items.Of<int>([.. writing])
                );
        string[] reasons =
        [
            explainers[0].Explain().Reason,
            explainers[0].Denies(),
            .. explainers
                .Zip(decisions)
                .Skip(1)
                .Where(each => each.Second.Reason is not (DecisionReason.NoRule or DecisionReason.Disabled))
                .Select(each => each.First.Explain().Reason),
        ];
        var rules = AccessProfiles
            .Rights.SelectMany(right => access.Rules(right, dataset))
            .Concat(access.Policy(dataset).Denied.Rules);
        return new MatrixCell(
            outcome,
            count,
            count - visible.Base(monitor).Count,
            [.. reasons.Where(reason => reason.Length > 0)],
            [.. rules.Select(rule => rule.Id).Distinct()]
        );
    }

    /// <summary>Clearing is decided by a trial, which is spared where no rule speaks of it.</summary>
    private static Decision Decide(Access access, Right right, DatasetEntry dataset) =>
        right == Right.Clear && access.Rules(right, dataset).Count == 0
            ? new Decision(access, right, dataset, DecisionReason.NoRule)
            : new Decider(access, right, dataset, null).Decide();
}
