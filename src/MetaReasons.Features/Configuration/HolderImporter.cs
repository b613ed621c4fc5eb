using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Makes the users, roles and grants of a store match a configuration. What a directory has given them stays. A file of
/// format 1 can say nothing of starts and expiries, so a grant that it lists keeps those that it has.
/// </summary>
internal sealed class HolderImporter(Update update, ConfigurationFile file)
{
    private readonly ItemReader read = new(file);
    private readonly Catalog start = update.Catalog;
    private readonly HashSet<(int Holder, int Granted)> given = [];

    private Catalog Catalog => update.CatalogForAdmin;

    /// <summary>Links are cleared first and set last, so that items may name each other in any order.</summary>
    public void Apply(Pruner? pruner)
    {
        var rolesInFile = read.Names(ConfigurationSection.Roles);
        read.Each(ConfigurationSection.Users, SetUserWithoutRoles);
        read.Each(ConfigurationSection.Roles, item => SetRoleWithoutLinks(item, rolesInFile));
        pruner?.UnlinkRoles();
        read.Each(ConfigurationSection.Roles, LinkRole);

        read.Each(ConfigurationSection.Grants, item =>
        {
            if (item["rule"] is null)
                Grant(Catalog.Users.Get(item["user"]!), Catalog.Roles.Get(item["role"]!), item);
        });
        read.Each(ConfigurationSection.Users, item =>
        {
            foreach (var role in item.List("roles").Select(Catalog.Roles.Get))
                Grant(Catalog.Users.Get(item.Name), role, terms: null);
        });
    }

    /// <summary>
    /// A rule of the file goes to exactly those that it lists, among the users and roles of the file.
    /// </summary>
    public void SetRuleGrants()
    {
        var rules = file[ConfigurationSection.Rules].Select(item => Catalog.Rules.Get(item.Name).Id).ToHashSet();
        void Revoke(HolderEntry holder)
        {
            if (holder.GrantedRules.Any(rules.Contains))
                update.Catalog = Catalog.Put(holder.WithRules(holder.GrantedRules.Except(rules)));
        }
        read.Each(ConfigurationSection.Users, item => Revoke(Catalog.Users.Get(item.Name)));
        read.Each(ConfigurationSection.Roles, item => Revoke(Catalog.Roles.Get(item.Name)));

        read.Each(ConfigurationSection.Grants, item =>
        {
            if (item["rule"] is { } rule)
                Grant(
                    item["user"] is { } user ? Catalog.Users.Get(user) : Catalog.Roles.Get(item["role"]!),
                    Catalog.Rules.Get(rule),
                    item
                );
        });
        read.Each(ConfigurationSection.Rules, item =>
        {
            var rule = Catalog.Rules.Get(item.Name);
            foreach (var user in item.List("users"))
                Grant(Catalog.Users.Get(user), rule, terms: null);
            foreach (var role in item.List("roles"))
                Grant(Catalog.Roles.Get(role), rule, terms: null);
        });
    }

    /// <param name="terms">The item under "grants"; null for a name in a list, which adds nothing to such an
    /// item.</param>
    private void Grant(HolderEntry holder, Entry granted, ConfigurationItem? terms)
    {
        // A grant to someone whom the file does not list as a user keeps its terms, unless an item gives others.
        if (terms is null && holder.IsGranted(granted.Id) && granted is RuleEntry)
            return;
        if (!given.Add((holder.Id, granted.Id)))
            return;
        var old = (start.Of(holder).ById.GetValueOrDefault(holder.Id) as HolderEntry)?.TermsOf(granted.Id)
            ?? new GrantTerms(granted.Id);
        var wanted = file.Format == 1 ? old : new GrantTerms(granted.Id);
        if (terms is not null)
            wanted = new GrantTerms(granted.Id)
            {
                StartsAt = read.Time(terms, "startsAt")!.Time,
                ExpiresAt = read.Time(terms, "expiresAt")!.Time,
                Description = Names.Text(terms["description"], null),
            };
        var isShared = old.Source is not null && (old.IsShared || (terms is null && !old.IsTimed));
        wanted = terms is null && old is { Source: not null, IsShared: false } ? old : wanted;
        wanted = wanted with { Source = old.Source, IsShared = isShared };
        update.Grants.Put(holder, granted, wanted, old);
    }

    private void SetUserWithoutRoles(ConfigurationItem item)
    {
        var old = Catalog.Users.Find(item.Name);
        var input = new UserInput(item.Name)
        {
            Enabled = read.Flag(item, "enabled") ?? true,
            ExpiresAt = read.Time(item, "expiresAt"),
        };
        if (old?.Link is not null)
        {
            var unshared = (old.Terms ?? [])
                .Where(terms => terms.IsShared)
                .Select(terms => new GrantTerms(terms.Granted) { Source = terms.Source });
            var user = old.WithRoles(old.SyncedRoles()).WithTerms(unshared) with
            {
                SwitchedOn = input.Enabled.Value,
                OwnExpiry = input.ExpiresAt is { } expiry ? expiry.Time : old.OwnExpiry,
            };
            update.Catalog = Catalog.Put(user);
            return;
        }

        input = input with
        {
            NewName = item.Name,
            Iri = ItemReader.Iri(item, Catalog),
            Roles = [],
            DisplayName = read.Text(item, "displayName"),
            Description = read.Text(item, "description"),
        };
        if (old is null)
            HandOver<UserEntry>(update.Users.New(input), item);
        else
            update.Users.Set(input);
    }

    /// <summary>Makes or resets a role. It keeps only its exclusions of roles that the file does not name.</summary>
    private void SetRoleWithoutLinks(ConfigurationItem item, HashSet<string> rolesInFile)
    {
        IReadOnlyList<string> NotInFile(IEnumerable<int> roles) =>
            [.. Catalog.Roles.NamesOf(roles).Where(name => !rolesInFile.Contains(name))];

        var old = Catalog.Roles.Find(item.Name);
        var input = new RoleInput(item.Name) { KeepsSyncedRoles = true };
        if (old?.Link is null)
            input = input with
            {
                NewName = item.Name,
                Iri = ItemReader.Iri(item, Catalog),
                Description = read.Text(item, "description"),
            };
        if (old is null)
            HandOver<RoleEntry>(update.Roles.New(input), item);
        else
            update.Roles.Set(
                input with
                {
                    ParentRoles = [],
                    Excludes = NotInFile(old.Excludes),
                    ExcludesActive = NotInFile(old.ExcludesActive),
                }
            );
    }

    /// <summary>A new user or role of a source counts as gone from it, until a sync finds it there.</summary>
    private void HandOver<T>(string name, ConfigurationItem item)
        where T : HolderEntry
    {
        if (item["source"] is not { } source)
            return;
        var link = new SourceLink(Names.CheckedForList(source, "source")) { Key = item["sourceId"], Disabled = true };
        update.Catalog = Catalog.Put(Catalog.Of<T>().Get(name) with { Link = link });
    }

    private void LinkRole(ConfigurationItem item)
    {
        var role = Catalog.Roles.Get(item.Name);
        update.Roles.Set(
            new RoleInput(item.Name)
            {
                ParentRoles = item.List("parents"),
                KeepsSyncedRoles = true,
                Excludes = [.. item.List("excludes"), .. Catalog.Roles.NamesOf(role.Excludes)],
                ExcludesActive = [.. item.List("excludesActive"), .. Catalog.Roles.NamesOf(role.ExcludesActive)],
            }
        );
    }
}
