using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>
/// Lists prefixes. One may have come from a hidden file, so a user without Admin is shown only those of terms that they
/// can see.
/// </summary>
internal sealed class PrefixReader(UserView view)
{
    public IEnumerable<PrefixInfo> Get(IReadOnlyList<NameFilter>? names = null)
    {
        var known = Known();
        return NameFilter
            .Select(names, known, name => known.Find(prefix => prefix.Name == PrefixEditor.NameOf(name)))
            .Select(prefix => new PrefixInfo(prefix.Name, prefix.Namespace));
    }

    private List<PrefixEntry> Known()
    {
        var catalog = view.Catalog;
        if (view.Actor.IsAdmin)
            return [.. catalog.Prefixes];
        var used = new StatementReader(view)
            .Iris()
            .Select(iri => catalog.PrefixMap.Shorten(iri).Split(':')[0])
            .ToHashSet();
        return
        [
            .. catalog.Prefixes.Where(prefix =>
                prefix.Name.Length == 0 || BuiltInNames.Prefixes.ContainsKey(prefix.Name) || used.Contains(prefix.Name)
            ),
        ];
    }
}
