using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>Who opened a connection. Their rights are looked up afresh for every call.</summary>
internal sealed record Identity(UserEntry? User, IReadOnlyList<string>? ActiveRoles)
{
    public static readonly Identity Owner = new(null, null);

    public string NameIn(Catalog catalog) => User is null ? Actor.OwnerName : (catalog.Users.Find(User.Id) ?? User).Name;

    public Actor Resolve(Catalog catalog, Acting acting)
    {
        var own = Self(catalog, acting.AsUser is null ? acting.ActiveRoles ?? ActiveRoles : ActiveRoles);
        if (acting.AsUser is null)
            return own;
        own.Require(Right.Admin, "Acting as another user");
        return new Actor(catalog, catalog.Users.Get(acting.AsUser.Trim()), acting.ActiveRoles);
    }

    private Actor Self(Catalog catalog, IReadOnlyList<string>? activeRoles)
    {
        if (User is null)
            return activeRoles is null ? Actor.Owner : throw Errors.Invalid("The store's owner has no roles. Give -ActiveRole together with a user.");
        return catalog.Users.Find(User.Id) is { Enabled: true } user
            ? new Actor(catalog, user, activeRoles)
            : throw new MrException(ErrorId.MrAuthenticationFailed, $"The user '{User.Name}' has been disabled or removed. Ask an administrator.");
    }
}
