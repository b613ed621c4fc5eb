using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Provenance;

/// <summary>Keeps the names in Trace restrictions in step with the users and datasets that they stand for.</summary>
internal static class TraceRules
{
    /// <summary>The catalog with <paramref name="entry"/> put, and its new name in every pattern that had the old.</summary>
    public static Catalog PutRenaming<T>(this Catalog catalog, T entry)
        where T : ResourceEntry
    {
        if (catalog.Of<T>().Find(entry.Id) is not { } old || old.Name == entry.Name)
            return catalog.Put(entry);
        string Rename(string name) => name.Equals(old.Name, StringComparison.OrdinalIgnoreCase) ? entry.Name : name;
        return catalog.Rules.Where(rule => rule.Restriction.Trace is not null).Aggregate(catalog.Put(entry), (rest, rule) =>
        {
            var pattern = TraceNames.PatternOf(rule.Restriction);
            var renamed = entry is UserEntry ? pattern.Renamed(Rename, name => name) : pattern.Renamed(name => name, Rename);
            return rest.Put(rule with { Restriction = new Restriction(RestrictionKind.Trace) { Trace = renamed.ToString() } });
        });
    }

    public static void WarnOfUnknownNames(Update update, RuleEntry rule)
    {
        var (catalog, pattern) = (update.Catalog, TraceNames.PatternOf(rule.Restriction));
        Warn(update, rule, catalog.Of<UserEntry>(), pattern.Agents.Except([Actor.OwnerName], StringComparer.OrdinalIgnoreCase), "Check its spelling.");
        Warn(update, rule, catalog.Of<DatasetEntry>(), pattern.Locations, "Check its spelling.");
        Warn(update, rule, catalog.Of<FunctionEntry>(), pattern.Functions.Except([TraceFunction.Inferred], StringComparer.OrdinalIgnoreCase), "Until New-MrFunction defines it, anyone can use that name for a query of their own.");
    }

    private static void Warn<T>(Update update, RuleEntry rule, Table<T> known, IEnumerable<string> names, string remedy)
        where T : Entry
    {
        foreach (var name in names.Where(name => known.Find(name) is null))
        {
            var near = NearMiss.Of(name, known.Select(entry => entry.Name));
            update.Work.Warn($"The security rule '{rule.Name}' names '{name}', which is no {EntryKind.All[Table<T>.Index].Noun} of the store. {(near is null ? remedy : $"Did you mean '{near}'?")}");
        }
    }
}
