using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.Features.Provenance;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Completion;

/// <summary>Candidates for tab completion. It offers nothing that the user could not list.</summary>
internal sealed class Completer(UserView view)
{
    private const int MostTerms = 200;

    public IEnumerable<string> Datasets() => view.KnownDatasets().Select(dataset => dataset.Name);

    public IEnumerable<string> Prefixes() => new PrefixReader(view).Get().Select(prefix => prefix.Name);

    public IEnumerable<string> Metatheories() => NamesOf(new MetatheoryReader(view).Known);

    public IEnumerable<string> Users() => NamesOf(new SecurityReader(view).KnownUsers);

    public IEnumerable<string> Roles() =>
        view.Actor.IsAdmin ? NamesOf(view.Catalog.Roles) : view.Catalog.Roles.NamesOf(view.Actor.HeldRoles);

    public IEnumerable<string> Policies() => view.Actor.IsAdmin ? NamesOf(view.Catalog.Policies) : [];

    public IEnumerable<string> Rules() => view.Actor.IsAdmin ? NamesOf(view.Catalog.Rules) : [];

    public IEnumerable<string> SecurityClasses() => view.Actor.IsAdmin ? NamesOf(view.Catalog.SecurityClasses) : [];

    public IEnumerable<string> ProvenanceTypes() =>
        new ProvenanceTypes(view.Catalog).Get(null).Select(type => type.Name);

    public IEnumerable<string> Versions() => view.Actor.Has(Right.History) ? NamesOf(view.Catalog.Versions) : [];

    /// <summary>Before a colon is typed, prefixes and bare words; after it, that prefix's terms.</summary>
    public IEnumerable<string> Terms(string typed)
    {
        var map = view.Catalog.PrefixMap;
        var hasPrefix = typed.Contains(':');
        var (prefix, start) = typed.Split(':', 2) is [var before, var after] ? (before, after) : ("", typed);
        var names = map.Namespaces.TryGetValue(prefix, out var space)
            ? LocalNames(space)
                .Where(local => local.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                .Where(local => hasPrefix || !local.AsSpan().ContainsAny(":%#"))
                .Select(local => hasPrefix ? $"{prefix}:{local}" : local)
            : [];
        var prefixes = hasPrefix
            ? []
            : Prefixes()
                .Where(name => name.Length > 0 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                .Select(name => name + ":");
        return prefixes.Concat(names.Order(StringComparer.OrdinalIgnoreCase)).Take(MostTerms);
    }

    /// <summary>A restriction's keywords, and after one that takes a list, its terms.</summary>
    public IEnumerable<string> Restrictions(string typed)
    {
        var wordStart = typed.LastIndexOfAny([' ', ',']) + 1;
        if (wordStart == 0)
            return Enum.GetNames<RestrictionKind>();

        var (head, word) = (typed[..wordStart], typed[wordStart..]);
        var earlier = head.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (
            earlier is not [var first, ..]
            || first.ToUpperInvariant() is "QUERY" or "TRACE" or "SCHEMA" or "REPOSITORY"
        )
            return [];
        var takesTerm =
            earlier[^1].EndsWith(',') || Restriction.PartNames.Contains(earlier[^1], StringComparer.OrdinalIgnoreCase);
        return (takesTerm ? Terms(word) : Restriction.PartNames).Select(next => head + next);
    }

    private static IEnumerable<string> NamesOf(IEnumerable<Entry> entries) => entries.Select(entry => entry.Name);

    /// <summary>The local names of the built-in and readable IRIs in a namespace.</summary>
    private IEnumerable<string> LocalNames(string space) =>
        Vocabulary
            .Iris()
            .OfType<string>()
            .Union(new StatementReader(view).Iris())
            .Where(iri => iri.Length > space.Length && iri.StartsWith(space, StringComparison.Ordinal))
            .Select(iri => iri[space.Length..]);
}
