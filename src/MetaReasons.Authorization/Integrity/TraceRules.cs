using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>Keeps the names in Trace restrictions in step with the users and datasets that they stand for.</summary>
internal static class TraceRules
{
    /// <summary>
    /// The next catalog, in which the rules that it takes over from the state have the new name of whatever it renames.
    /// </summary>
    public static Catalog FollowRenames(Snapshot state, Catalog next)
    {
        var agents = Renames<UserEntry>(state, next);
        var locations = Renames<DatasetEntry>(state, next);
        if (agents.Count + locations.Count == 0)
            return next;

        string Agent(string name) => agents.GetValueOrDefault(name, name);
        string Location(string name) => locations.GetValueOrDefault(name, name);

        var unchanged = Of(next).Where(rule => ReferenceEquals(rule, state.Catalog.Rules.Find(rule.Id)));
        var renamed = unchanged.Select(rule => rule with { Restriction = Renamed(rule.Restriction, Agent, Location) });
        return renamed.Aggregate(next, (catalog, rule) => catalog.Put(rule));
    }

    /// <summary>A catalog that has the rules of an earlier one, with their patterns in its own names.</summary>
    public static Catalog FollowSince(Catalog then, Snapshot next) =>
        Of(next.Catalog)
            .Aggregate(next.Catalog, (rest, rule) => rest.Put(rule with { Restriction = InNamesOf(next, rule, then) }));

    /// <summary>
    /// The restriction of a rule of another catalog, with the names that its users and datasets have in the state.
    /// </summary>
    public static Restriction InNamesOf(Snapshot state, RuleEntry rule, Catalog from)
    {
        string Follow<T>(string name)
            where T : Entry
        {
            if (from.Of<T>().Find(name) is not { } old)
                return name;
            var entry = state.Catalog.Of<T>().Find(old.Id) ?? state.Store.History.LastEntry(old.Id);
            return entry is not null && entry.Name != old.Name ? entry.Name : name;
        }

        return rule.Restriction.Trace is null
            ? rule.Restriction
            : Renamed(rule.Restriction, Follow<UserEntry>, Follow<DatasetEntry>);
    }

    public static IEnumerable<RuleEntry> Of(Catalog catalog) =>
        catalog.Rules.Where(rule => rule.Restriction.Trace is not null);

    /// <summary>True if the rule's pattern has the name of a user, dataset or function.</summary>
    public static bool Names(RuleEntry rule, Entry entry)
    {
        var pattern = TraceNames.PatternOf(rule.Restriction);
        var names = entry switch
        {
            UserEntry => pattern.Agents,
            DatasetEntry => pattern.Locations,
            _ => pattern.Functions,
        };
        return names.Contains(entry.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The old and new names. One that comes back from the past has gone by its last name meanwhile.</summary>
    private static Dictionary<string, string> Renames<T>(Snapshot state, Catalog next)
        where T : Entry
    {
        Dictionary<string, string> renames = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (before, after) in next.Of<T>().ChangedSince(state.Catalog.Of<T>()))
        {
            var old = before ?? (after!.Id < state.Catalog.NextId ? state.Store.History.LastEntry(after.Id) : null);
            if (old is not null && after is not null && old.Name != after.Name)
                renames[old.Name] = after.Name;
        }
        return renames;
    }

    private static Restriction Renamed(
        Restriction restriction,
        Func<string, string> agent,
        Func<string, string> location
    ) => new(RestrictionKind.Trace) { Trace = TraceNames.PatternOf(restriction).Renamed(agent, location).ToString() };
}
