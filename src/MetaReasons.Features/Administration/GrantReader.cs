using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Which grants to list. What is null picks all.</summary>
internal sealed record GrantFilter(
    IReadOnlyList<NameFilter>? Users = null,
    IReadOnlyList<NameFilter>? Roles = null,
    IReadOnlyList<NameFilter>? Rules = null,
    TimeSpan? ExpiringWithin = null
);

/// <summary>Lists who has which role or rule, and until when. Without Admin one may ask only about oneself.</summary>
internal sealed class GrantReader(UserView view)
{
    private readonly Catalog catalog = view.Catalog;
    private readonly SecurityReader security = new(view);
    private readonly DateTimeOffset now = view.Now;

    /// <summary>The grants as they were made, with those that have expired or are still to start.</summary>
    public IEnumerable<GrantInfo> Direct(GrantFilter filter)
    {
        var roles = filter.Users is null && view.Actor.IsAdmin ? catalog.Roles.AsEnumerable() : [];
        var ofUsers = security.SelectUsers(filter.Users).SelectMany(user => RoleGrants(user).Concat(RuleGrants(user)));
        return Matching(ofUsers.Concat(roles.SelectMany(RuleGrants)), filter);
    }

    /// <summary>
    /// Each role and rule that an enabled user has now, at any depth. Of several ways to it, the one that lasts longest
    /// is given, and it ends no later than the user.
    /// </summary>
    public IEnumerable<GrantInfo> Effective(GrantFilter filter)
    {
        IEnumerable<GrantInfo> Of(UserEntry user) =>
            RuleGrants(user)
                .Concat(RoleGrants(user).Where(grant => grant.InForce).SelectMany(WithAllThatItGives))
                .Where(grant => grant.InForce)
                .Select(grant => grant with { ExpiresAt = Times.Earlier(grant.ExpiresAt, user.ExpiresAt) });

        var users = security.SelectUsers(filter.Users).Where(user => user.Enabled);
        var longest =
            from grant in Matching(users.SelectMany(Of), filter with { ExpiringWithin = null })
            group grant by (grant.User, Role: grant.Rule is null ? grant.Role : null, grant.Rule) into ways
            select ways.OrderByDescending(way => way.ExpiresAt ?? DateTimeOffset.MaxValue)
                .ThenBy(way => way.Via?.Length)
                .First();
        return Matching(longest, new GrantFilter(ExpiringWithin: filter.ExpiringWithin));
    }

    private IEnumerable<GrantInfo> WithAllThatItGives(GrantInfo grant)
    {
        view.Monitor.ThrowIfCancelled();
        var own = catalog.Roles.Get(grant.Role!);
        HashSet<int> seen = [own.Id];
        var waiting = new Queue<(RoleEntry Role, string Path)>([(own, own.Name)]);
        while (waiting.TryDequeue(out var next))
        {
            yield return next.Role == own ? grant : grant with { Role = next.Role.Name, Via = next.Path };
            foreach (var rule in RuleGrants(next.Role))
            {
                yield return rule with
                {
                    User = grant.User,
                    Via = next.Path,
                    StartsAt = Times.Later(grant.StartsAt, rule.StartsAt),
                    ExpiresAt = Times.Earlier(grant.ExpiresAt, rule.ExpiresAt),
                    Source = grant.Source,
                    Description = grant.Description ?? rule.Description,
                };
            }
            foreach (var parent in next.Role.Roles.Where(seen.Add).Select(id => catalog.Roles[id]))
                waiting.Enqueue((parent, $"{next.Path} > {parent.Name}"));
        }
    }

    private IEnumerable<GrantInfo> RoleGrants(UserEntry user) =>
        from role in user.GrantedRoles.Select(id => catalog.Roles[id])
        orderby role.Name.ToUpperInvariant()
        from terms in Parts(user.TermsOf(role.Id))
        select Describe(terms, user.Name, role.Name, rule: null);

    /// <summary>A role that both a directory and an administrator have given is two grants.</summary>
    private static GrantTerms[] Parts(GrantTerms terms) =>
        terms.IsShared
            ? [terms with { Source = null, IsShared = false }, new(terms.Granted) { Source = terms.Source }]
            : [terms];

    private IEnumerable<GrantInfo> RuleGrants(HolderEntry holder) =>
        from rule in holder.GrantedRules.Where(security.MayName).Select(id => catalog.Rules[id])
        orderby rule.Name.ToUpperInvariant()
        select Describe(holder.TermsOf(rule.Id), (holder as UserEntry)?.Name, (holder as RoleEntry)?.Name, rule.Name);

    /// <summary>A description is a note between administrators.</summary>
    private GrantInfo Describe(GrantTerms terms, string? user, string? role, string? rule) =>
        new(
            user,
            role,
            rule,
            Via: null,
            terms.StartsAt,
            terms.ExpiresAt,
            terms.Source,
            view.Actor.IsAdmin ? terms.Description : null
        )
        {
            InForce = terms.HoldsAt(now),
        };

    private IEnumerable<GrantInfo> Matching(IEnumerable<GrantInfo> grants, GrantFilter filter)
    {
        var isRole = Picking<RoleEntry>(filter.Roles);
        var isRule = Picking<RuleEntry>(filter.Rules);
        bool ExpiresSoon(GrantInfo grant) =>
            filter.ExpiringWithin is not { } span || (grant.ExpiresAt > now && grant.ExpiresAt - now <= span);

        return grants.Where(grant => isRole(grant.Role) && isRule(grant.Rule) && ExpiresSoon(grant));
    }

    /// <summary>Only an administrator is told that a name does not exist.</summary>
    private Func<string?, bool> Picking<T>(IReadOnlyList<NameFilter>? names)
        where T : Entry
    {
        if (names is null)
            return _ => true;
        if (!view.Actor.IsAdmin)
            return name => name is not null && names.Any(filter => filter.Matches(name));
        var picked = security.Select<T>(names).Select(entry => entry.Name).ToHashSet();
        return name => name is not null && picked.Contains(name);
    }
}
