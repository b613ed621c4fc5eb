using MetaReasons.Authorization.Actors;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// All that the meaning of a rule depends on: a state of the store, and the user for whom it is judged.
/// </summary>
/// <param name="caller">Who will read the warnings, when that is not the actor.</param>
internal class RuleContext(Snapshot snapshot, Actor actor, ProgressMonitor monitor, Actor? caller = null)
{
    public Snapshot Snapshot { get; } = snapshot;

    public Actor Actor { get; } = actor;

    public ProgressMonitor Monitor { get; } = monitor;

    public Actor Caller { get; } = caller ?? actor;

    public Catalog Catalog => Snapshot.Catalog;

    /// <summary>
    /// The ids of the security classes that count as evaluated just now, whatever their update period.
    /// </summary>
    public IReadOnlySet<int>? RefreshedClasses { get; init; }

    /// <summary>
    /// The state before a write. A resource that it lacks is in a kept security class if the class's query returns it.
    /// </summary>
    public Snapshot? NewSince { get; init; }

    /// <summary>
    /// When a past state is being read, the same for the present. What the rules deny there stays hidden here too.
    /// </summary>
    public virtual RuleContext? Present => null;

    public RuleScopes Scopes => field ??= new RuleScopes(this);

    /// <summary>
    /// The same, over a meta level whose mirror has the roles that the actor has picked as their active ones.
    /// </summary>
    public RuleContext WithActiveRolesMirrored => field ??= MirrorActiveRoles();

    /// <summary>True if the actor has asserted anything in the dataset.</summary>
    public bool Owns(DatasetEntry dataset)
    {
        var isRemoved = Present?.Catalog.Datasets.Has(dataset.Id) == false;
        return Actor.IsEnabled
            && !dataset.IsMeta
            && !isRemoved
            && Snapshot.ContentOf(dataset).Owners.Contains(Actor.Id);
    }

    /// <summary>A user's name, even if they have been removed.</summary>
    public string? UserName(int user) =>
        user == Actor.Owner.Id
            ? Actor.OwnerName
            : (Catalog.Users.Find(user) ?? Snapshot.Store.History.LastEntry(user))?.Name;

    /// <summary>Warns of a rule that cannot be evaluated.</summary>
    public void ReportFailure(RuleEntry rule, string problem) => Report(RuleProblems.Failure(rule, problem));

    /// <summary>Warns of a rule with an expression that fails on some rows.</summary>
    public void ReportDoubt(RuleEntry rule, string problem) => Report(RuleProblems.Doubt(rule, problem));

    /// <summary>Only administrators are told which rule fails, and on what value.</summary>
    private void Report(string problem) =>
        Monitor.Warn(
            Caller.IsAdmin || Actor.Impersonator is not null
                ? problem
                : "A security rule cannot be evaluated, so you may see or do less than you should. "
                    + "Tell an administrator."
        );

    private RuleContext MirrorActiveRoles()
    {
        if (Actor is not { PickedRoles: true, User: { } user })
            return this;
        var meta = Snapshot.Meta.WithActiveRoles(user, Actor.ActiveRoots, Snapshot);
        return meta == Snapshot.Meta ? this : new RuleContext(Snapshot with { Meta = meta }, Actor, Monitor, Caller);
    }
}
