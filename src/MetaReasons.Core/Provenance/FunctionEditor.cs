using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Provenance;

/// <summary>Stores functions under names that rules can trust, which takes Admin.</summary>
internal sealed class FunctionEditor(Update update)
{
    public static IEnumerable<FunctionInfo> List(Access access, IReadOnlyList<NameFilter>? names)
    {
        access.Actor.Require(Right.Admin);
        var functions = access.Catalog.Of<FunctionEntry>();
        return NameFilter.Select(names, functions, name => functions.Find(name.Trim())).Select(entry => new FunctionInfo(entry.Name, entry.Query));
    }

    public string New(string name, string construct)
    {
        var catalog = update.Administered;
        var entry = new FunctionEntry(PolicyQuery.Store(construct, catalog, QueryForm.Construct, "a function")) { Id = catalog.NextId, Name = TraceFunction.CheckedName(name) };
        update.Catalog = catalog.Put(entry);
        return entry.Name;
    }

    public void Remove(string name)
    {
        var (catalog, entry) = (update.Administered, update.Administered.Of<FunctionEntry>().Get(name));
        var rules = catalog.Rules.Where(rule => rule.Restriction.Trace is not null && TraceNames.PatternOf(rule.Restriction).Functions.Contains(entry.Name, StringComparer.OrdinalIgnoreCase));
        if (rules.Select(rule => rule.Name).ToList() is { Count: > 0 } names)
            throw Errors.InUse($"The function '{entry.Name}' is named by the security rule {Errors.List(names)}. Remove or change the rule first.");
        update.Catalog = catalog.Remove(entry);
    }
}
