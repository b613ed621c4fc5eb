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

    public void Remove(string name) => update.Catalog = update.Administered.Remove(update.Administered.Of<FunctionEntry>().Get(name));
}
