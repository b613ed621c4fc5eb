using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Traces;

/// <summary>Stores functions under names that rules can trust, which takes Admin.</summary>
internal sealed class FunctionEditor(Update update)
{
    public static IEnumerable<FunctionInfo> List(UserView view, IReadOnlyList<NameFilter>? names)
    {
        view.Actor.Require(Right.Admin);
        var functions = view.Catalog.Of<FunctionEntry>();
        return NameFilter
            .Select(names, functions, name => functions.Find(name.Trim()))
            .Select(entry => new FunctionInfo(entry.Name, entry.Query));
    }

    public string New(string name, string construct)
    {
        var catalog = update.CatalogForAdmin;
        var entry = new FunctionEntry(PolicyQuery.Store(construct, catalog, QueryForm.Construct, "a function"))
        {
            Id = catalog.NextId,
            Name = TraceFunction.CheckedName(name),
        };
        update.Catalog = catalog.Put(entry);
        return entry.Name;
    }

    public void Remove(string name) =>
        update.Catalog = update.CatalogForAdmin.Remove(update.CatalogForAdmin.Of<FunctionEntry>().Get(name));
}
