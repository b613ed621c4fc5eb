using System.Collections.Concurrent;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// One actor's rules applied to one snapshot: which datasets they know of, and what they see in each. Safe from any
/// thread.
/// </summary>
/// <param name="caller">Who will read the warnings, when that is not the actor.</param>
internal sealed class Access(Snapshot snapshot, Actor actor, ProgressMonitor monitor, Actor? caller = null)
    : RuleContext(snapshot, actor, monitor, caller)
{
    private ConcurrentDictionary<int, VisibleStatements>? visibleByDataset;
    private ConcurrentDictionary<int, ReadPolicy>? policyByDataset;

    /// <summary>True to ask what IncludeInferred would release if it trusted the actor's own axioms.</summary>
    public bool TrustsOwnAxioms { get; init; }

    /// <summary>
    /// While an actor without Admin has a write open, their access at its start; otherwise null. Their rights stay as
    /// they were there, so that widening them for a step gains nothing.
    /// </summary>
    public Access? Start => field ??= AtStartOfOwnWrite();

    public override Access? Present => PastOf;

    /// <summary>When a past state is being read, the actor's access to the present.</summary>
    public Access? PastOf { private get; init; }

    /// <summary>Null unless a past state is being read, and today's meta level has authorizations.</summary>
    public RelabelledPast? Relabelled =>
        PastOf is { Catalog.HasAuthorizations: true } ? field ??= new RelabelledPast(Snapshot, PastOf) : null;

    /// <summary>When -At was given, the whole store at that time, rules and all.</summary>
    public Snapshot? PastSnapshot { get; init; }

    /// <summary>When -At was given, the time that it names.</summary>
    public DateTimeOffset? PastTime { get; init; }

    /// <summary>
    /// The access of a user that the actor asks about. Asking about oneself keeps one's active roles.
    /// </summary>
    public Access For(UserEntry user, IReadOnlyList<string>? activeRoles) =>
        user.Id == Actor.Id && activeRoles is null
            ? this
            : new Access(Snapshot, Actor.Of(Catalog, user, activeRoles), Monitor, Caller);

    public Access ForSelf(IReadOnlyList<string>? activeRoles) => Actor.User is { } user ? For(user, activeRoles) : this;

    /// <summary>The actor's rules for a right that have the dataset in scope.</summary>
    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) =>
        Present is null ? (Start ?? this).Scopes.Rules(right, dataset) : PastRules.For(this, Present, right, dataset);

    /// <summary>What each of those rules with that effect covers in the dataset.</summary>
    public IReadOnlyList<RuleCoverage> Coverages(Right right, Effect effect, DatasetEntry dataset) =>
        [
            .. Rules(right, dataset)
                .Where(rule => rule.Effect == effect)
                .Select(rule => new CoverageJudge(this, dataset).Of(rule))
                .SelectMany(cover => Relabelled?.Apply(cover) ?? [cover]),
        ];

    /// <summary>The statements that the actor asserted in the dataset.</summary>
    public Graph Owned(DatasetEntry dataset)
    {
        if (!Owns(dataset))
            return Graph.Empty;
        var content = Snapshot.ContentOf(dataset);
        return Graph.Union([.. content.Assertors.Where(by => by.Owner == Actor.Id).Select(content.Load(Monitor).By)]);
    }

    /// <summary>
    /// True if a rule lets the actor read a statement that they can see. Having asserted it is not enough. Only then
    /// may they see what others have recorded about it, or they could assert a statement to learn whether it was there.
    /// </summary>
    public bool IsGranted(DatasetEntry dataset, Triple triple) =>
        Actor.IsOwner || Policy(dataset).Allowed.Any(cover => cover.WithoutOwnAssertions.Covers(triple));

    /// <summary>The statements of base(d) that the actor asserted, in the dataset or in a source.</summary>
    public Graph OwnedInBase(DatasetEntry dataset) =>
        Graph.Union([.. Snapshot.Lineage.Sources(dataset).Append(dataset).Select(Owned)]);

    /// <summary>Those of the statements that someone else asserted, in the dataset or in a source.</summary>
    public Graph AssertedByOthers(DatasetEntry dataset, Graph statements) =>
        statements.IsEmpty
            ? statements
            : Graph.Union([
                .. from holder in Snapshot.Lineage.Sources(dataset).Append(dataset)
                from each in Snapshot.ContentOf(holder).Load(Monitor).Groups
                where each.Key.Owner != Actor.Id
                select statements.Intersect(each.Value),
            ]);

    public ReadPolicy Policy(DatasetEntry dataset) =>
        (policyByDataset ??= new(concurrencyLevel: 1, capacity: 3)).GetOrAdd(
            dataset.Id,
            static (_, the) => new ReadPolicy(the.Access, the.Dataset),
            (Access: this, Dataset: dataset)
        );

    /// <summary>
    /// A dataset in which a user has no right at all looks the same to them as one that does not exist.
    /// </summary>
    public bool Knows(DatasetEntry dataset) => Actor.IsAdmin || KnowsByRight(dataset);

    public bool KnowsByRight(DatasetEntry dataset) =>
        MayRead(dataset) || HasAny(Right.Add, dataset) || HasAny(Right.Remove, dataset) || HasAny(Right.Clear, dataset);

    /// <summary>
    /// True if the actor has access to the dataset as a whole, for which its schema alone is not enough.
    /// </summary>
    public bool HasAccess(DatasetEntry dataset) =>
        Actor.IsOwner || IsGrantedWhole(dataset) || new DatasetAccess(this, dataset).HasAccess();

    /// <summary>True if the actor sees full(d) itself. This does not compute a view.</summary>
    public bool SeesWhole(DatasetEntry dataset) =>
        Actor.IsOwner || (MayRead(dataset) && (IsGrantedWhole(dataset) || Policy(dataset).IsWhole));

    /// <summary>
    /// True if the actor sees any of the dataset, or is granted it whole, so that it is one of their graphs.
    /// </summary>
    public bool Sees(DatasetEntry dataset)
    {
        if (Actor.IsOwner || IsGrantedWhole(dataset))
            return true;
        if (Visible(dataset) == VisibleStatements.Nothing)
            return false;
        return Rules(Right.Read, dataset).Any(rule => rule is { Effect: Effect.Allow, IsWhole: true })
            || !Visible(dataset).IsEmpty(Monitor);
    }

    /// <summary>The known dataset with this name, or else with this IRI.</summary>
    public DatasetEntry? FindDataset(string name)
    {
        name = name.Trim();
        if (Catalog.Datasets.Find(name) is { } named && Knows(named))
            return named;
        if (Catalog.Datasets.FindIri(ToIri(name)) is { } found && Knows(found))
            return found;
        return AsNamedToday(name);
    }

    public DatasetEntry Dataset(string name) =>
        FindDataset(name)
        ?? throw NamedEntries<DatasetEntry>.NotFound(name, Datasets(null).Select(dataset => dataset.Name));

    public IReadOnlyList<DatasetEntry> Datasets(IReadOnlyList<NameFilter>? names) =>
        NameFilter.Select(names, Catalog.Datasets.Where(dataset => !dataset.IsMeta && Knows(dataset)), FindDataset);

    /// <summary>visible(u, d): the statements that the actor sees in the dataset.</summary>
    public VisibleStatements Visible(DatasetEntry dataset)
    {
        if (Actor.IsOwner)
            return VisibleStatements.Whole(Snapshot.Full(dataset));
        if (!MayRead(dataset))
            return VisibleStatements.Nothing;
        if (IsGrantedWhole(dataset))
            return VisibleStatements.Whole(Snapshot.Full(dataset));

        var cache = visibleByDataset ??= new(concurrencyLevel: 1, capacity: 3);
        return cache.GetOrAdd(
            dataset.Id,
            static (_, the) => the.Access.Policy(the.Dataset).Visible(),
            (Access: this, Dataset: dataset)
        );
    }

    /// <summary>The same for many datasets, with their reasoning done side by side.</summary>
    public (DatasetEntry Dataset, VisibleStatements Visible)[] Visible(IReadOnlyList<DatasetEntry> datasets) =>
        InParallel.Map(datasets, dataset =>
        {
            Monitor.Report($"Reasoning over {dataset.Name}");
            var visible = Visible(dataset);
            visible.Statements(Monitor);
            return (dataset, visible);
        });

    /// <summary>
    /// How many of the dataset's own statements the actor may read. For one who may read them all, nothing is loaded.
    /// </summary>
    public long CountAsserted(DatasetEntry dataset) =>
        Visible(dataset) is { IsWhole: false } visible
            ? visible.Asserted(Monitor).Count
            : Snapshot.ContentOf(dataset).Count;

    /// <summary>Takes off angle brackets or expands a known prefix. Any other text is taken as it is.</summary>
    private string ToIri(string name)
    {
        if (name is ['<', .. var inner, '>'])
            return inner;
        if (name.Split(':', 2) is not [var prefix, var local] || PrefixMap.IsScheme(prefix))
            return name;
        return Catalog.Prefixes.Find(prefix) is { } known ? known.Namespace + local : name;
    }

    /// <summary>In the past, a dataset goes by today's name too; one that did not exist yet is empty.</summary>
    private DatasetEntry? AsNamedToday(string name)
    {
        if (Present?.FindDataset(name) is not { } today)
            return null;
        var then = Catalog.Datasets.Find(today.Id) ?? today with { DerivedFrom = [] };
        return Knows(then) ? then : null;
    }

    private Access? AtStartOfOwnWrite()
    {
        var write = Snapshot.Write;
        var isOwn = write?.RestrictedWriter == Actor.Id && !Actor.IsAdmin;
        return isOwn ? new Access(write!.Start, Actor, Monitor, Caller) : null;
    }

    /// <summary>
    /// The commonest case, told without building a policy: a rule grants the dataset whole, and nothing could take any
    /// of it away.
    /// </summary>
    private bool IsGrantedWhole(DatasetEntry dataset)
    {
        if (Actor.Index.HasDenies || dataset.IsMeta || Present is not null)
            return false;
        var rules = Rules(Right.Read, dataset);
        for (var i = 0; i < rules.Count; i++)
        {
            if (rules[i].IsWhole)
                return Snapshot.Lineage.Inferred(dataset).Count == 0;
        }
        return false;
    }

    /// <summary>False if the actor sees nothing in the dataset, whatever it holds.</summary>
    public bool MayRead(DatasetEntry dataset) => HasAny(Right.Read, dataset, granted: Owns(dataset));

    /// <summary>
    /// True if some rule allows the right in the dataset, and no rule denies it for the whole dataset.
    /// </summary>
    /// <param name="granted">True if the actor needs no Allow.</param>
    private bool HasAny(Right right, DatasetEntry dataset, bool granted = false)
    {
        var rules = Rules(right, dataset);
        for (var i = 0; i < rules.Count; i++)
        {
            var rule = rules[i];
            if (rule is { Effect: Effect.Deny, IsWhole: true })
                return false;
            granted |= rule.Effect == Effect.Allow;
        }
        return granted;
    }
}
