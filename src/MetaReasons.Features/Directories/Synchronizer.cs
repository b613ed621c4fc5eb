using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Directories;

/// <summary>
/// Makes the users and roles of a source match a directory. If a record fails, only what closes access is done, so that
/// a leaver never waits for someone else's typo.
/// </summary>
internal sealed class Synchronizer(Update update)
{
    private readonly Catalog before = update.CatalogForAdmin;

    /// <summary>
    /// True once the input has been taken. An error after that comes from a check of the resulting state.
    /// </summary>
    public bool HasPlan { get; private set; }

    /// <param name="onlyClosing">Makes nothing but disablings and revocations.</param>
    public SyncResult Run(SyncInput input, bool onlyClosing = false)
    {
        var source = Names.CheckedForList(input.Source, "source");
        input = input with
        {
            Source = before
                .Holders.Select(holder => holder.Link?.Source)
                .FirstOrDefault(known => source.Equals(known, StringComparison.OrdinalIgnoreCase))
                ?? source,
        };

        update.Monitor.Report("Reading the directory's records");
        var shapes = new RecordShapes(update.Monitor);
        var records = shapes.Read(input.Rows);
        var memberships = new Memberships(WithoutRepeats(records), update.Monitor);
        RefuseIfEmpty(input, memberships, shapes.Nameless);

        RefuseIfWithoutGroups(input, memberships);
        update.Monitor.Report("Comparing them with the store");
        var rolePlan = new RolePlan(before, input, memberships, update.Monitor);
        var userPlan = new UserPlan(update, input.Source, memberships.Users, rolePlan);
        List<HolderEntry> wanted = [.. rolePlan.Roles().Where(Differs)];
        wanted.AddRange(userPlan.Users(With(wanted)).Where(Differs));
        List<MrException> errors =
        [
            .. shapes.Nameless,
            .. records.Union(memberships.Groups).Select(record => record.Error).OfType<MrException>(),
            .. rolePlan.MapErrors,
        ];

        var isPartial = onlyClosing || (errors.Count > 0 && !input.SkipInvalid);
        if (isPartial)
        {
            var denying = UserPlan.DenyCarriers(before);
            wanted =
            [
                .. wanted
                    .Where(holder => Old(holder) is not null)
                    .Select(holder => SyncedGrants.Closing(Old(holder)!, holder, denying.Contains))
                    .Where(Differs),
            ];
        }
        var after = With(wanted).At(update.View.Now);
        RefuseIfTooMany(input, userPlan.Existing, after);

        HasPlan = true;
        CheckHierarchy(wanted, after);
        WarnOfLostMappings(wanted);
        WarnOfUnknownPrimaryGroups(memberships, after);
        if (wanted.Count > 0)
            update.Catalog = after;
        var describer = new SyncDescriber(before, after);
        var changes = wanted.SelectMany(holder =>
            describer.Describe(Old(holder), (HolderEntry)after.Of(holder).ById[holder.Id])
        );
        return new SyncResult([.. changes], errors, isPartial);
    }

    private HolderEntry? Old(HolderEntry holder) => (HolderEntry?)before.Of(holder).ById.GetValueOrDefault(holder.Id);

    private bool Differs(HolderEntry holder) =>
        Old(holder) is not { } old
        || (old.Name, old.Description, old.Link, (old as UserEntry)?.DisplayName)
            != (holder.Name, holder.Description, holder.Link, (holder as UserEntry)?.DisplayName)
        || !old.SyncedRoles().SequenceEqual(holder.SyncedRoles());

    /// <summary>Those that are renamed go first, so that two may swap their names.</summary>
    private Catalog With(List<HolderEntry> holders) =>
        holders.Aggregate(
            before.Remove(holders.Where(holder => Old(holder) is { } old && old.Name != holder.Name)),
            (catalog, holder) => catalog.Put(holder)
        );

    /// <summary>A record may come twice. If the two differ, neither is taken, but either can disable.</summary>
    private static IEnumerable<DirectoryRecord> WithoutRepeats(List<DirectoryRecord> records)
    {
        static object Contents(DirectoryRecord record) =>
            (
                record.Name,
                record.Disabled,
                record.Expiry,
                record.Error?.Id,
                Items.Of<Reference>([.. record.MemberOf ?? []]),
                Items.Of<Reference>([.. record.Members ?? []])
            );

        foreach (
            var same in records.GroupBy(record =>
                (record.IsGroup, record.Key ?? record.Address ?? record.Name.ToUpperInvariant())
            )
        )
        {
            var first = same.First();
            if (same.Skip(1).FirstOrDefault(other => !Contents(other).Equals(Contents(first))) is { } rival)
            {
                first.Fail(
                    ErrorId.MrInvalidArgument,
                    $"{rival.Place} has the same id or name, and says something else. Keep one of them."
                );
                first.Disabled = same.Any(record => record.Disabled);
            }
            yield return first;
        }
    }

    private static void RefuseIfEmpty(SyncInput input, Memberships memberships, List<MrException> nameless)
    {
        if (memberships.Users.Count == 0 && !input.Force)
            throw Errors.Invalid(
                nameless is [var first, ..]
                    ? $"The input has no users that can be read. {first.Message}"
                    : $"The input has no users, so everyone from the source '{input.Source}' would be disabled. "
                        + "Check it, or give -Force."
            );
    }

    /// <summary>
    /// Only the records of groups tell which are in which. Without them, a Deny on an outer group would be lost.
    /// </summary>
    private void RefuseIfWithoutGroups(SyncInput input, Memberships memberships)
    {
        bool IsNested(RoleEntry role) =>
            role.Link?.Source == input.Source
            && role.SyncedRoles().Any(parent => before.Roles[parent].Link is not null);
        if (
            !input.Force
            && memberships.Groups.TrueForAll(group => group.IsImplied)
            && before.Roles.Unordered.Any(IsNested)
        )
            throw Errors.Invalid(
                $"The source '{input.Source}' has nested groups, and the input has no groups, so it may be cut short. "
                    + "Give them too, or give -Force."
            );
    }

    private static void RefuseIfTooMany(SyncInput input, IReadOnlyList<UserEntry> existing, Catalog after)
    {
        var enabled = existing.Where(user => user.Enabled).ToList();
        var disabled = enabled.FindAll(user => !after.Users[user.Id].Enabled);
        if (5 * disabled.Count > enabled.Count && !input.Force)
            throw Errors.Invalid(
                $"The sync would disable {disabled.Count} of the {enabled.Count} enabled users of the source "
                    + $"'{input.Source}' "
                    + $"({Errors.List(disabled.Select(user => user.Name))}), which is more than a fifth, so "
                    + "nothing was changed. "
                    + "The input may be cut short. See the plan with -Force -WhatIf, and if it is right, give -Force."
            );
    }

    /// <summary>New links among roles may meet those that administrators made, in a cycle or in an exclusion.</summary>
    private void CheckHierarchy(List<HolderEntry> changed, Catalog after)
    {
        if (!changed.OfType<RoleEntry>().Any(role => role.GrantedRoles.Except(Old(role)?.GrantedRoles ?? []).Any()))
            return;
        var parents = after.Roles.Unordered.ToDictionary(role => role.Id, role => role.GrantedRoles.ToArray());
        if (new GroupCycles(parents).FirstCycle() is { } cycle)
            throw new MrException(
                ErrorId.MrCycle,
                $"The roles {Errors.List(after.Roles.NamesOf(cycle))} would include each other. "
                    + "Take away the -ParentRole that leads back."
            );
        if (after.Roles.Unordered.All(role => role.Excludes.IsEmpty))
            return;
        foreach (var holder in after.Holders)
            new RoleGraph(after).CheckSeparation(holder, update.View.Now);
    }

    private void WarnOfLostMappings(List<HolderEntry> changed)
    {
        foreach (var role in changed.OfType<RoleEntry>())
        {
            foreach (
                var lost in (Old(role)?.GrantedRoles ?? [])
                    .Except(role.GrantedRoles)
                    .Select(id => before.Roles[id])
                    .Where(parent => parent.Link is null)
            )
                update.Monitor.Warn(
                    $"The members of '{role.Name}' lose the role '{lost.Name}'. "
                        + "To keep it, give it in -RoleMap at every sync."
                );
        }
    }

    /// <summary>Active Directory leaves the primary group, nearly always Domain Users, out of MemberOf.</summary>
    private void WarnOfUnknownPrimaryGroups(Memberships memberships, Catalog after)
    {
        const string DomainUsers = "513";
        var group = memberships.Groups.Find(each => each.PrimaryId == DomainUsers);
        if (
            group is null
            || memberships.Users.Exists(user =>
                user.PrimaryId is not null || memberships.GroupsOf(user).Contains(group)
            )
        )
            return;
        if (after.Roles.Find(group.Name) is { } role && role.GrantedRules.Length + role.GrantedRoles.Length > 0)
            update.Monitor.Warn(
                $"No user is in '{role.Name}', since MemberOf leaves out primary groups. "
                    + "Ask for them with Get-ADUser -Properties PrimaryGroup."
            );
    }
}
