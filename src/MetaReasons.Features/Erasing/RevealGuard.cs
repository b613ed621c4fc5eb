using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Refuses an erasure that would let a rule show more of a past state. Erase that Bob was a patient, and a Deny on
/// patients no longer hides his old address. Each rule is judged by itself, so that no later grant can matter.
/// </summary>
internal sealed class RevealGuard(Snapshot present, ErasedStatements erased, ProgressMonitor monitor)
{
    public void Check()
    {
        List<(RuleEntry Rule, Access Access)> holders =
        [
            .. from rule in present.Catalog.Rules
            where CanReveal(rule)
            from user in StandIns(rule)
            select (rule, new Access(present, new Actor(present.Catalog, user), monitor)),
        ];
        if (holders.Count == 0 || erased.All.IsEmpty)
            return;

        foreach (var before in DistinctStates().Where(state => erased.AreIn(state, monitor)))
        {
            monitor.Report($"Checking the rules against update {before.UpdateNumber}");
            var after = erased.RemoveFrom(before, monitor);
            foreach (var (rule, access) in holders)
                Compare(rule, TimeTravel.To(access, before), TimeTravel.To(access, after));
        }
    }

    /// <summary>An Allow covers more of less only through a query, which may ask what is absent.</summary>
    private bool CanReveal(RuleEntry rule) =>
        rule.Rights.Contains(Right.Read)
        && (rule.Effect == Effect.Deny || PolicyQuery.AllOf(rule, present.Catalog).Any());

    /// <summary>Users who hold nothing but the rule: one, or one for each user if it asks who is reading.</summary>
    private IEnumerable<UserEntry> StandIns(RuleEntry rule)
    {
        var isPerUser = PolicyQuery.AllOf(rule, present.Catalog).Any(query => query.IsPerUser);
        IEnumerable<UserEntry> users = isPerUser ? present.Catalog.Users : [Actor.CatalogReader.User!];
        return users.Select(user => user with { Rules = [rule.Id], Roles = [], Enabled = true });
    }

    /// <summary>The past states, without those that differ from the one before only in users and rules.</summary>
    private IEnumerable<Snapshot> DistinctStates()
    {
        var history = present.Store.History;
        Snapshot? last = null;
        foreach (var update in history.Updates(history.First, present.UpdateNumber - 1))
        {
            var state = present.Store.Past.At(present, update.Id);
            if (last is null || !HaveSameData(last, state))
                yield return state;
            last = state;
        }
    }

    private static bool HaveSameData(Snapshot one, Snapshot next) =>
        one.Catalog.Datasets.Version == next.Catalog.Datasets.Version
        && one.Catalog.Policies.Version == next.Catalog.Policies.Version
        && one.Catalog.Metatheories.Version == next.Catalog.Metatheories.Version
        && next.Contents.All(each => one.Contents.GetValueOrDefault(each.Key)?.ChangedAt == each.Value.ChangedAt);

    private void Compare(RuleEntry rule, Access before, Access after)
    {
        // Nobody but the store's owner reads the past of a removed dataset.
        var readable = before.Catalog.Datasets.Where(dataset => present.Catalog.Datasets.Has(dataset.Id));
        if (readable.FirstOrDefault(dataset => Reveals(rule, before, after, dataset)) is not { } revealed)
            return;

        var effect = rule.Effect == Effect.Deny ? "would no longer hide" : "would show more";
        throw Errors.InUse(
            $"Without the erased statements, the rule '{rule.Name}' {effect} statements of '{revealed.Name}' "
                + $"as it was at update {before.Snapshot.UpdateNumber}. Remove and erase those too, "
                + "or drop that state with Merge-MrUpdate or Clear-MrHistory."
        );
    }

    private bool Reveals(RuleEntry rule, Access before, Access after, DatasetEntry dataset)
    {
        if (rule.Effect == Effect.Allow)
        {
            var visible = before.Visible(dataset);
            return visible is { IsWhole: false }
                && !after.Visible(dataset).Statements(monitor).All().All(visible.Statements(monitor).Contains);
        }

        var denied = before.Policy(dataset).Denied;
        if (denied.IsEmpty || after.Policy(dataset).Denied is not { IsAll: false } stillDenied)
            return false;
        var remaining = after.Snapshot.Full(dataset).Closure(monitor).Statements;
        return !stillDenied.RemoveFrom(denied.Select(remaining)).IsEmpty;
    }
}
