using MetaReasons.State.Entries;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// The users and roles of a directory, as a configuration knows them. The directory decides their names, memberships
/// and whether they are enabled. A file holds only what administrators have added, and finds them by their lasting id.
/// </summary>
internal static class SyncedItems
{
    /// <summary>The ids of the synced users and roles that something in the configuration refers to.</summary>
    public static HashSet<int> Listed(Catalog catalog)
    {
        HashSet<int> listed = [];
        foreach (var holder in catalog.Holders)
        {
            var ownGrants = holder
                .GrantedRoles.Concat(holder.GrantedRules)
                .Where(id => holder.TermsOf(id).IsOwn || GrantItems.HasOwnTerms(holder.TermsOf(id)))
                .ToList();
            var hasSettings =
                holder
                is UserEntry { SwitchedOn: false }
                    or UserEntry { OwnExpiry: not null }
                    or RoleEntry { Excludes.IsEmpty: false }
                    or RoleEntry { ExcludesActive.IsEmpty: false };
            listed.UnionWith(ownGrants);
            if (ownGrants.Count > 0 || hasSettings)
                listed.Add(holder.Id);
        }
        return listed;
    }

    /// <summary>The file with the names that its synced users and roles have in the store today.</summary>
    public static ConfigurationFile InTodaysNames(ConfigurationFile file, Catalog catalog)
    {
        var users = NewNames(file, ConfigurationSection.Users, catalog.Users);
        var roles = NewNames(file, ConfigurationSection.Roles, catalog.Roles);
        if (users.Count + roles.Count == 0)
            return file;

        Dictionary<string, string>? NamesUnder(string key) =>
            key switch
            {
                "user" or "users" => users,
                "role" or "roles" or "parents" or "excludes" or "excludesActive" => roles,
                _ => null,
            };
        string Today(string key, string name) => NamesUnder(key)?.GetValueOrDefault(name.Trim()) ?? name;

        var renamed = new ConfigurationFile(file.Namespace, file.Path) { Format = file.Format };
        foreach (var section in ConfigurationSection.All)
        {
            foreach (var item in file[section])
            {
                var copy = new ConfigurationItem(Today(section.Key, item.Name), item.At);
                foreach (var (key, setting) in item.Settings)
                    copy.Settings[key] = setting with { Values = [.. setting.Values.Select(name => Today(key, name))] };
                renamed[section].Add(copy);
            }
        }
        return renamed;
    }

    private static Dictionary<string, string> NewNames<T>(
        ConfigurationFile file,
        ConfigurationSection section,
        NamedEntries<T> entries
    )
        where T : HolderEntry
    {
        var byKey = entries.Unordered.Where(entry => entry.Link?.Key is not null).ToLookup(entry => entry.Link!.Key);
        var names = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        new ItemReader(file).Each(section, item =>
        {
            bool IsOfSource(T entry) =>
                entry.Link?.Source.Equals(item["source"], StringComparison.OrdinalIgnoreCase) == true;
            if (byKey[item["sourceId"]].FirstOrDefault(IsOfSource) is { } same)
            {
                if (same.Name != item.Name)
                    names[item.Name] = same.Name;
            }
            else if (item["source"] is { } source && entries.Find(item.Name) is { } namesake)
            {
                var hasOtherId = item["sourceId"] is not null && namesake.Link?.Key is not null;
                if (hasOtherId || !IsOfSource(namesake))
                    throw new MrException(
                        ErrorId.MrAlreadyExists,
                        $"The file's '{item.Name}' of the source '{source}' is not the one that has this name "
                            + "in the store. "
                            + "Take it out of the file, or export the configuration again."
                    );
            }
        });
        return names;
    }
}
