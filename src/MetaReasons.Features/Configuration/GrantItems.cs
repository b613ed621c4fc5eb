using MetaReasons.State.Entries;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// How a configuration lists grants. One with a start, an expiry or a description stands under "grants" alone, so that
/// deleting it there revokes it. One that a directory has made is the directory's, and is listed only for such terms.
/// </summary>
internal sealed class GrantItems(Catalog catalog)
{
    /// <summary>Null unless the item has exactly two of a user, a role and a rule.</summary>
    public static string? NameOf(ConfigurationItem item) =>
        (item["user"]?.Trim(), item["role"]?.Trim(), item["rule"]?.Trim()) switch
        {
            ({ } user, { } role, null) => $"the role {role}, to the user {user}",
            ({ } user, null, { } rule) => $"the rule {rule}, to the user {user}",
            (null, { } role, { } rule) => $"the rule {rule}, to the role {role}",
            _ => null,
        };

    public static IEnumerable<int> Plain(HolderEntry holder, IEnumerable<int> granted) =>
        granted.Where(id => holder.TermsOf(id).IsOwn && !HasOwnTerms(holder.TermsOf(id)));

    public static bool HasOwnTerms(GrantTerms terms) => terms.IsTimed || terms.Description is not null;

    /// <summary>For each rule, the names of the users or roles that have it without terms.</summary>
    public ILookup<int, string> PlainHolders<T>()
        where T : HolderEntry =>
        catalog
            .Of<T>()
            .SelectMany(holder => Plain(holder, holder.GrantedRules), (holder, rule) => (holder.Name, Rule: rule))
            .ToLookup(grant => grant.Rule, grant => grant.Name);

    public IEnumerable<ConfigurationItem> WithTerms()
    {
        var items =
            from holder in catalog.Holders
            from terms in holder.Terms ?? []
            where HasOwnTerms(terms)
            let item = new ConfigurationItem("")
                .With("user", (holder as UserEntry)?.Name)
                .With("role", (holder as RoleEntry ?? catalog.Roles.Find(terms.Granted))?.Name)
                .With("rule", catalog.Rules.Find(terms.Granted)?.Name)
                .With("startsAt", Times.Text(terms.StartsAt))
                .With("expiresAt", Times.Text(terms.ExpiresAt))
                .With("description", terms.Description)
            select item with
            {
                Name = NameOf(item)!,
            };
        return items.OrderBy(item => item.Name, StringComparer.OrdinalIgnoreCase);
    }
}
