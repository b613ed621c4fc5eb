using System.Runtime.InteropServices;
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
/// <param name="Writing">The rules that decide what they may write.</param>
internal sealed record Outcome(
    AccessLevel Level,
    string Rights,
    long Statements,
    long Inferred,
    long View,
    Items<int> Writing
);

/// <summary>An outcome with its reasons, and the ids of the rules that bear on it.</summary>
internal sealed record MatrixCell(Outcome Outcome, string[] Reasons, int[] Rules);

/// <summary>
/// The cells of the matrix. One is worked out once for all users who have the same rules in its dataset.
/// </summary>
internal sealed class MatrixCells(Access everything)
{
    private static readonly Right[] OverDatasets = [Right.Read, Right.Add, Right.Remove, Right.Clear];

    private readonly Dictionary<(int Dataset, int User, bool Enabled, Items<int> Rules), int> known = [];
    private readonly Dictionary<int, IReadOnlyList<DatasetEntry>> sources = [];
    private readonly HashSet<int> personal =
    [
        .. everything.Catalog.Rules.Where(rule => Cohort.IsPerUser(everything, rule)).Select(rule => rule.Id),
    ];
    private readonly List<int> key = [];

    public List<MatrixCell> All { get; } = [];

    /// <summary>The place in <see cref="All"/> of a user's cell.</summary>
    public int IndexOf(Access access, DatasetEntry dataset)
    {
        if (!sources.TryGetValue(dataset.Id, out var inherited))
            sources[dataset.Id] = inherited = everything.Snapshot.Lineage.Sources(dataset);
        var isPersonal = access.Owns(dataset);
        key.Clear();
        void Add(Right right, DatasetEntry where)
        {
            foreach (var rule in access.Rules(right, where))
                key.Add(rule.Id);
            key.Add(0);
        }

        foreach (var right in OverDatasets)
            Add(right, dataset);
        foreach (var source in inherited)
        {
            Add(Right.Read, source);
            isPersonal |= access.Owns(source);
        }

        var user = isPersonal || key.Exists(personal.Contains) ? access.Actor.Id : 0;
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(
            known,
            (dataset.Id, user, access.Actor.IsEnabled, Items.Of<int>([.. key])),
            out var exists
        );
        if (!exists)
        {
            index = All.Count;
            All.Add(Describe(access, dataset));
        }
        return index;
    }

    private static MatrixCell Describe(Access access, DatasetEntry dataset)
    {
        var monitor = access.Monitor;
        var decisions = OverDatasets.Select(right => Decide(access, right, dataset)).ToList();
        var explainers = decisions.ConvertAll(decision => new DecisionExplainer(
            decision,
            forAdmin: true,
            calledAs: "this user"
        )
        {
            NamesRoles = false,
        });
        var writing = OverDatasets[1..]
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
        var outcome = new Outcome(
            new DatasetAccess(access, dataset).Level(total),
            rights,
            count,
            count - visible.Base(monitor).Count,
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
        var rules = OverDatasets
            .SelectMany(right => access.Rules(right, dataset))
            .Concat(access.Policy(dataset).Denied.Rules);
        return new MatrixCell(
            outcome,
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
