using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Lists users, roles and rules. That takes Admin, but any user may look themselves up.</summary>
internal sealed class SecurityReader(UserView view)
{
    private Catalog Catalog => view.Catalog;

    public IEnumerable<UserEntry> KnownUsers => view.Actor.IsAdmin ? Catalog.Users : [view.Actor.User!];

    /// <param name="roles">Lists only those who hold one of these, at any depth. It takes Admin.</param>
    public IEnumerable<UserInfo> Users(IReadOnlyList<NameFilter>? names = null, IReadOnlyList<NameFilter>? roles = null)
    {
        var holding = roles is null
            ? null
            : new RoleGraph(Catalog).Below(Select<RoleEntry>(roles).Select(role => role.Id));
        return SelectUsers(names)
            .Where(user => holding?.Overlaps(user.Roles) != false)
            .Select(user => new UserInfo(
                user.Name,
                user.Iri,
                Catalog.Roles.NamesOf(user.Roles),
                Catalog.Rules.NamesOf(user.Rules.Where(MayName)),
                user.Enabled,
                user.PasswordHash is not null
            )
            {
                DisplayName = user.DisplayName,
                Description = view.Actor.IsAdmin ? user.Description : null,
                ExpiresAt = user.ExpiresAt,
                Source = user.Link?.Source,
            });
    }

    public IEnumerable<RoleInfo> Roles(IReadOnlyList<NameFilter>? names = null) =>
        Select<RoleEntry>(names)
            .Select(role => new RoleInfo(
                role.Name,
                role.Iri,
                Catalog.Roles.NamesOf(role.Roles),
                Catalog.Roles.NamesOf(role.Excludes),
                Catalog.Roles.NamesOf(role.ExcludesActive),
                Catalog.Rules.NamesOf(role.Rules)
            )
            {
                Description = role.Description,
                Source = role.Link?.Source,
            });

    /// <remarks>Ask for many names in one call: each call looks through all grants.</remarks>
    public IEnumerable<SecurityRuleInfo> Rules(IReadOnlyList<NameFilter>? names = null)
    {
        var rules = Select<RuleEntry>(names);
        var users = Grants(Catalog.Users);
        var roles = Grants(Catalog.Roles);
        return rules.Select(rule => new SecurityRuleInfo(
            rule.Name,
            rule.Effect,
            [.. rule.Rights],
            rule.Restriction.ShownWith(Catalog.PrefixMap),
            rule.IncludeInferred,
            Catalog.Datasets.NamesOf(rule.Datasets),
            [.. users[rule.Id]],
            [.. roles[rule.Id]]
        )
        {
            Description = rule.Description,
            DatasetWhere = new MetaSyntax(view).ShowScope(rule.DatasetWhere),
            DatasetQuery = rule.DatasetWhere is null ? rule.DatasetQuery : null,
        });
    }

    /// <summary>A restriction value from its parts; nothing is stored.</summary>
    public Restriction Restriction(RestrictionInput input) =>
        new RestrictionReader(Catalog, view.Actor.IsAdmin).Read(input);

    public IEnumerable<SecurityClassInfo> Classes(IReadOnlyList<NameFilter>? names = null)
    {
        var classes = Select<SecurityClassEntry>(names);
        var refreshes = view.Admin.RefreshTimes();
        return classes.Select(type => new SecurityClassInfo(
            type.Name,
            type.Iri,
            type.Query,
            type.UpdatePeriod,
            type.UpdatePeriod is not null && refreshes.TryGetValue(type.Id, out var time) ? time : null,
            MembersOf(type)
        ));
    }

    /// <summary>Without Admin, asking about anyone else is refused alike whether they exist or not.</summary>
    public IReadOnlyList<UserEntry> SelectUsers(IReadOnlyList<NameFilter>? names)
    {
        var actor = view.Actor;
        bool NamesAnother(NameFilter name) =>
            name.Wildcard is null && !name.Text.Trim().Equals(actor.Name, StringComparison.OrdinalIgnoreCase);
        if (names is not null && names.Any(NamesAnother))
            actor.Require(Right.Admin, "Asking about another user");
        return NameFilter.Select(names, KnownUsers, name =>
            Catalog.Users.Find(name.Trim()) is { } user && (actor.IsAdmin || user.Id == actor.Id) ? user : null
        );
    }

    private string[]? MembersOf(SecurityClassEntry type)
    {
        try
        {
            if (PolicyQuery.Of(type.Query).IsPerUser)
                return null;
            var members = view.Admin.Members(type);
            if (members.Problem is not null)
                view.Monitor.Warn(
                    $"The security class '{type.Name}' has doubtful members, which count for a Deny only. "
                        + $"{members.Problem}"
                );
            return [.. members.Certain.Select(term => term.Value).Order(StringComparer.Ordinal)];
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            view.Monitor.Warn($"The security class '{type.Name}' cannot be evaluated. {failure.Message}");
            return null;
        }
    }

    /// <summary>True if the user may see the rule's name. The name of a Deny rule hints at what it hides.</summary>
    public bool MayName(int rule) => view.Actor.IsAdmin || Catalog.Rules[rule].Effect == Effect.Allow;

    public IReadOnlyList<T> Select<T>(IReadOnlyList<NameFilter>? names)
        where T : Entry
    {
        view.Actor.Require(Right.Admin);
        return NameFilter.Select(names, Catalog.Of<T>(), name => Catalog.Of<T>().Find(name.Trim()));
    }

    private static ILookup<int, string> Grants(IEnumerable<HolderEntry> holders) =>
        holders
            .SelectMany(holder => holder.Rules, (holder, rule) => (holder.Name, Rule: rule))
            .ToLookup(grant => grant.Rule, grant => grant.Name);
}
