using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.State.Backend;

/// <summary>Checks that an entry from the file is whole. One that is not is damage, and never a default.</summary>
internal static class StoredEntries
{
    /// <summary>Parses the queries of an entry, and throws if one does not parse.</summary>
    public static void CheckTexts(Entry entry)
    {
        string?[] queries = entry switch
        {
            RuleEntry rule => [rule.Restriction.Query, rule.DatasetQuery],
            SecurityClassEntry type => [type.Query],
            PolicyEntry policy => [policy.Construct],
            _ => [],
        };
        foreach (var query in queries.OfType<string>())
            StoredQuery.Parse(query);
    }

    public static bool HasItsLinks(Entry entry, Catalog catalog) =>
        entry switch
        {
            RuleEntry rule => rule.Datasets.All(catalog.Datasets.Has),
            DatasetEntry dataset => dataset.DerivedFrom.All(catalog.Datasets.Has),
            RoleEntry role when !role.Excludes.Concat(role.ExcludesActive).All(catalog.Roles.Has) => false,
            HolderEntry holder => holder.Roles.All(catalog.Roles.Has) && holder.Rules.All(catalog.Rules.Has),
            _ => true,
        };
}
