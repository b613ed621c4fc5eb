using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// Judges what only the last state of a write can tell: its additions, what they infer, and whether it widens the
/// writer's own rights.
/// </summary>
internal sealed class RightsGuard
{
    private readonly Snapshot first;
    private readonly Snapshot last;
    private readonly Actor writer;
    private readonly ProgressMonitor monitor;
    private readonly List<WriteStep> steps;

    private RightsGuard(OpenWrite write, Snapshot last, ProgressMonitor monitor)
    {
        first = write.Baseline.WithTermsOf(last);
        this.last = last;
        writer = write.Writer;
        this.monitor = monitor;
        steps = [.. write.Steps.Skip(write.JudgedSteps)];
    }

    public static void Check(OpenWrite write, Snapshot last, ProgressMonitor monitor)
    {
        if (write.Writer.IsOwner || write.JudgedSteps == write.Steps.Count)
            return;

        var guard = new RightsGuard(write, last, monitor);
        if (guard.Judge() is { } refusal)
            throw refusal.ToError(
                new Access(guard.first, guard.writer, monitor),
                new Access(last, guard.writer, monitor)
            );
    }

    private Refusal? Judge()
    {
        if (FirstOf(AdditionRefusals()) is { } direct)
            return direct;

        var sent = steps
            .GroupBy(step => step.Edit.Dataset.Id)
            .ToDictionary(
                group => last.Catalog.Datasets[group.Key],
                group => Graph.Union([.. group.Select(step => Kept(step, step.Edit.Added))])
            );
        var everyRole = writer.WithEveryRole(first.Catalog);
        var mayInfer = ConsequenceGuard.Binds(writer);
        var mayEscalate = !writer.IsAdmin && EscalationGuard.Binds(everyRole);
        if (!mayInfer && !mayEscalate)
            return null;

        var changes = Changes(sent).Distinct().ToList();
        if (mayInfer)
        {
            foreach (var (before, after) in changes)
            {
                if (new ConsequenceGuard(before, after, writer, monitor).Judge(sent) is { } consequence)
                    return consequence;
            }
        }
        if (mayEscalate)
        {
            foreach (var (before, after) in changes)
            {
                if (new EscalationGuard(before, after, everyRole, monitor).Judge(sent) is { } escalation)
                    return escalation;
            }
        }
        return null;
    }

    /// <summary>
    /// An addition that a later step takes back needs no right, unless the write also copies. It could then have left a
    /// copy with a trace that its writer may not give, so it is judged as if it had stayed.
    /// </summary>
    private IEnumerable<Refusal?> AdditionRefusals()
    {
        var refusals = AdditionRefusals(last, Kept);
        if (steps.Count == 1 || !steps.Exists(Copies))
            return refusals;

        Graph TakenBack(WriteStep step, Graph added) => added.Except(Kept(step, added));
        var stayed = steps.Aggregate(last, (state, step) =>
            HypotheticalStates.Asserted(state, step.Edit.Dataset, TakenBack(step, step.Edit.Added), monitor)
        );
        return refusals.Concat(AdditionRefusals(stayed, TakenBack));
    }

    private static bool Copies(WriteStep step) =>
        !step.Edit.Carried.All.IsEmpty || step.Edit.Arriving.Keys.Any(trace => trace != 0);

    /// <summary>Each step's additions are judged under the roles that were active for it.</summary>
    private IEnumerable<Refusal?> AdditionRefusals(Snapshot state, Func<WriteStep, Graph, Graph> pick) =>
        from step in steps
        from arriving in step.Edit.Arriving
        group (step.Actor, Added: pick(step, arriving.Value)) by (
            Roles: Items.Of<int>([.. step.Actor.ActiveRoots]),
            step.Edit.Dataset.Id,
            Trace: arriving.Key
        ) into alike
        let added = Graph.Union([.. alike.Select(each => each.Added)])
        where !added.IsEmpty
        let after = new Access(state, alike.First().Actor, monitor) { NewSince = first }
        let policy = new WritePolicy(after, Right.Add, state.Catalog.Datasets[alike.Key.Id], alike.Key.Trace)
        let refused = added.Except(policy.Permitted(added))
        select refused.IsEmpty ? null : policy.RefusalOf(refused);

    /// <summary>Those of a step's additions that no later step took back.</summary>
    private Graph Kept(WriteStep step, Graph added) =>
        added.IsEmpty ? added : added.Intersect(last.ContentOf(step.Edit.Dataset).Load(monitor).All);

    /// <summary>
    /// Two versions of the write: as it would be if all that it adds unseen had been absent and all that it removes
    /// unseen had been there, and as it is. It must pass as both, so that its answer tells nothing about those
    /// statements.
    /// </summary>
    private IEnumerable<(Snapshot Before, Snapshot After)> Changes(Dictionary<DatasetEntry, Graph> sent)
    {
        var before = first;
        var after = last;
        var start = new Access(first, writer, monitor);
        foreach (var (dataset, added) in sent)
        {
            var present = added.Intersect(first.Full(dataset).Base(monitor));
            var hidden = present.IsEmpty ? present : present.Except(start.Visible(dataset).Base(monitor));
            foreach (var holder in first.Lineage.Sources(dataset).Append(dataset))
            {
                before = HypotheticalStates.Absent(before, holder, hidden, writer, monitor);
                after = HypotheticalStates.Absent(after, holder, hidden, writer, monitor);
            }

            var unseen = Graph.Union([
                .. steps.Where(step => step.Edit.Dataset.Id == dataset.Id).Select(step => step.Unseen),
            ]);
            before = HypotheticalStates.Asserted(before, dataset, unseen, monitor);
            after = HypotheticalStates.Absent(after, dataset, unseen, writer, monitor);
        }
        return [(before, after), (first, last)];
    }

    private static Refusal? FirstOf(IEnumerable<Refusal?> refusals) =>
        refusals.FirstOrDefault(refusal => refusal is not null);
}
