using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>
/// Makes, changes and removes users. Those that return a string return the name as stored.
/// </summary>
internal sealed class UserEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public string New(UserInput input)
    {
        var catalog = Catalog;
        var name = CheckedName(input.Name);
        return Put(
            new UserEntry([], [], SwitchedOn: true, PasswordHash: null)
            {
                Id = catalog.NextId,
                Name = name,
                Iri = Names.IriOf(catalog, name),
            },
            input
        );
    }

    /// <summary>A renamed user keeps their IRI, their grants and what they asserted.</summary>
    public string Set(UserInput input)
    {
        var user = Catalog.Users.Get(input.Name);
        return Put(input.NewName is null ? user : user with { Name = CheckedName(input.NewName) }, input);
    }

    /// <summary>Removes a user, their grants and their tokens. Their statements stay.</summary>
    public void Remove(string name)
    {
        var user = Catalog.Users.Get(name);
        new MetaCleanup(update).WarnIfMentioned(user);
        update.Catalog = Catalog.Remove(user).Remove(Catalog.Tokens.Where(token => token.User == user.Id));
    }

    private string Put(UserEntry old, UserInput input)
    {
        var user = WithSource(old, input.Source).WithRoles(Catalog.Roles.IdsOf(input.Roles) ?? old.GrantedRoles) with
        {
            Iri = input.Iri is null ? old.Iri : new TermReader(Catalog).Iri(input.Iri),
            DisplayName = Names.Text(input.DisplayName, old.DisplayName),
            Description = Names.Text(input.Description, old.Description),
            PasswordHash = input switch
            {
                { Password: null } => input.NoPassword ? null : old.PasswordHash,
                { NoPassword: true } => throw Errors.Invalid(
                    "A password is both given and taken away. Give -Password or -NoPassword, not both."
                ),
                _ => Passwords.Hash(input.Password),
            },
        };
        user = user with
        {
            SwitchedOn = input.Enabled ?? user.SwitchedOn,
            OwnExpiry = input.ExpiresAt is { } expiry ? expiry.Time : user.OwnExpiry,
        };
        new RoleGraph(Catalog).CheckSeparation(user, update.View.Now);
        update.Grants.WarnIfSynced(old, user);
        update.Catalog = Catalog.Put(user);
        WarnIfWithoutEffect(Catalog.Users[user.Id], input);
        return user.Name;
    }

    /// <summary>A user who leaves their directory's care keeps their roles, and stays disabled or expiring.</summary>
    private static UserEntry WithSource(UserEntry user, string? source)
    {
        if (source is null || source.Trim().Equals(user.Link?.Source, StringComparison.OrdinalIgnoreCase))
            return user;
        return user.WithTerms((user.Terms ?? []).Select(terms => terms with { Source = null, IsShared = false })) with
        {
            SwitchedOn = user.SwitchedOn && user.Link?.Disabled != true,
            OwnExpiry = user.ExpiresAt,
            Link = source.Trim().Length == 0 ? null : new SourceLink(Names.CheckedForList(source, "source")),
        };
    }

    private void WarnIfWithoutEffect(UserEntry user, UserInput input)
    {
        if (input.Enabled == true && user.Link is { Disabled: true } link)
            update.Monitor.Warn(
                $"The user '{user.Name}' stays disabled, as the source '{link.Source}' says. "
                    + "Enable them there and sync, or take them from it with -Source ''."
            );
        else if (input is { Enabled: true, ExpiresAt: null } && user.IsExpired)
            update.Monitor.Warn($"The user '{user.Name}' has expired, and stays disabled. Give a later -ExpiresAt.");
        if (input.ExpiresAt is { } expiry && expiry.Time != user.ExpiresAt)
            update.Monitor.Warn(
                $"The user '{user.Name}' expires at {Times.Text(user.ExpiresAt)}, as the source "
                    + $"'{user.Link!.Source}' says."
            );
        if (input.Roles is not null && user.GrantedRoles.Except(user.Roles).ToList() is [_, ..] dormant)
            update.Monitor.Warn(
                $"The grant of {Errors.List(Catalog.Roles.NamesOf(dormant))} to '{user.Name}' keeps its dates, "
                    + "and is not in force. Change them with Grant-MrRole."
            );
    }

    public static string CheckedName(string name)
    {
        var trimmed = Names.CheckedForList(name, "user");
        if (trimmed.Equals(Actor.OwnerName, StringComparison.OrdinalIgnoreCase))
            throw new MrException(
                ErrorId.MrAlreadyExists,
                "The name 'owner' is kept for whoever opens the store without a credential. Choose another name."
            );
        return trimmed;
    }
}
