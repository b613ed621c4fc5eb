using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>The role hierarchy, and separation of duty over it.</summary>
internal readonly struct RoleGraph(Catalog catalog)
{
    /// <summary>The roles and all that they include.</summary>
    public IReadOnlyCollection<int> Including(IEnumerable<int> roles) => Hierarchy.Above(roles, Parents);

    /// <summary>
    /// The shortest chain of roles from one of <paramref name="starts"/> up to <paramref name="role"/>, or null.
    /// </summary>
    public List<int>? Path(IEnumerable<int> starts, int role) => Hierarchy.Path(starts, role, Parents);

    /// <summary>
    /// The roles that are picked, or else all of the user's, but for those that may not be active together.
    /// </summary>
    public IReadOnlyCollection<int> Activate(
        UserEntry user,
        IReadOnlyCollection<int> held,
        IReadOnlyList<string>? picked
    )
    {
        var self = this;
        var roles = catalog.Roles;
        if (picked is null)
        {
            var clashing = Clashes(held, role => role.ExcludesActive).Select(clash => clash.First.Id).ToHashSet();
            return clashing.Count == 0
                ? user.Roles
                : [.. user.Roles.Where(role => !clashing.Overlaps(self.Including([role])))];
        }
        List<int> active =
        [
            .. picked.Select(name =>
                roles.Find(name.Trim()) is { } role && held.Contains(role.Id)
                    ? role.Id
                    : throw Errors.Denied(
                        $"The user '{user.Name}' does not hold a role named '{name}'. Pick among the roles that they hold."
                    )
            ),
        ];
        foreach (var (first, second) in Clashes(Including(active), role => role.ExcludesActive))
            throw new MrException(
                ErrorId.MrSeparationOfDuty,
                $"The roles '{first.Name}' and '{second.Name}' may not be active together. Pick one of them with -ActiveRole."
            );
        return active;
    }

    /// <summary>
    /// The largest sets of the held roles that may be active together; null if there are too many to list.
    /// </summary>
    public List<int[]>? LargestPicks(IReadOnlyCollection<int> held)
    {
        const int MostContested = 10;

        var self = this;
        var clashing = Clashes(held, role => role.ExcludesActive).Select(clash => clash.First.Id).ToHashSet();
        int[] contested = [.. held.Where(role => clashing.Overlaps(self.Including([role])))];
        if (contested.Length > MostContested)
            return null;

        int[] Picked(int chosen) => [.. held.Except(contested), .. contested.Where((_, at) => (chosen >> at & 1) == 1)];
        var allowed = Enumerable
            .Range(0, 1 << contested.Length)
            .Where(chosen => !self.Clashes(self.Including(Picked(chosen)), role => role.ExcludesActive).Any())
            .ToList();
        return
        [
            .. allowed
                .Where(chosen => !allowed.Exists(other => other != chosen && (other & chosen) == chosen))
                .Select(Picked),
        ];
    }

    /// <summary>Refuses a user or role that includes two roles that exclude each other.</summary>
    public void CheckSeparation(HolderEntry holder)
    {
        var held = Including(holder is RoleEntry ? [holder.Id] : holder.Roles);
        foreach (var (first, second) in Clashes(held, role => role.Excludes))
        {
            throw new MrException(
                ErrorId.MrSeparationOfDuty,
                $"The {EntryKind.Of(holder).Noun} '{holder.Name}' would hold both '{first.Name}' and '{second.Name}', which exclude each other. Take one of them away first."
            );
        }
    }

    private IEnumerable<int> Parents(int role) => catalog.Roles[role].Roles;

    private IEnumerable<(RoleEntry First, RoleEntry Second)> Clashes(
        IReadOnlyCollection<int> held,
        Func<RoleEntry, ImmutableArray<int>> excluded
    )
    {
        var roles = catalog.Roles;
        return from id in held
            let role = roles[id]
            from other in excluded(role)
            where held.Contains(other)
            select (role, roles[other]);
    }
}
