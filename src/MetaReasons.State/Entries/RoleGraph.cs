using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>The role hierarchy, and separation of duty over it.</summary>
internal readonly struct RoleGraph(Catalog catalog)
{
    /// <summary>The roles and all that they include.</summary>
    public IReadOnlyCollection<int> Including(IEnumerable<int> roles) => Hierarchy.Above(roles, Parents);

    /// <summary>The roles and all that include them.</summary>
    public HashSet<int> Below(IEnumerable<int> roles)
    {
        var children = catalog
            .Roles.Unordered.SelectMany(role => role.Roles, (role, parent) => (Parent: parent, role.Id))
            .ToLookup(link => link.Parent, link => link.Id);
        return [.. Hierarchy.Above(roles, id => children[id])];
    }

    /// <summary>
    /// The shortest chain of roles from one of <paramref name="starts"/> up to <paramref name="role"/>, or null.
    /// </summary>
    public List<int>? Path(IEnumerable<int> starts, int role) => Hierarchy.Path(starts, role, Parents);

    /// <summary>
    /// The active roles: those that are picked, or with no pick, all of the user's roles except those that may not be
    /// active together.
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
            var clashing = ClashingWhenActive(held);
            return clashing.Count == 0
                ? user.Roles
                : [.. user.Roles.Where(role => !clashing.Overlaps(self.Including([role])))];
        }
        List<int> active = [];
        foreach (var name in picked)
        {
            var role = roles.Find(name.Trim());
            if (role is null || !held.Contains(role.Id))
                throw Errors.Denied(
                    $"The user '{user.Name}' does not hold a role named '{name}'. Pick among the roles that they hold."
                );
            active.Add(role.Id);
        }
        if (FirstClash(Including(active), role => role.ExcludesActive) is { } clash)
        {
            throw new MrException(
                ErrorId.MrSeparationOfDuty,
                $"The roles '{clash.First.Name}' and '{clash.Second.Name}' may not be active together. "
                    + "Pick one of them with -ActiveRole."
            );
        }
        return active;
    }

    /// <summary>
    /// The largest sets of the held roles that may be active together; null if there are too many to list.
    /// </summary>
    public List<int[]>? LargestPicks(IReadOnlyCollection<int> held)
    {
        const int MostContested = 10;

        var self = this;
        var clashing = ClashingWhenActive(held);
        int[] contested = [.. held.Where(role => clashing.Overlaps(self.Including([role])))];
        if (contested.Length > MostContested)
            return null;

        // A choice has one bit for each contested role. The other roles are in every pick.
        int[] Picked(int choice) =>
            [.. held.Except(contested), .. contested.Where((_, bit) => (choice >> bit & 1) == 1)];
        bool IsAllowed(int choice) => !self.Clashes(self.Including(Picked(choice)), role => role.ExcludesActive).Any();

        var allowed = Enumerable.Range(0, 1 << contested.Length).Where(IsAllowed).ToList();
        bool IsLargest(int choice) => !allowed.Exists(other => other != choice && (other & choice) == choice);
        return [.. allowed.Where(IsLargest).Select(Picked)];
    }

    /// <summary>
    /// Refuses a user or role that includes two roles that exclude each other, now or once a grant starts.
    /// </summary>
    public void CheckSeparation(HolderEntry holder, DateTimeOffset now)
    {
        foreach (var time in holder.TurningPoints.Where(point => point > now).Append(now))
            CheckSeparation(holder, Including(holder is RoleEntry ? [holder.Id] : holder.At(time).Roles));
    }

    /// <summary>The Deny rules that come with a role, from it or from those above it.</summary>
    public IEnumerable<RuleEntry> DeniesOf(int role)
    {
        var (roles, rules) = (catalog.Roles, catalog.Rules);
        return Including([role])
            .SelectMany(id => roles[id].GrantedRules)
            .Select(id => rules[id])
            .Where(rule => rule.Effect == Effect.Deny);
    }

    private void CheckSeparation(HolderEntry holder, IReadOnlyCollection<int> held)
    {
        if (FirstClash(held, role => role.Excludes) is { } clash)
        {
            throw new MrException(
                ErrorId.MrSeparationOfDuty,
                $"The {EntryKind.Of(holder).Noun} '{holder.Name}' would hold both '{clash.First.Name}' and "
                    + $"'{clash.Second.Name}', which exclude each other. Take one of them away first."
            );
        }
    }

    private IEnumerable<int> Parents(int role) => catalog.Roles[role].Roles;

    /// <summary>The held roles that may not be active together with another held role.</summary>
    private HashSet<int> ClashingWhenActive(IReadOnlyCollection<int> held) =>
        [.. Clashes(held, role => role.ExcludesActive).Select(clash => clash.First.Id)];

    private Clash? FirstClash(IReadOnlyCollection<int> held, Func<RoleEntry, ImmutableArray<int>> excluded) =>
        Clashes(held, excluded).FirstOrDefault();

    private IEnumerable<Clash> Clashes(IReadOnlyCollection<int> held, Func<RoleEntry, ImmutableArray<int>> excluded)
    {
        var roles = catalog.Roles;
        return from id in held
            let role = roles[id]
            from other in excluded(role)
            where held.Contains(other)
            select new Clash(role, roles[other]);
    }

    /// <summary>Two held roles of which the first excludes the second.</summary>
    private sealed record Clash(RoleEntry First, RoleEntry Second);
}
