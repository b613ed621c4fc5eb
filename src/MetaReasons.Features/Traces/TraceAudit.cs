using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Traces;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Traces;

/// <summary>
/// Checks that stored traces are well formed: today's rules would let the agent of each step insert what came before
/// it.
/// </summary>
internal sealed class TraceAudit(UserView view)
{
    private const int MostWarnings = 20;

    private readonly Access access = view.Privileged.Access;
    private readonly TraceNames names = new(view.Privileged.Access);
    private readonly Dictionary<int, Access> agents = [];

    /// <summary>True if all are well formed. The first few that are not get a warning each.</summary>
    public bool Test(IReadOnlyList<NameFilter>? datasets)
    {
        if (!access.Actor.IsOwner)
            throw Errors.Denied(
                "This reads every trace, so only the store's owner may do it. "
                    + "Use Get-MrStatement for the traces that you can read."
            );
        var faults = access.Datasets(datasets).SelectMany(FaultsIn);
        var count = 0;
        foreach (var fault in faults.Take(MostWarnings + 1))
        {
            count++;
            access.Monitor.Warn(
                count > MostWarnings ? "More traces are not well formed. Choose fewer datasets to see them." : fault
            );
        }
        return count == 0;
    }

    private IEnumerable<string> FaultsIn(DatasetEntry dataset)
    {
        var groups = access.Snapshot.ContentOf(dataset).Load(access.Monitor).Groups;
        foreach (var (assertor, statements) in groups.OrderBy(each => (each.Key.Owner, each.Key.Trace)))
        {
            if (SilentTraces.IsSilent(assertor, access.Snapshot.Terms))
                continue;
            foreach (var trace in names.Of(dataset.Id, assertor))
            {
                if (Fault(trace) is not { } fault || statements.IsEmpty)
                    continue;
                yield return $"The trace {trace}, which {statements.Count:N0} of the statements "
                    + $"in '{dataset.Name}' have, is not well formed: {fault}.";
            }
        }
    }

    private string? Fault(Trace trace)
    {
        access.Monitor.ThrowIfCancelled();
        foreach (var (at, step) in trace.Steps.Index())
        {
            if (step is not { Function: null, Agent: not Actor.OwnerName })
                continue;
            var earlier = new Trace(trace.Steps[(at + 1)..]);
            if (!MayInsert(step, earlier))
                return $"'{step.Agent}' may not insert data with the trace {earlier} into '{step.Location}'";
        }

        return null;
    }

    /// <summary>
    /// A trace does not say what the statement was at each step, so a rule on content gets the benefit of the doubt.
    /// </summary>
    private bool MayInsert(TraceStep step, Trace earlier)
    {
        var catalog = access.Catalog;
        if (catalog.Users.Find(step.Agent ?? "") is not { } user)
            return false;
        if (catalog.Datasets.Find(step.Location ?? "") is not { } dataset)
            return false;
        if (!agents.TryGetValue(user.Id, out var agent))
        {
            var actor = new Actor(catalog, user, activeRoles: []).WithEveryRole(catalog);
            agents[user.Id] = agent = new Access(access.Snapshot, actor, access.Monitor, access.Caller);
        }
        bool Applies(RuleEntry rule) =>
            rule.Restriction.Trace is null
                ? rule.IsWhole || rule.Effect == Effect.Allow
                : TraceNames.Covers(rule, [earlier]);
        var rules = agent.Rules(Right.Add, dataset).Where(Applies).ToList();
        return rules.Count > 0 && rules.TrueForAll(rule => rule.Effect == Effect.Allow);
    }
}
