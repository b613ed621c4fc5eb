using System.Collections.Immutable;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Committing;

/// <summary>
/// Puts the change of an entry into words. The audit trail is made from the catalog's differences, so no writer can
/// forget it.
/// </summary>
internal static class ChangeDescriber
{
    private const int MostAssertions = 1000;

    /// <summary>The lines of the audit trail for one update, each with the id of the entry that it is about.</summary>
    public static IEnumerable<(int Entry, AuditKind Kind, string Target, string Message)> Describe(
        ChangeSet changes,
        Catalog before,
        Snapshot after
    )
    {
        foreach (var change in changes.Entries)
        {
            var entry = change.After ?? change.Before!;
            if (Describe(change, before, after.Catalog) is not var (target, message))
                continue;
            var kind = entry is AxiomsEntry ? AuditKind.MetaChange : AuditKind.SecurityChange;
            if (
                entry is TokenEntry token
                && (after.Catalog.Users.Find(token.User) ?? before.Users.Find(token.User)) is { } user
            )
                yield return (user.Id, kind, user.Name, message);
            else
                yield return (entry.Id, kind, target, message);
        }

        if (!changes.Contents.TryGetValue(DatasetEntry.MetaId, out var assertions))
            yield break;
        foreach (var (target, message) in Describe(assertions, after))
            yield return (DatasetEntry.MetaId, AuditKind.MetaChange, target, message);
    }

    /// <summary>Null for a change that has no bearing on access.</summary>
    private static (string Target, string Message)? Describe(EntryChange change, Catalog before, Catalog after)
    {
        var entry = change.After ?? change.Before!;
        if (entry is not (ResourceEntry or RuleEntry or AxiomsEntry or FunctionEntry or TokenEntry))
            return null;
        var subject = $"the {EntryKind.Of(entry).Noun} '{entry.Name}'";
        var old = Facets(change.Before, before);
        var now = Facets(change.After, after);
        var parts = string.Join(
            "; ",
            old.Keys.Union(now.Keys)
                .Select(name => Difference(name, old.GetValueOrDefault(name), now.GetValueOrDefault(name)))
                .OfType<string>()
        );
        var verb =
            change.Before is null ? "Created"
            : change.After is null ? "Removed"
            : "Changed";
        if (change is { Before: { } former, After: not null } && former.Name != entry.Name)
        {
            verb = "Renamed";
            subject = $"the {EntryKind.Of(entry).Noun} '{former.Name}' to '{entry.Name}'";
        }
        return (entry.Name, $"{verb} {subject}{(parts.Length > 0 ? ": " + parts : "")}.");
    }

    /// <summary>
    /// A line for each assertion of the meta level that came or went, or one for them all where they are many.
    /// </summary>
    private static IEnumerable<(string Target, string Message)> Describe(ContentChange change, Snapshot after)
    {
        var map = after.Catalog.PrefixMap;
        string Name(int id) => map.Shorten(after.Terms.Decode(id));
        IEnumerable<(string, string)> Lines(string verb, Graph graph)
        {
            if (graph.Count > MostAssertions)
                return [(DatasetEntry.MetaName, $"{verb} {graph.Count} assertions.")];
            return from triple in graph.All()
                let target = after.DatasetWithId(triple.S)?.Name ?? Name(triple.S)
                select (target, $"{verb} the assertion '{Name(triple.S)} {Name(triple.P)} {Name(triple.O)}'.");
        }
        return Lines("Removed", change.Removed).Concat(Lines("Added", change.Added));
    }

    private static string? Difference(string name, object? old, object? now)
    {
        if (old is Dictionary<int, Member> || now is Dictionary<int, Member>)
        {
            var had = old as Dictionary<int, Member> ?? [];
            var has = now as Dictionary<int, Member> ?? [];
            List<string> steps =
            [
                .. has.ExceptBy(had.Keys, each => each.Key).Select(each => $"+{each.Value}"),
                .. had.ExceptBy(has.Keys, each => each.Key).Select(each => $"-{each.Value.Name}"),
                .. from each in has
                where had.TryGetValue(each.Key, out var was) && was.Terms != each.Value.Terms
                select $"{each.Value.Name} now ({each.Value.Terms ?? "without limit"})",
            ];
            return steps.Count == 0 ? null : $"{name} {string.Join(", ", steps)}";
        }
        if (Equals(old, now))
            return null;
        if ((old ?? now) is Secret)
            return $"{name} {(now is null ? "removed" : "set")}";
        if (old is null)
            return $"{name} {now}";
        return now is null ? $"{name} was {old}" : $"{name} {old} -> {now}";
    }

    private static Dictionary<string, object?> Facets(Entry? entry, Catalog catalog)
    {
        Dictionary<string, object?> facets = entry switch
        {
            UserEntry user => new()
            {
                ["roles"] = Granted(catalog.Roles, user.GrantedRoles, user),
                ["rules"] = Granted(catalog.Rules, user.GrantedRules, user),
                ["enabled"] = user.SwitchedOn && user.Link?.Disabled != true,
                ["disabled by hand"] = user is { SwitchedOn: false, Link: not null } ? true : null,
                ["expires"] = Times.Text(user.ExpiresAt),
                ["display name"] = user.DisplayName,
                ["password"] = user.PasswordHash is null ? null : new Secret(user.PasswordHash),
            },
            RoleEntry role => new()
            {
                ["parents"] = Granted(catalog.Roles, role.GrantedRoles, role),
                ["rules"] = Granted(catalog.Rules, role.GrantedRules, role),
                ["gone from its source"] = role.Link?.Disabled == true ? true : null,
                ["excludes"] = Named(catalog.Roles, role.Excludes),
                ["excludes when active"] = Named(catalog.Roles, role.ExcludesActive),
            },
            RuleEntry rule => new()
            {
                ["effect"] = rule.Effect,
                ["rights"] = string.Join(", ", rule.Rights),
                ["restriction"] = rule.Restriction.Canonical,
                ["includes inferred"] = rule.IncludeInferred ? true : null,
                ["datasets"] = Named(catalog.Datasets, rule.Datasets),
                ["scope"] = rule.DatasetWhere ?? rule.DatasetQuery,
            },
            TokenEntry token => new()
            {
                ["user"] = catalog.Users.Find(token.User)?.Name,
                ["expires"] = Times.Text(token.ExpiresAt),
            },
            FunctionEntry function => new() { ["query"] = function.Query },
            PolicyEntry policy => new() { ["axiom"] = policy.Axiom, ["query"] = policy.Construct },
            MetatheoryEntry theory => new()
            {
                ["enabled"] = theory.Enabled,
                ["axioms"] = new Secret(string.Join(' ', theory.Statements)),
            },
            SecurityClassEntry type => new()
            {
                ["query"] = type.Query,
                ["update period"] = type.UpdatePeriod,
                ["members"] = type.UpdatePeriod is null ? null : new Secret(string.Join(' ', type.Members)),
            },
            DatasetEntry dataset => new()
            {
                ["sources"] = Named(catalog.Datasets, dataset.DerivedFrom),
                ["reasoning"] = dataset.Reasoning,
            },
            _ => [],
        };
        facets["description"] = (entry as ResourceEntry)?.Description ?? (entry as RuleEntry)?.Description;
        facets["source"] = (entry as HolderEntry)?.Link?.Source;
        facets["IRI"] =
            entry is ResourceEntry resource && resource.Iri != Names.IriOf(catalog, entry.Name) ? resource.Iri : null;
        return facets;
    }

    private static Dictionary<int, Member> Named<T>(NamedEntries<T> table, ImmutableArray<int> ids)
        where T : Entry => ids.ToDictionary(id => id, id => new Member(table[id].Name, Terms: null));

    private static Dictionary<int, Member> Granted<T>(
        NamedEntries<T> table,
        ImmutableArray<int> ids,
        HolderEntry holder
    )
        where T : Entry => ids.ToDictionary(id => id, id => new Member(table[id].Name, Wording(holder.TermsOf(id))));

    private static string? Wording(GrantTerms terms)
    {
        string?[] parts =
        [
            terms.StartsAt is null ? null : $"from {Times.Text(terms.StartsAt)}",
            terms.ExpiresAt is null ? null : $"until {Times.Text(terms.ExpiresAt)}",
            terms.Description is null ? null : $"'{terms.Description}'",
        ];
        return parts.Any(part => part is not null) ? string.Join(' ', parts.OfType<string>()) : null;
    }

    private sealed record Member(string Name, string? Terms)
    {
        public override string ToString() => Terms is null ? Name : $"{Name} ({Terms})";
    }

    /// <summary>A value whose changes are recorded, but never the value.</summary>
    private sealed record Secret(string Value);
}
