using System.Collections.Concurrent;
using MetaReasons.Core.Data;
using MetaReasons.Core.State;
using MetaReasons.Engine;

namespace MetaReasons.Core.Security;

/// <summary>One actor's rules applied to one snapshot: which datasets they know of, and what they see in each. Safe from any thread.</summary>
internal sealed class Access(Snapshot snapshot, Actor actor, Work work)
{
    private readonly RuleScopes scopes = new(actor);
    private readonly ConcurrentDictionary<int, Sight> sights = new(concurrencyLevel: 1, capacity: 3);

    public Snapshot Snapshot => snapshot;

    public Catalog Catalog => snapshot.Catalog;

    public Actor Actor => actor;

    public Work Work => work;

    /// <summary>The access of a user that the actor asks about. Asking about oneself keeps one's active roles.</summary>
    public Access For(UserEntry user, IReadOnlyList<string>? activeRoles) =>
        user.Id == actor.Id && activeRoles is null ? this : new Access(snapshot, new Actor(Catalog, user, activeRoles), work);

    /// <summary>The actor's rules for a right that have the dataset in scope.</summary>
    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) => scopes.Rules(right, dataset);

    public bool Owns(DatasetEntry dataset) => actor.IsEnabled && snapshot.ContentOf(dataset).Owners.Contains(actor.Id);

    /// <summary>A dataset in which a user has no right at all looks the same to them as one that does not exist.</summary>
    public bool Knows(DatasetEntry dataset) => actor.IsAdmin || MayRead(dataset) || HasAny(Right.Add, dataset) || HasAny(Right.Remove, dataset) || HasAny(Right.Clear, dataset);

    /// <summary>Whether the actor sees any of the dataset, or is granted it whole.</summary>
    public bool Sees(DatasetEntry dataset) => actor.IsOwner || (MayRead(dataset) &&
        (Rules(Right.Read, dataset).Any(rule => rule is { Effect: Effect.Allow, IsWhole: true }) || !Visible(dataset).IsEmpty(work)));

    /// <summary>The known dataset with this name, or else with this IRI.</summary>
    public DatasetEntry? FindDataset(string name)
    {
        name = name.Trim();
        if (Catalog.Datasets.Find(name) is { } named && Knows(named))
            return named;
        var iri = name is ['<', .. var inner, '>'] ? inner
            : name.Split(':', 2) is [var prefix, var local] && !PrefixMap.IsScheme(prefix) && Catalog.Prefixes.Find(prefix) is { } known ? known.Namespace + local
            : name;
        return Catalog.Datasets.FindIri(iri) is { } found && Knows(found) ? found : null;
    }

    public DatasetEntry Dataset(string name) => FindDataset(name) ?? throw Table<DatasetEntry>.NotFound(name, Datasets(null).Select(dataset => dataset.Name));

    public IReadOnlyList<DatasetEntry> Datasets(IReadOnlyList<NameFilter>? names) => NameFilter.Select(names, Catalog.Datasets.Where(Knows), FindDataset);

    /// <summary>visible(u, d).</summary>
    public Sight Visible(DatasetEntry dataset) =>
        actor.IsOwner ? Sight.Whole(snapshot.Full(dataset))
        : !MayRead(dataset) ? Sight.Nothing
        : sights.GetOrAdd(dataset.Id, static (_, the) => new ReadPolicy(the.Access, the.Dataset).Sight(), (Access: this, Dataset: dataset));

    /// <summary>The same for many datasets, with their reasoning done side by side.</summary>
    public (DatasetEntry Dataset, Sight Sight)[] Visible(IReadOnlyList<DatasetEntry> datasets) => InParallel.Map(datasets, dataset =>
    {
        work.Report($"Reasoning over {dataset.Name}");
        var sight = Visible(dataset);
        sight.Statements(work);
        return (dataset, sight);
    });

    /// <summary>How many of the dataset's own statements the actor may read. For one who may read them all, nothing is loaded.</summary>
    public long CountAsserted(DatasetEntry dataset) =>
        Visible(dataset) is { IsWhole: false } sight ? sight.Asserted(work).Count : snapshot.ContentOf(dataset).Count;

    private bool MayRead(DatasetEntry dataset) => HasAny(Right.Read, dataset, granted: Owns(dataset));

    private bool HasAny(Right right, DatasetEntry dataset, bool granted = false)
    {
        foreach (var rule in Rules(right, dataset))
        {
            if (rule is { Effect: Effect.Deny, IsWhole: true })
                return false;
            granted |= rule.Effect == Effect.Allow;
        }
        return granted;
    }
}
