using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Data;

/// <summary>Candidates for tab completion. It offers nothing that the user could not list.</summary>
internal sealed class Completer(Access access)
{
    private const int MostTerms = 200;

    public IEnumerable<string> Datasets() => access.Datasets(null).Select(dataset => dataset.Name);

    public IEnumerable<string> Prefixes() => new PrefixReader(access).Get().Select(prefix => prefix.Name);

    public IEnumerable<string> Metatheories() => NamesOf(new Meta.MetatheoryReader(access).Known);

    public IEnumerable<string> Users() => NamesOf(new SecurityReader(access).KnownUsers);

    public IEnumerable<string> Roles() => access.Actor.IsAdmin ? NamesOf(access.Catalog.Roles) : access.Catalog.Roles.NamesOf(access.Actor.HeldRoles);

    public IEnumerable<string> Policies() => access.Actor.IsAdmin ? NamesOf(access.Catalog.Policies) : [];

    public IEnumerable<string> Rules() => access.Actor.IsAdmin ? NamesOf(access.Catalog.Rules) : [];

    public IEnumerable<string> SecurityClasses() => access.Actor.IsAdmin ? NamesOf(access.Catalog.SecurityClasses) : [];

    public IEnumerable<string> ProvenanceTypes() => new Provenance.ProvenanceTypes(access.Catalog).Get(null).Select(type => type.Name);

    public IEnumerable<string> Versions() => access.Actor.Has(Right.History) ? NamesOf(access.Catalog.Versions) : [];

    /// <summary>Before a colon is typed, prefixes and bare words; after it, that prefix's terms.</summary>
    public IEnumerable<string> Terms(string typed)
    {
        var map = access.Catalog.PrefixMap;
        var hasPrefix = typed.Contains(':');
        var (prefix, start) = typed.Split(':', 2) is [var before, var after] ? (before, after) : ("", typed);
        var names = !map.Namespaces.TryGetValue(prefix, out var space) ? [] : Vocabulary.Iris().OfType<string>()
            .Union(new StatementReader(access).Iris())
            .Where(iri => iri.Length > space.Length && iri.StartsWith(space, StringComparison.Ordinal))
            .Select(iri => iri[space.Length..])
            .Where(local => local.StartsWith(start, StringComparison.OrdinalIgnoreCase) && (hasPrefix || !local.AsSpan().ContainsAny(":%#")))
            .Select(local => hasPrefix ? $"{prefix}:{local}" : local);
        var prefixes = hasPrefix ? [] : Prefixes().Where(name => name.Length > 0 && name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)).Select(name => name + ":");
        return prefixes.Concat(names.Order(StringComparer.OrdinalIgnoreCase)).Take(MostTerms);
    }

    private static IEnumerable<string> NamesOf(IEnumerable<Entry> entries) => entries.Select(entry => entry.Name);
}
