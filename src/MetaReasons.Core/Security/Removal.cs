using MetaReasons.Core.Data;
using MetaReasons.Core.Provenance;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>
/// Which assertions a removal takes away. A rule takes them all, but a Trace rule only those whose trace it matches,
/// and an owner without Remove only their own.
/// </summary>
internal sealed class Removal(Access before, Edit edit)
{
    private readonly TraceNames names = new(before, masks: false);
    private readonly WritePolicy policy = new(before, Right.Remove, edit.Dataset);

    private Graph Wholly => field ??= before.Actor.IsOwner ? edit.Removed : Cover.Select(policy.Allowed.Where(cover => cover.Rule.Restriction.Trace is null), edit.Removed);

    public Graph From(Assertor by)
    {
        var asked = edit.OnlyFrom is null ? edit.Removed : edit.OnlyFrom.GetValueOrDefault(by, Graph.Empty);
        return asked.IsEmpty || by.Owner == before.Actor.Id || before.Actor.IsOwner || MatchesTrace(by) ? asked : asked.Intersect(Wholly);
    }

    private bool MatchesTrace(Assertor by) =>
        policy.Allowed.Any(cover => cover.Rule.Restriction.Trace is not null && TraceNames.Covers(cover.Rule, names.Of(edit.Dataset.Id, by)));
}
