using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>
/// Works out the state after a write, and whether its writer may make it. Remove is judged on the state before, and
/// Add on the state after. No check asks whether a statement is there already, so a write cannot probe for one.
/// </summary>
internal sealed class WriteGuard
{
    private readonly Access before;
    private readonly IReadOnlyList<Edit> edits;

    /// <param name="edits">At most one for a dataset.</param>
    public WriteGuard(Access before, IReadOnlyList<Edit> edits)
    {
        (this.before, this.edits) = (before, edits);
        After = new Access(edits.Aggregate(before.Snapshot, Applied), before.Actor, before.Work, before.Asker);
    }

    public Access After { get; }

    public static bool MayClear(Access access, DatasetEntry dataset) => access.Rules(Right.Clear, dataset).Count > 0 && !DeniesOfClear(access, dataset).Any();

    /// <summary>The first reason to refuse, or null.</summary>
    public Refusal? Judge() => (before.Actor.IsOwner ? null : JudgeRights()) ?? JudgeLocks();

    private Refusal? JudgeRights() =>
        edits.Select(edit => JudgeClear(edit) ?? JudgeRemove(edit) ?? JudgeAdd(edit)).FirstOrDefault(refusal => refusal is not null)
        ?? JudgeConsequences()
        ?? new EscalationGuard(before, After.Snapshot, edits).Judge();

    /// <summary>A lock binds everyone, the store's owner too.</summary>
    private Refusal? JudgeLocks() => edits
        .SelectMany(edit => Notes.Orphaned(Notes.In<LockEntry>(before.Catalog, edit.Dataset.Id), edit, After), (edit, held) => (edit.Dataset, held.Place!.Statement))
        .Select(locked => new Refusal(Refusal.Kinds.Locked, Right.Remove, locked.Dataset, locked.Statement, []))
        .FirstOrDefault();

    private Snapshot Applied(Snapshot state, Edit edit)
    {
        var (content, writer) = (state.ContentOf(edit.Dataset), before.Actor.Id);
        if (edit.Exactly is { } assertions && before.Actor.IsOwner)
            return state.With(edit.Dataset, content.With(assertions));
        Assertions Added(Assertions to) => edit.Arriving.Aggregate(to, (rest, each) => rest.Assert(new Assertor(writer, each.Key), each.Value));
        if (edit.Clears)
            return state.With(edit.Dataset, new Content(Added(Assertions.None)) { IsRenewed = true });
        var old = content.Load(before.Work);
        var now = Added(edit.Removed.IsEmpty ? old : old.Without(new Removal(before, edit).From));
        return now == old ? state : state.With(edit.Dataset, content.With(now));
    }

    private Refusal? JudgeClear(Edit edit) => !edit.Clears || MayClear(before, edit.Dataset)
        ? null
        : new Refusal(Refusal.Kinds.Direct, Right.Clear, edit.Dataset, null, [.. DeniesOfClear(before, edit.Dataset)]);

    /// <summary>Any Deny on Remove in the dataset stops a clearing, whatever it covers just now: asking would tell what is hidden.</summary>
    private static IEnumerable<RuleEntry> DeniesOfClear(Access access, DatasetEntry dataset) =>
        access.Rules(Right.Clear, dataset).Union(access.Rules(Right.Remove, dataset)).Where(rule => rule.Effect == Effect.Deny);

    private Refusal? JudgeRemove(Edit edit)
    {
        var policy = new WritePolicy(before, Right.Remove, edit.Dataset);
        var rest = edit.Removed.Except(policy.Permitted(edit.Removed));
        return Refuse(Right.Remove, edit, policy, rest.IsEmpty ? rest : rest.Except(policy.Undenied(rest.Intersect(before.Owned(edit.Dataset)))));
    }

    private Refusal? JudgeAdd(Edit edit) => edit.Arriving
        .Select(each => (Policy: new WritePolicy(After, Right.Add, edit.Dataset, each.Key), Added: each.Value))
        .Select(each => Refuse(Right.Add, edit, each.Policy, each.Added.Except(each.Policy.Permitted(each.Added))))
        .FirstOrDefault(refusal => refusal is not null);

    private static Refusal? Refuse(Right right, Edit edit, WritePolicy policy, Graph refused)
    {
        if (refused.IsEmpty)
            return null;
        var first = refused.All().First();
        return new Refusal(Refusal.Kinds.Direct, right, edit.Dataset, first, [.. Cover.Covering(policy.Denied, first).Select(cover => cover.Rule)]);
    }

    /// <summary>A Deny on Add also covers what the write newly infers, here or in a derived dataset, and a narrow one what is newly inherited.</summary>
    private Refusal? JudgeConsequences()
    {
        if (!before.Actor.Rules.Any(rule => rule.Effect == Effect.Deny && rule.Rights.Contains(Right.Add)))
            return null;
        var work = before.Work;
        foreach (var dataset in After.Snapshot.Lineage.Downstream(edits.Where(edit => !edit.Added.IsEmpty).Select(edit => edit.Dataset)))
        {
            var (old, now) = (before.Snapshot.Full(dataset), After.Snapshot.Full(dataset));
            foreach (var cover in Cover.Of(After, Right.Add, Effect.Deny, dataset).Where(cover => cover.Rule.Restriction.Trace is null))
            {
                var covered = cover.Coverage.Select(now.Closure(work).Statements).Except(cover.Rule.IsWhole ? now.Base(work) : now.Asserted(work));
                var known = old.Closure(work).Statements;
                foreach (var triple in covered.All().Where(triple => !known.Contains(triple)))
                    return new Refusal(Refusal.Kinds.Consequence, Right.Add, dataset, triple, [cover.Rule]);
            }
        }
        return null;
    }
}
