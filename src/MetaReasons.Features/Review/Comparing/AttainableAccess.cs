using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// All the access that one user has or can get in one state: by default, by picking roles, and once kept security
/// classes are refreshed.
/// </summary>
internal sealed class AttainableAccess
{
    /// <summary>That of a user who does not exist.</summary>
    public static readonly AttainableAccess None = new();

    public AttainableAccess(Snapshot state, UserEntry user, Access caller)
    {
        Access As(Actor actor, IReadOnlySet<int>? refreshed = null) =>
            new(state, actor, caller.Monitor, caller.Actor) { RefreshedClasses = refreshed };

        var actor = new Actor(state.Catalog, user);
        Default = [As(actor)];
        Picked = [.. Default, .. Picks(state.Catalog, actor).Select(picked => As(picked))];

        var kept = Picked.SelectMany(access => new SecurityClasses(access).Kept()).ToHashSet();
        Refreshed = kept.Count == 0 ? Picked : [.. Picked.Select(access => As(access.Actor, kept))];
    }

    private AttainableAccess() => Default = Picked = Refreshed = [];

    public IReadOnlyList<Access> Default { get; }

    /// <summary>The default, and each choice of active roles that could give more.</summary>
    public IReadOnlyList<Access> Picked { get; }

    /// <summary>The same after the next refresh.</summary>
    public IReadOnlyList<Access> Refreshed { get; }

    public bool HasChoices => Picked.Count > 1;

    public bool KeepsClasses => Refreshed != Picked;

    public IEnumerable<RuleEntry> Rules => Picked.SelectMany(access => access.Actor.Rules).Distinct();

    public bool Has(Right right) => Picked.Any(access => access.Actor.Has(right));

    /// <summary>
    /// More roles give more, except where a scope asks which roles are active. Then each role is also tried alone.
    /// </summary>
    private static IEnumerable<Actor> Picks(Catalog catalog, Actor actor)
    {
        var roles = new RoleGraph(catalog);
        var everyRole = actor.ActiveRoots.Count == actor.User!.Roles.Length ? actor : actor.WithEveryRole(catalog);
        IEnumerable<Actor> largest = [];
        if (everyRole != actor)
            largest = roles.LargestPicks(actor.HeldRoles)?.Select(picked => actor.WithRoles(catalog, picked))
                ?? [everyRole];

        var asksForActiveRoles =
            actor.HeldRoles.Count > 1
            && everyRole.Rules.Any(rule => rule.DatasetQuery is { } scope && AsksForActiveRoles(scope, catalog));
        return asksForActiveRoles
            ? largest.Concat(actor.HeldRoles.Select(role => actor.WithRoles(catalog, [role])))
            : largest;
    }

    /// <summary>A policy can pass the active roles on to a scope that does not name them.</summary>
    private static bool AsksForActiveRoles(string scope, Catalog catalog) =>
        catalog
            .Policies.Select(policy => policy.Axiom ?? policy.Construct!)
            .Append(scope)
            .Any(text => text.Contains("active", StringComparison.OrdinalIgnoreCase));
}
