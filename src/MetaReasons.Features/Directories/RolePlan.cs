using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Directories;

/// <summary>The roles of a source as its groups would have them.</summary>
internal sealed class RolePlan
{
    private readonly Catalog catalog;
    private readonly string source;
    private readonly Memberships memberships;
    private readonly SourceEntries<RoleEntry> entries;
    private readonly Dictionary<DirectoryRecord, RoleEntry> roles = [];
    private readonly HashSet<string> takenNames;
    private readonly GroupCycles cycles;
    private readonly Dictionary<int, int[]> groupParents;
    private readonly ILookup<DirectoryRecord, int> mapped;
    private readonly ProgressMonitor monitor;

    public RolePlan(Catalog catalog, SyncInput input, Memberships memberships, ProgressMonitor monitor)
    {
        (this.catalog, this.memberships, this.monitor) = (catalog, memberships, monitor);
        source = input.Source;
        entries = new SourceEntries<RoleEntry>(catalog, source, memberships.Groups);
        takenNames = new(catalog.Roles.Unordered.Select(role => role.Name), StringComparer.OrdinalIgnoreCase);
        NextId = catalog.NextId;

        // A name that is given up is free only at the next sync, so no group takes over what another was just called.
        foreach (var group in memberships.Groups)
        {
            if (Named(group) is { } role)
                roles[group] = role;
        }
        Frozen = [.. roles.Where(each => each.Key.Error is not null).Select(each => each.Value.Id)];
        groupParents = roles.ToDictionary(each => each.Value.Id, each => ParentsOf(each.Key, each.Value));
        cycles = new GroupCycles(groupParents);
        mapped = input
            .RoleMap.SelectMany(entry => Mapped(entry.Key, entry.Value))
            .ToLookup(each => each.Group, each => each.Role);
    }

    /// <summary>The first id that no role has taken.</summary>
    public int NextId { get; private set; }

    /// <summary>The roles whose records have failed. They keep their members, and gain none.</summary>
    public HashSet<int> Frozen { get; }

    /// <summary>What is wrong with -RoleMap.</summary>
    public List<MrException> MapErrors { get; } = [];

    public IEnumerable<RoleEntry> Roles()
    {
        foreach (var (group, role) in roles)
        {
            var parents = cycles.RolesFor(groupParents[role.Id], role.Id).Union(mapped[group]);
            yield return SyncedGrants.Set(role, parents, source);
        }
        foreach (var gone in entries.Gone)
        {
            if (!gone.Link!.Disabled && !gone.GrantedRules.IsEmpty)
                monitor.Warn(
                    $"The group of the role '{gone.Name}' has gone, so its rules bind none of its former "
                        + $"members. A new group of that name will {(gone.Link.Key is null ? "" : "not ")}have them."
                );
            yield return SyncedGrants.Set(gone, [], source) with
            {
                Link = gone.Link with { Disabled = true },
            };
        }
    }

    /// <summary>The roles that a user is given.</summary>
    public IEnumerable<int> RolesFor(DirectoryRecord user, UserEntry? old) => cycles.RolesFor(GroupRoles(user, old));

    private IEnumerable<int> GroupRoles(DirectoryRecord member, HolderEntry? old) =>
        memberships
            .GroupsOf(member)
            .Where(group => group.Error is null)
            .Select(group => roles[group].Id)
            .Concat(old?.SyncedRoles().Where(Frozen.Contains) ?? []);

    /// <summary>A group whose own record does not tell stays in the groups that it was in.</summary>
    private int[] ParentsOf(DirectoryRecord group, RoleEntry role)
    {
        var isUntold = group.Error is not null || (group.MemberOf is null && group.Members is null);
        var present = isUntold
            ? role.SyncedRoles().Where(id => catalog.Roles[id].Link is not null && Present.Contains(id))
            : [];
        return [.. group.Error is null ? GroupRoles(group, role).Union(present) : present];
    }

    private HashSet<int> Present => field ??= [.. roles.Values.Select(role => role.Id)];

    /// <summary>The group's role under today's name. Null for a new group that has failed.</summary>
    private RoleEntry? Named(DirectoryRecord group)
    {
        var old = entries.For(group);
        var wanted = string.Join(' ', group.Name.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries));
        if (wanted.Length == 0 || wanted.Any(c => char.IsControl(c) || c == '\uFFFD'))
            group.Fail(
                ErrorId.MrInvalidArgument,
                "Its name is empty, or holds a control character or one that was not decoded."
            );
        if (group.Error is not null)
            return old;

        var keepsName =
            old is not null
            && (
                (group.IsImplied && (group.Key is null || group.Key == group.Name))
                || (old.Link!.Name ?? old.Name) == group.Name
            );
        var name = keepsName ? old!.Name : FreeName(wanted, old);
        var link = new SourceLink(source)
        {
            Key = group.Key ?? old?.Link!.Key,
            Address = group.Address ?? old?.Link!.Address,
            Name = keepsName ? old!.Link!.Name ?? group.Name : group.Name,
        };
        var role = old
            ?? new RoleEntry([], [], [], [])
            {
                Id = NextId,
                Name = name,
                Iri = FreeIri(group, NextId++),
            };
        return role with { Name = name, Link = link, Description = Names.Text(group.Description, role.Description) };
    }

    private string FreeName(string wanted, RoleEntry? old)
    {
        if (wanted.Equals(old?.Name, StringComparison.OrdinalIgnoreCase) || takenNames.Add(wanted))
            return wanted;
        var name = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{wanted}@{source}{(number > 1 ? $"-{number}" : "")}")
            .First(takenNames.Add);
        monitor.Warn(
            $"Another role is named '{wanted}', so the group's role is '{name}'. "
                + "A group reaches an existing role only through -RoleMap."
        );
        return name;
    }

    /// <summary>Policies know a role by its IRI, so a group must not be able to choose one by its name.</summary>
    private string FreeIri(DirectoryRecord group, int id)
    {
        var iri =
            $"{catalog.Namespace}group-{Uri.EscapeDataString(source)}-{Uri.EscapeDataString(group.Key ?? $"{id}")}";
        return catalog.Roles.FindIri(iri) is null ? iri : $"{iri}-{id}";
    }

    private IEnumerable<(DirectoryRecord Group, int Role)> Mapped(string key, string[] targets)
    {
        var groups = memberships.GroupsNamed(key);
        if (groups.Count == 0)
            monitor.Warn($"-RoleMap names the group '{key}', which is not in the input.");
        foreach (var target in targets)
        {
            var role = catalog.Roles.Find(target.Trim());
            if (role is null || role.Link is not null)
            {
                var missing = NamedEntries<RoleEntry>.NotFound(target, catalog.Roles.Select(each => each.Name));
                MapErrors.Add(
                    role is null
                        ? missing
                        : Errors.Invalid(
                            $"-RoleMap names '{role.Name}', the role of a group. Nest the groups in the directory."
                        )
                );

                // A typo must not take away the role that was meant, which may carry a Deny.
                foreach (var group in groups.Where(roles.ContainsKey))
                {
                    foreach (var had in roles[group].SyncedRoles().Where(id => catalog.Roles[id].Link is null))
                        yield return (group, had);
                }
                continue;
            }

            // Anyone who can name a group could make a namesake, so only the one that has the role keeps it.
            if (groups.Count > 1)
                MapErrors.Add(
                    Errors.Invalid(
                        $"-RoleMap names '{key}', and several groups have that name. Give its id or distinguished name."
                    )
                );
            foreach (var group in groups.Where(roles.ContainsKey))
            {
                if ((groups.Count == 1 && group.Error is null) || roles[group].IsGranted(role.Id))
                    yield return (group, role.Id);
            }
        }
    }
}
