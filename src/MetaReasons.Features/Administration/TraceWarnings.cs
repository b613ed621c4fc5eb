using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Administration;

/// <summary>Warns of names in a Trace restriction that stand for nothing in the store.</summary>
internal static class TraceWarnings
{
    public static void WarnOfUnknownNames(Update update, RuleEntry rule)
    {
        var catalog = update.Catalog;
        var pattern = TraceNames.PatternOf(rule.Restriction);
        Warn(
            update,
            rule,
            catalog.Of<UserEntry>(),
            pattern.Agents.Except([Actor.OwnerName], StringComparer.OrdinalIgnoreCase),
            "Check its spelling."
        );
        Warn(update, rule, catalog.Of<DatasetEntry>(), pattern.Locations, "Check its spelling.");
        Warn(
            update,
            rule,
            catalog.Of<FunctionEntry>(),
            pattern.Functions.Except([StoredTrace.Inferred], StringComparer.OrdinalIgnoreCase),
            "Until New-MrFunction defines it, anyone can use that name for a query of their own."
        );
    }

    private static void Warn<T>(
        Update update,
        RuleEntry rule,
        NamedEntries<T> known,
        IEnumerable<string> names,
        string remedy
    )
        where T : Entry
    {
        foreach (var name in names.Where(name => known.Find(name) is null))
        {
            var near = NearMiss.Of(name, known.Select(entry => entry.Name));
            var noun = EntryKind.All[NamedEntries<T>.Index].Noun;
            var advice = near is null ? remedy : $"Did you mean '{near}'?";
            update.Monitor.Warn(
                $"The security rule '{rule.Name}' names '{name}', which is no {noun} of the store. {advice}"
            );
        }
    }
}
