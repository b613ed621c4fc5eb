using MetaReasons.State.Entries;

namespace MetaReasons.Features.Directories;

/// <summary>
/// Lays groups that contain each other onto roles, which may not. Whoever is in one group of a cycle is in all of them.
/// So its first role, the hub, includes the others, and a member of any of them gets the hub too.
/// </summary>
internal sealed class GroupCycles
{
    private readonly Dictionary<int, int> hubOf = [];
    private readonly ILookup<int, int> cycleOf;

    /// <param name="parents">For each role, those that it would include.</param>
    public GroupCycles(IReadOnlyDictionary<int, int[]> parents)
    {
        // Kosaraju: against the links, in reverse order of finishing, each search finds exactly one component.
        var children = parents
            .SelectMany(role => role.Value, (role, parent) => (Parent: parent, Child: role.Key))
            .ToLookup(link => link.Parent, link => link.Child);
        foreach (var start in InOrderOfFinishing(parents).Reverse<int>().Where(role => !hubOf.ContainsKey(role)))
        {
            var component = Hierarchy.Above([start], role => children[role].Where(child => !hubOf.ContainsKey(child)));
            var hub = component.Min();
            foreach (var role in component)
                hubOf[role] = hub;
        }
        cycleOf = hubOf.ToLookup(each => each.Value, each => each.Key);
    }

    /// <summary>The roles that a user, or with its id a role, is given for being in these groups.</summary>
    public IEnumerable<int> RolesFor(IEnumerable<int> groups, int? role = null)
    {
        var own = role is { } id ? HubOf(id) : (int?)null;
        var outside = groups.Where(group => HubOf(group) != own).SelectMany(group => new[] { group, HubOf(group) });
        return (
            role == own && own is { } hub ? outside.Concat(cycleOf[hub].Where(other => other != hub)) : outside
        ).Distinct();
    }

    /// <summary>The roles of some cycle; null if there is none.</summary>
    public IEnumerable<int>? FirstCycle() => cycleOf.FirstOrDefault(cycle => cycle.Count() > 1);

    private int HubOf(int role) => hubOf.GetValueOrDefault(role, role);

    /// <summary>A depth-first search with a stack of its own, since groups may nest thousands deep.</summary>
    private static List<int> InOrderOfFinishing(IReadOnlyDictionary<int, int[]> parents)
    {
        List<int> finished = [];
        HashSet<int> seen = [];
        var path = new Stack<(int Role, int Next)>();
        foreach (var root in parents.Keys.Where(seen.Add))
        {
            path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                var above = parents.GetValueOrDefault(top.Role, []);
                if (top.Next == above.Length)
                {
                    finished.Add(top.Role);
                    continue;
                }
                path.Push((top.Role, top.Next + 1));
                if (seen.Add(above[top.Next]))
                    path.Push((above[top.Next], 0));
            }
        }
        return finished;
    }
}
