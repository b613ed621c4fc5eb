using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>
/// Makes, changes and removes users, and gives them roles. Those that return a string return the name as stored.
/// </summary>
internal sealed class UserEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public string New(UserInput input)
    {
        var catalog = Catalog;
        var name = CheckedName(input.Name);
        return Put(
            new UserEntry([], [], Enabled: true, PasswordHash: null)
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

    /// <summary>Removes a user and their grants. Their statements stay.</summary>
    public void Remove(string name)
    {
        var user = Catalog.Users.Get(name);
        new MetaCleanup(update).WarnIfMentioned(user);
        update.Catalog = Catalog.Remove(user);
    }

    public void Grant(string role, string user)
    {
        var entry = Catalog.Users.Get(user);
        Put(entry with { Roles = entry.Roles.Including(Catalog.Roles.Get(role).Id) });
    }

    public void Revoke(string role, string user)
    {
        var entry = Catalog.Users.Get(user);
        var revoked = Catalog.Roles.Get(role);
        entry = entry with { Roles = entry.Roles.Remove(revoked.Id) };
        if (new RoleGraph(Catalog).Path(entry.Roles, revoked.Id) is [var through, ..])
            update.Monitor.Warn(
                $"The user '{entry.Name}' still holds '{revoked.Name}' through the role "
                    + $"'{Catalog.Roles[through].Name}'."
            );
        Put(entry);
    }

    private string Put(UserEntry user, UserInput input) =>
        Put(
            user with
            {
                Iri = input.Iri is null ? user.Iri : new TermReader(Catalog).Iri(input.Iri),
                Roles = Catalog.Roles.IdsOf(input.Roles) ?? user.Roles,
                Enabled = input.Enabled ?? user.Enabled,
                PasswordHash = input switch
                {
                    { Password: null } => input.NoPassword ? null : user.PasswordHash,
                    { NoPassword: true } => throw Errors.Invalid(
                        "A password is both given and taken away. Give -Password or -NoPassword, not both."
                    ),
                    _ => Passwords.Hash(input.Password),
                },
            }
        );

    private string Put(UserEntry user)
    {
        new RoleGraph(Catalog).CheckSeparation(user);

        update.Catalog = Catalog.Put(user);
        return user.Name;
    }

    private static string CheckedName(string name)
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
