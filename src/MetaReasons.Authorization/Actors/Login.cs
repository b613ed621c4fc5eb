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

    /// <summary>What must go on standing for the user, if anything.</summary>
    public Proof? Proof { get; init; }

    /// <summary>False if the proof alone lets them in, so that a new password changes nothing.</summary>
    private bool RestsOnPassword { get; init; } = true;

    private TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Null unless the proof stands for an enabled user.</summary>
    public static Login? By(Proof proof, Catalog catalog, TimeProvider clock) =>
        proof.UserIn(catalog, clock.GetUtcNow()) is { Enabled: true } user
            ? new Login(user, ActiveRoles: null)
            {
                Proof = proof,
                RestsOnPassword = false,
                Clock = clock,
            }
            : null;

    public static void RecordFailure(Store store, string name, string account, string cause)
    {
        var printable = string.Concat(name.Take(100).Select(c => char.IsControl(c) ? '?' : c));
        store.Record(printable, account, AuditKind.FailedLogin, $"A login failed: {cause}.");
    }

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
        RecordFailure(store, user?.Name ?? name, account, cause);
        throw new MrException(
            ErrorId.MrAuthenticationFailed,
            "The user name or the password is wrong, or the user cannot log in. Check both, or ask an administrator."
        );
    }

    public string NameIn(Catalog catalog) =>
        User is null ? Actor.OwnerName : (catalog.Users.Find(User.Id) ?? User).Name;

    /// <summary>The user who logged in, if they are still enabled and what let them in still would.</summary>
    public UserEntry? UserIn(Catalog catalog)
    {
        if (User is null || catalog.Users.Find(User.Id) is not { Enabled: true } user)
            return null;
        if (RestsOnPassword && user.PasswordHash != User.PasswordHash)
            return null;
        return Proof is null || Proof.UserIn(catalog, Clock.GetUtcNow())?.Id == user.Id ? user : null;
    }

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
        if (UserIn(catalog) is not { } user)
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
