using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Actors;

/// <summary>Whoever a call acts as, with the rules in force for them. The store's owner needs none.</summary>
internal sealed class Actor
{
    public const string OwnerName = "owner";

    public static readonly Actor Owner = new();

    /// <summary>An administrator without any rule, who reads the catalog and no statement.</summary>
    public static readonly Actor CatalogReader = new()
    {
        User = new UserEntry([], [], SwitchedOn: false, PasswordHash: null)
        {
            Id = -1,
            Name = OwnerName,
            Iri = "",
        },
    };

    private static readonly ConditionalWeakTable<Catalog, ConcurrentDictionary<int, Actor>> Known = [];

    public Actor(Catalog catalog, UserEntry user, IReadOnlyList<string>? activeRoles = null)
        : this(catalog, user, held => new RoleGraph(catalog).Activate(user, held, activeRoles)) =>
        PickedRoles = activeRoles is not null;

    private Actor(Catalog catalog, UserEntry user, Func<IReadOnlyCollection<int>, IReadOnlyCollection<int>> activate)
    {
        var roles = new RoleGraph(catalog);
        User = user;
        HeldRoles = roles.Including(user.Roles);
        ActiveRoots = activate(HeldRoles);

        if (user.Enabled)
        {
            // A role's Deny rules apply whether it is active or not.
            var allows = RulesOf(catalog, user, roles.Including(ActiveRoots), Effect.Allow);
            var denies = RulesOf(catalog, user, HeldRoles, Effect.Deny);
            Rules = [.. allows.Concat(denies).OrderBy(rule => rule.Name, StringComparer.OrdinalIgnoreCase)];
        }
        IsAdmin = Has(Right.Admin);
    }

    private Actor() => IsAdmin = true;

    /// <summary>Null for the store's owner.</summary>
    public UserEntry? User { get; private init; }

    public bool IsOwner => User is null;

    public bool IsAdmin { get; }

    /// <summary>A disabled user has no rights, not even to what they asserted.</summary>
    public bool IsEnabled => User?.Enabled != false;

    /// <summary>The id under which their assertions are kept.</summary>
    public int Id => User?.Id ?? 0;

    public string Name => User?.Name ?? OwnerName;

    /// <summary>Their roles, with every role above them.</summary>
    public IReadOnlyCollection<int> HeldRoles { get; } = [];

    /// <summary>The active roles, without the roles above them.</summary>
    public IReadOnlyCollection<int> ActiveRoots { get; } = [];

    /// <summary>True if the active roles were chosen, rather than left to the default.</summary>
    public bool PickedRoles { get; private init; }

    public IReadOnlyList<RuleEntry> Rules { get; } = [];

    public RuleIndex Index => field ??= new RuleIndex(Rules);

    /// <summary>The administrator who acts as them with -AsUser.</summary>
    public string? Impersonator { get; private set; }

    public static Actor Of(Catalog catalog, UserEntry user, IReadOnlyList<string>? activeRoles) =>
        activeRoles is null ? WithDefaultRoles(catalog, user) : new(catalog, user, activeRoles);

    public Actor ImpersonatedBy(string administrator)
    {
        // Build the index first, so that every copy shares it.
        _ = Index;
        var copy = (Actor)MemberwiseClone();
        copy.Impersonator = administrator;
        return copy;
    }

    /// <summary>The same user with every role active, even those that may not be active together.</summary>
    public Actor WithEveryRole(Catalog catalog) =>
        User is { } user ? new Actor(catalog, user, _ => user.Roles) { PickedRoles = true } : this;

    /// <summary>The same user with these roles active, which the caller knows to be allowed.</summary>
    public Actor WithRoles(Catalog catalog, IReadOnlyCollection<int> roles) =>
        new(catalog, User!, _ => roles) { PickedRoles = true };

    /// <summary>A message for the audit trail, with who was really behind it.</summary>
    public string WithImpersonator(string message) =>
        Impersonator is null ? message : $"{message} (By '{Impersonator}', acting as '{Name}'.)";

    /// <summary>True if they have a store-wide right: Admin or History.</summary>
    public bool Has(Right right)
    {
        if (IsOwner)
            return true;
        var rules = Rules.Where(rule => rule.Rights.Contains(right)).ToList();
        return rules.Count > 0 && rules.All(rule => rule.Effect == Effect.Allow);
    }

    public void Require(Right right, string what = "This")
    {
        var hasRight = right == Right.Admin ? IsAdmin : Has(right);
        if (!hasRight)
            throw Errors.Denied(
                $"{what} takes the right {right}, which the user '{Name}' lacks. Ask an administrator."
            );
    }

    /// <summary>
    /// The user with their default active roles. It is worked out once for each state of the catalog.
    /// </summary>
    private static Actor WithDefaultRoles(Catalog catalog, UserEntry user)
    {
        var actors = Known.GetOrCreateValue(catalog);
        return actors.GetOrAdd(user.Id, static (_, args) => new Actor(args.catalog, args.user), (catalog, user));
    }

    /// <summary>The rules with this effect that the user holds directly or through one of the roles.</summary>
    private static IEnumerable<RuleEntry> RulesOf(
        Catalog catalog,
        UserEntry user,
        IEnumerable<int> roles,
        Effect effect
    )
    {
        var ids = user.Rules.Union(roles.SelectMany(id => catalog.Roles[id].Rules));
        return ids.Select(id => catalog.Rules[id]).Where(rule => rule.Effect == effect);
    }
}
