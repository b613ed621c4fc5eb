using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Grants roles and rules, for good or for a time, and revokes them.</summary>
internal sealed class GrantEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public void GrantRole(string role, string user, GrantInput? input = null) =>
        Grant(Catalog.Users.Get(user), Catalog.Roles.Get(role), input ?? GrantInput.Plain);

    public void RevokeRole(string role, string user)
    {
        var holder = Catalog.Users.Get(user);
        var revoked = Catalog.Roles.Get(role);
        var rest = holder.WithRoles(holder.GrantedRoles.Remove(revoked.Id));
        if (new RoleGraph(Catalog).Path(rest.Roles, revoked.Id) is [var through, ..])
            update.Monitor.Warn(
                $"The user '{holder.Name}' still holds '{revoked.Name}' through the role "
                    + $"'{Catalog.Roles[through].Name}'."
            );
        WarnIfSynced(holder, rest);
        update.Catalog = Catalog.Put(rest);
    }

    public HolderEntry User(string name) => Catalog.Users.Get(name);

    public HolderEntry Role(string name) => Catalog.Roles.Get(name);

    public void GrantRule(string rule, HolderEntry holder, GrantInput? input = null) =>
        Grant(holder, Catalog.Rules.Get(rule), input ?? GrantInput.Plain);

    /// <summary>Grants a role or a rule on exactly these terms.</summary>
    /// <param name="old">The terms that it had, of which nothing is said again.</param>
    public void Put(HolderEntry holder, Entry granted, GrantTerms terms, GrantTerms old)
    {
        var now = update.View.Now;
        var graph = new RoleGraph(Catalog);
        if (terms.ExpiresAt <= terms.StartsAt)
            throw Errors.Invalid($"{Naming(holder, granted)} would expire before it starts. Give a later expiry.");

        var hasNewLimit =
            (terms.ExpiresAt is not null && terms.ExpiresAt != old.ExpiresAt)
            || (terms.StartsAt > now && terms.StartsAt != old.StartsAt);
        if (hasNewLimit && DenyIn(granted) is { } deny)
            update.Monitor.Warn(
                $"{Naming(holder, granted)} carries the Deny rule '{deny.Name}', which stops denying when the grant "
                    + "expires, and does not deny before it starts."
            );

        holder =
            granted is RoleEntry
                ? holder.WithRoles(holder.GrantedRoles.Add(granted.Id))
                : holder.WithRules(holder.GrantedRules.Add(granted.Id));
        holder = holder.WithTerms(terms);
        if (granted is RoleEntry)
            graph.CheckSeparation(holder, now);
        update.Catalog = Catalog.Put(holder);
    }

    public void RevokeRule(string rule, HolderEntry holder)
    {
        var catalog = Catalog;
        var revoked = catalog.Rules.Get(rule);
        var through = new RoleGraph(catalog)
            .Including(holder.Roles)
            .Select(id => catalog.Roles[id])
            .FirstOrDefault(role => role.Rules.Contains(revoked.Id));
        if (through is not null)
            update.Monitor.Warn(
                $"'{holder.Name}' still has the rule '{revoked.Name}' through the role '{through.Name}'."
            );
        update.Catalog = catalog.Put(holder.WithRules(holder.GrantedRules.Remove(revoked.Id)));
    }

    /// <summary>Warns where a change takes away a role that the next sync will give back.</summary>
    public void WarnIfSynced(HolderEntry before, HolderEntry after)
    {
        foreach (var role in before.SyncedRoles().Except(after.GrantedRoles))
            update.Monitor.Warn(
                $"'{before.Name}' has '{Catalog.Roles[role].Name}' from the source '{before.TermsOf(role).Source}', "
                    + "so the next sync gives it back. Change it in the directory too."
            );
    }

    /// <summary>Granting again keeps the terms that are not given, but renews a grant that has expired.</summary>
    private void Grant(HolderEntry holder, Entry granted, GrantInput input)
    {
        var now = update.View.Now;
        var old = holder.TermsOf(granted.Id);
        var onlyDescribes = input is { StartsAt: null, ExpiresAt: null, Description: not null };
        var kept = old.ExpiresAt <= now && !onlyDescribes ? old with { StartsAt = null, ExpiresAt = null } : old;
        var terms = kept with
        {
            StartsAt = input.StartsAt is { } start ? start.Time : kept.StartsAt,
            ExpiresAt = input.ExpiresAt is { } end ? end.Time : kept.ExpiresAt,
            Description = Names.Text(input.Description, old.Description),
            IsShared = old.IsShared || (old is { Source: not null, IsTimed: false } && input == GrantInput.Plain),
        };
        Put(holder, granted, terms, old);

        var grant = Naming(holder, granted);
        if (terms is { IsShared: true, IsTimed: true })
            update.Monitor.Warn(
                $"{grant} holds beyond its dates for as long as the source '{terms.Source}' gives it too."
            );
        else if (terms.ExpiresAt <= now)
            update.Monitor.Warn($"{grant} expired at {Times.Text(terms.ExpiresAt)}, so it is not in force.");
        else if (input.ExpiresAt is null && terms.ExpiresAt is not null)
            update.Monitor.Warn(
                $"{grant} still expires at {Times.Text(terms.ExpiresAt)}. -ExpiresAt Never lifts that."
            );
        if (input.StartsAt is null && terms.StartsAt > now)
            update.Monitor.Warn($"{grant} still starts at {Times.Text(terms.StartsAt)}. Give -StartsAt to move that.");
    }

    private RuleEntry? DenyIn(Entry granted) =>
        granted is RuleEntry rule
            ? (rule.Effect == Effect.Deny ? rule : null)
            : new RoleGraph(Catalog).DeniesOf(granted.Id).FirstOrDefault();

    private static string Naming(HolderEntry holder, Entry granted) =>
        $"The grant of '{granted.Name}' to '{holder.Name}'";
}
