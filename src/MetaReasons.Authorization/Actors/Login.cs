using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Actors;

/// <summary>Who opened a connection. Their rights are looked up afresh for every call.</summary>
internal sealed record Login(UserEntry? User, IReadOnlyList<string>? ActiveRoles)
{
    /// <summary>The account of the operating system under which this process runs.</summary>
    public static readonly string LocalAccount = OperatingSystem.IsWindows()
        ? $"{Environment.UserDomainName}\\{Environment.UserName}"
        : Environment.UserName;

    public static readonly Login Owner = new(null, null);

    /// <summary>Where they act from, for the audit trail: the local account, or the address of a client.</summary>
    public string Account { get; init; } = LocalAccount;

    /// <summary>Every failure gets the same error, and the audit trail gets the cause.</summary>
    public static Login LogIn(
        Store store,
        string name,
        string password,
        IReadOnlyList<string>? activeRoles,
        string account
    )
    {
        var catalog = store.Current().Catalog;
        var user = catalog.Users.Find(name.Trim());
        if (Passwords.Verify(password, user?.PasswordHash) && user is { Enabled: true })
        {
            var login = new Login(user, activeRoles) { Account = account };
            // Throws now if the user may not have these roles active.
            login.Resolve(catalog, default);
            return login;
        }
        var cause = user switch
        {
            null => "there is no such user",
            { PasswordHash: null } => "the user has no password",
            { IsExpired: true } => "the user has expired",
            { Enabled: false } => "the user is disabled",
            _ => "the password is wrong",
        };
        var auditedName = user?.Name ?? string.Concat(name.Take(100).Select(c => char.IsControl(c) ? '?' : c));
        store.Record(auditedName, account, AuditKind.FailedLogin, $"A login failed: {cause}.");
        throw new MrException(
            ErrorId.MrAuthenticationFailed,
            "The user name or the password is wrong, or the user cannot log in. Check both, or ask an administrator."
        );
    }

    public string NameIn(Catalog catalog) =>
        User is null ? Actor.OwnerName : (catalog.Users.Find(User.Id) ?? User).Name;

    /// <summary>True if the entry is the user who logged in, still enabled and with the same password.</summary>
    public bool Matches(UserEntry? current) =>
        current is { Enabled: true } && current.Id == User?.Id && current.PasswordHash == User.PasswordHash;

    public Actor Resolve(Catalog catalog, CallOptions options)
    {
        if (options.AsUser is null)
            return Self(catalog, options.ActiveRoles ?? ActiveRoles);
        var own = Self(catalog, ActiveRoles);
        own.Require(Right.Admin, "Acting as another user");
        return Actor.Of(catalog, catalog.Users.Get(options.AsUser), options.ActiveRoles).ImpersonatedBy(own.Name);
    }

    private Actor Self(Catalog catalog, IReadOnlyList<string>? activeRoles)
    {
        if (User is null)
        {
            if (activeRoles is not null)
                throw Errors.Invalid("The store's owner has no roles. Give -ActiveRole together with a user.");
            return Actor.Owner;
        }
        var user = catalog.Users.Find(User.Id);
        if (user is null || !Matches(user))
        {
            throw new MrException(
                ErrorId.MrAuthenticationFailed,
                $"The user '{User.Name}' has expired, been disabled or removed, or has a new password. "
                    + "Connect again, or ask an administrator."
            );
        }
        return Actor.Of(catalog, user, activeRoles);
    }
}
