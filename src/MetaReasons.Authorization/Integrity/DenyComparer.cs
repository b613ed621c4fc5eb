using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>
/// Finds a Deny that an administrator's change lifts as a side effect, though it leaves the rule itself and what it
/// names alone.
/// </summary>
internal sealed class DenyComparer(Snapshot before, Access after)
{
    private readonly Catalog old = before.Catalog;
    private readonly Catalog now = after.Catalog;

    private IEnumerable<RuleEntry> UnchangedDenies =>
        now.Rules.Where(rule =>
            rule.Effect == Effect.Deny
            && old.Rules.Find(rule.Id) is { Effect: Effect.Deny } was
            && was.DatasetQuery == rule.DatasetQuery
            && was.Restriction.Equals(rule.Restriction)
        );

    public void Check()
    {
        CheckRemovals();
        CheckRemovedUsers();
        CheckNewIris();
        CheckNewSecurityClasses();
        WarnOfLostLabels();
    }

    private void CheckRemovals()
    {
        // These take facts out of the meta level. Removing a policy is a change of what the Deny reads, and gets only a
        // warning.
        var needed = Removed(old.Datasets, now.Datasets)
            ?? Removed(old.Roles, now.Roles)
            ?? Removed(old.Metatheories, now.Metatheories);
        if (needed is not null)
            Refuse($"Without {needed}", before, UnchangedDenies.Where(ReadsMeta));
        else if (Removed(old.Policies, now.Policies) is { } policy)
            Warn($"Without {policy}", UnchangedDenies.Where(ReadsMeta));

        if (Removed(old.Datasets, now.Datasets) is { } gone)
            Warn($"Without {gone}", UnchangedDenies.Where(rule => Queries(rule).Any()));
    }

    /// <summary>A label that goes as a side effect can open a dataset to an Allow that asks for its absence.</summary>
    private void WarnOfLostLabels()
    {
        var reasoned = now
            .Datasets.ChangedSince(old.Datasets)
            .FirstOrDefault(change => change is ({ } was, { } dataset) && was.Reasoning != dataset.Reasoning)
            .After;
        var gone = Removed(old.Datasets, now.Datasets)
            ?? Removed(old.Users, now.Users)
            ?? Removed(old.Roles, now.Roles)
            ?? Removed(old.Metatheories, now.Metatheories)
            ?? Removed(old.Policies, now.Policies);
        if (gone is null && reasoned is null)
            return;
        var cause = gone is null ? $"With another rule set for '{reasoned!.Name}'" : $"Without {gone}";
        if (reasoned is not null)
            Warn(cause);

        var allows = now.Rules.Where(rule =>
            rule is { Effect: Effect.Allow, DatasetQuery: { } scope } && old.Rules.Find(rule.Id)?.DatasetQuery == scope
        );
        foreach (var rule in allows)
        {
            var gained = AccessPairs(rule, before, null)
                .SelectMany(pair => ScopeOf(pair.Now, rule).Except(ScopeOf(pair.Was, rule)));
            if (gained.Select(old.Datasets.Find).OfType<DatasetEntry>().FirstOrDefault() is { } opened)
                after.Monitor.Warn(
                    $"{cause}, the Allow rule '{rule.Name}' now applies to the dataset '{opened.Name}'."
                );
        }
    }

    // The next three often come with other changes, so the state is compared with itself as it would be without them.
    private void CheckRemovedUsers()
    {
        if (Removed(old.Users, now.Users) is not { } user || !UnchangedDenies.Any(ReadsMeta))
            return;

        var removals = now.Users.ChangedSince(old.Users).Where(change => change.After is null);
        var baseline = With(removals.Select(change => Revived(change.Before!)));
        Refuse($"Without {user}", baseline, UnchangedDenies.Where(ReadsMeta));
    }

    private void CheckNewIris()
    {
        foreach (var (was, entry) in NewIris<DatasetEntry>().Concat(NewIris<UserEntry>()).Concat(NewIris<RoleEntry>()))
        {
            var rules = UnchangedDenies.Where(rule =>
                Queries(rule).Any(query => entry is not UserEntry || query.IsPerUser || ReadsMeta(rule))
            );
            var cause = $"With a new IRI for the {EntryKind.Of(entry).Noun} '{entry.Name}'";
            Refuse(cause, With([entry with { Iri = was.Iri }]), rules, only: entry as UserEntry);
        }
    }

    private void CheckNewSecurityClasses()
    {
        var additions = now.SecurityClasses.ChangedSince(old.SecurityClasses).Where(change => change.Before is null);
        foreach (var type in additions.Select(change => change.After!))
        {
            var rules = UnchangedDenies.Where(rule =>
                new SecurityClasses(after).In(rule.Restriction).Contains(type)
                && old.SecurityClasses.FindIri(type.Iri) is null
            );
            var baseline = after.Snapshot with { Catalog = now.Remove(type) };
            Refuse($"With '{type.Name}' as a security class", baseline, rules);
        }
    }

    /// <summary>
    /// Warns if a change of the data that a Deny reads has left statements uncovered that are still there.
    /// </summary>
    public void Warn(string cause, IEnumerable<RuleEntry>? rules = null)
    {
        if (FirstLifted(before, rules ?? UnchangedDenies) is { } lifted)
            after.Monitor.Warn($"{cause}, {lifted}.");
    }

    /// <summary>A Deny that had the dataset in its scope before, and has not now.</summary>
    public RuleEntry? FirstLeftScope(DatasetEntry dataset) =>
        UnchangedDenies
            .Where(rule => rule.DatasetQuery is not null)
            .FirstOrDefault(rule =>
                AccessPairs(rule, before, null)
                    .Any(pair =>
                        DynamicScope.Of(pair.Was, rule).Contains(dataset.Id)
                        && !DynamicScope.Of(pair.Now, rule).Contains(dataset.Id)
                    )
            );

    private void Refuse(string cause, Snapshot baseline, IEnumerable<RuleEntry> rules, UserEntry? only = null)
    {
        if (FirstLifted(baseline, rules, only) is { } lifted)
            throw Errors.InUse($"{cause}, {lifted}. Change the rule, or the statements that it rests on, first.");
    }

    /// <summary>Says which Deny covers less than it does in the baseline, and where; null if none does.</summary>
    private string? FirstLifted(Snapshot baseline, IEnumerable<RuleEntry> rules, UserEntry? only = null)
    {
        foreach (var rule in rules)
        {
            foreach (var (was, current) in AccessPairs(rule, baseline, only))
            {
                var scope = ScopeOf(current, rule).ToHashSet();
                foreach (var id in ScopeOf(was, rule))
                {
                    if (now.Datasets.Find(id) is not { } dataset)
                        continue;
                    if (!scope.Contains(id))
                        return $"the Deny rule '{rule.Name}' no longer applies to the dataset '{dataset.Name}'";
                    if (CoversLess(was, current, rule, dataset))
                        return $"the Deny rule '{rule.Name}' no longer covers all that it did in the dataset "
                            + $"'{dataset.Name}'";
                }
            }
        }
        return null;
    }

    /// <summary>
    /// The access in the baseline and after the change, for each user for whom the rule could differ.
    /// </summary>
    private IEnumerable<(Access Was, Access Now)> AccessPairs(RuleEntry rule, Snapshot baseline, UserEntry? only)
    {
        Access In(Snapshot state, UserEntry? user)
        {
            var actor = user is null ? Actor.Owner : Actor.Of(state.Catalog, state.Catalog.Users[user.Id], null);
            var monitor = new ProgressMonitor(after.Monitor.Cancellation);
            return new Access(state with { Write = null }, actor, monitor, after.Actor);
        }

        if (!Queries(rule).Any(query => query.IsPerUser))
            return [(In(baseline, null), In(after.Snapshot, null))];

        bool Holds(UserEntry user) =>
            user.GrantedRules.Contains(rule.Id)
            || new RoleGraph(now)
                .Including(user.GrantedRoles)
                .Any(role => now.Roles[role].GrantedRules.Contains(rule.Id));
        var users = only is not null && !ReadsMeta(rule) ? [only] : now.Users.Unordered;
        return users
            .Where(user => baseline.Catalog.Users.Has(user.Id) && Holds(user))
            .Select(user => (In(baseline, user), In(after.Snapshot, user)));
    }

    private static IEnumerable<int> ScopeOf(Access access, RuleEntry rule)
    {
        if (rule.DatasetQuery is not null)
            return DynamicScope.Of(access, rule);
        if (!rule.Datasets.IsEmpty)
            return rule.Datasets.Where(access.Catalog.Datasets.Has);
        return access.Catalog.Datasets.Unordered.Where(dataset => !dataset.IsMeta).Select(dataset => dataset.Id);
    }

    private bool CoversLess(Access was, Access current, RuleEntry rule, DatasetEntry dataset)
    {
        if (rule.IsWhole)
            return false;

        var statements = current
            .Snapshot.Full(dataset)
            .Base(after.Monitor)
            .Intersect(was.Snapshot.Full(was.Catalog.Datasets[dataset.Id]).Base(after.Monitor));
        var covered = new CoverageJudge(was, was.Catalog.Datasets[dataset.Id]).Of(rule);
        if (covered.Problem is not null)
            return false;

        var coveredNow = new CoverageJudge(current, dataset).Of(rule).Coverage;
        return !coveredNow.Reject(covered.Coverage.Select(statements)).IsEmpty;
    }

    private IEnumerable<PolicyQuery> Queries(RuleEntry rule) => PolicyQuery.AllOf(rule, now);

    private bool ReadsMeta(RuleEntry rule) =>
        rule.DatasetQuery is not null || Queries(rule).Any(query => query.ReadsMeta);

    /// <summary>The state after the change with some entries put back, unless others have taken their IRIs.</summary>
    private Snapshot With(IEnumerable<ResourceEntry> entries) =>
        after.Snapshot with
        {
            Catalog = entries.Aggregate(now, (catalog, entry) =>
                catalog.Of(entry).ByIri.ContainsKey(entry.Iri) ? catalog : catalog.Put(entry)
            ),
        };

    private UserEntry Revived(UserEntry user) =>
        (user with { Name = $",{user.Id}" }).WithRoles(user.GrantedRoles.Where(now.Roles.Has)).WithRules([]);

    private IEnumerable<(ResourceEntry Was, ResourceEntry Now)> NewIris<T>()
        where T : ResourceEntry =>
        now.Of<T>()
            .ChangedSince(old.Of<T>())
            .Where(change => change is ({ } was, { } entry) && was.Iri != entry.Iri)
            .Select(change => ((ResourceEntry)change.Before!, (ResourceEntry)change.After!));

    private static string? Removed<T>(NamedEntries<T> old, NamedEntries<T> now)
        where T : Entry =>
        now.ChangedSince(old)
            .Where(change => change is (not null, null) or (MetatheoryEntry { Enabled: true }, MetatheoryEntry))
            .Select(change => $"the {EntryKind.Of(change.Before!).Noun} '{change.Before!.Name}'")
            .FirstOrDefault();
}
