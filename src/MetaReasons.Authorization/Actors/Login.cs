using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Actors;

/// <summary>Who opened a connection. Their rights are looked up afresh for every call.</summary>
internal sealed record Login(UserEntry? User, IReadOnlyList<string>? ActiveRoles)
{
    public static readonly Login Owner = new(null, null);

    /// <summary>Every failure gets the same error, and the audit trail gets the cause.</summary>
    public static Login LogIn(Store store, string name, string password, IReadOnlyList<string>? activeRoles)
    {
        var catalog = store.Current().Catalog;
        var user = catalog.Users.Find(name.Trim());
        if (Passwords.Verify(password, user?.PasswordHash) && user is { Enabled: true })
        {
            var login = new Login(user, activeRoles);
            login.Resolve(catalog, default);
            return login;
        }
        var cause = user switch
        {
            null => "there is no such user",
            { PasswordHash: null } => "the user has no password",
            { Enabled: false } => "the user is disabled",
            _ => "the password is wrong",
        };
        store.Record(
            user?.Name ?? string.Concat(name.Take(100).Select(c => char.IsControl(c) ? '?' : c)),
            AuditKind.FailedLogin,
            $"A login failed: {cause}."
        );
        throw new MrException(
            ErrorId.MrAuthenticationFailed,
            "The user name or the password is wrong, or the user cannot log in. Check both, or ask an administrator."
        );
    }

    public string NameIn(Catalog catalog) =>
        User is null ? Actor.OwnerName : (catalog.Users.Find(User.Id) ?? User).Name;

    public bool Matches(UserEntry? current) =>
        current is { Enabled: true } && current.Id == User?.Id && current.PasswordHash == User.PasswordHash;

    public Actor Resolve(Catalog catalog, CallOptions options)
    {
        var own = Self(catalog, options.AsUser is null ? options.ActiveRoles ?? ActiveRoles : ActiveRoles);
        if (options.AsUser is null)
            return own;
        own.Require(Right.Admin, "Acting as another user");
        return Actor.Of(catalog, catalog.Users.Get(options.AsUser), options.ActiveRoles).PlayedBy(own.Name);
    }

    private Actor Self(Catalog catalog, IReadOnlyList<string>? activeRoles)
    {
        if (User is null)
            return activeRoles is null
                ? Actor.Owner
                : throw Errors.Invalid("The store's owner has no roles. Give -ActiveRole together with a user.");
        return catalog.Users.Find(User.Id) is { } user && Matches(user)
            ? Actor.Of(catalog, user, activeRoles)
            : throw new MrException(
                ErrorId.MrAuthenticationFailed,
                $"The user '{User.Name}' has been disabled or removed, or has a new password. Connect again, or ask an administrator."
            );
    }
}
