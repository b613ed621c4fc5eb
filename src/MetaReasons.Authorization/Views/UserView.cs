using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Views;

/// <summary>
/// One state of the store as one user may see it. Every feature reads through one. It gives statements, notes, traces
/// and history only as that user's rules allow, and has no way to the snapshot but <see cref="Privileged"/>.
/// </summary>
internal sealed class UserView(Access access)
{
    public Actor Actor => access.Actor;

    /// <summary>
    /// Who will read the warnings. It differs from the actor when an administrator asks on another's behalf.
    /// </summary>
    public Actor Caller => access.Caller;

    public ProgressMonitor Monitor => access.Monitor;

    /// <summary>
    /// The names and security objects, without notes and citations. A feature that lists them requires the right for
    /// it.
    /// </summary>
    public Catalog Catalog => access.Catalog.WithoutPrivate;

    /// <summary>The links between all datasets. Name only those that the user <see cref="Knows"/>.</summary>
    public Lineage Lineage => access.Snapshot.Lineage;

    /// <summary>The terms of the whole store. Decode only the ids that this view gave.</summary>
    public TermSource Terms => access.Snapshot.Terms;

    public int TermCount => access.Snapshot.TermCount;

    /// <summary>The latest committed update that it includes.</summary>
    public long UpdateNumber => access.Snapshot.UpdateNumber;

    public DateTimeOffset Now => access.Snapshot.Now;

    public TimeSpan PolicyTimeout => access.Snapshot.Store.Limits.PolicyTimeout;

    public VisibleNotes Notes => field ??= new VisibleNotes(access);

    public Stratification Strata => new(access);

    /// <summary>It takes the right to read the meta level.</summary>
    public MetaConclusions MetaConclusions
    {
        get
        {
            RequireMeta();
            return new(access);
        }
    }

    public TransferPacker Packer => new(access);

    /// <summary>The updates and the lives of statements. It takes History.</summary>
    public VisibleHistory Past => new(access);

    /// <summary>What only administrators are told. It takes Admin.</summary>
    public AdminView Admin => new(access);

    /// <summary>The way to what the user may not see. The architecture tests list who may use it.</summary>
    public PrivilegedView Privileged => new(access);

    /// <summary>In a view of the past, the view of the present.</summary>
    public UserView Present => access.Present is { } present ? new UserView(present) : this;

    /// <summary>
    /// In a view of the past, one whose catalog has the users and rules of that time. It takes Admin, and shows no
    /// statements.
    /// </summary>
    public UserView WithCatalogOfItsTime =>
        access.PastSnapshot is null
            ? this
            : new UserView(
                new Access(TimeTravel.WithRulesOfItsTime(access).Snapshot, Actor.CatalogReader, Monitor, Caller)
            );

    /// <param name="what">The deed, as the subject of a sentence.</param>
    public void RequireAdmin(string what) => Actor.Require(Right.Admin, what);

    /// <summary>The dataset about datasets. It takes Admin or a rule that names it.</summary>
    public DatasetEntry RequireMeta() =>
        Knows(access.Catalog.Meta)
            ? access.Catalog.Meta
            : throw Errors.Denied(
                "Reading the meta level takes Admin or a rule that names it, "
                    + $"and the user '{Actor.Name}' has neither. Ask an administrator."
            );

    /// <inheritdoc cref="Access.Knows"/>
    public bool Knows(DatasetEntry dataset) => access.Knows(dataset);

    /// <inheritdoc cref="Access.Sees"/>
    public bool Sees(DatasetEntry dataset) => access.Sees(dataset);

    /// <inheritdoc cref="Access.FindDataset"/>
    public DatasetEntry? FindDataset(string name) => access.FindDataset(name);

    /// <summary>The same, with an error for one that is not known.</summary>
    public DatasetEntry Dataset(string name) => access.Dataset(name);

    /// <summary>The known datasets that the names pick; for null, all but meta.</summary>
    public IReadOnlyList<DatasetEntry> KnownDatasets(IReadOnlyList<NameFilter>? names = null) => access.Datasets(names);

    /// <summary>visible(u, d): the statements that the user sees in a dataset.</summary>
    public VisibleStatements Visible(DatasetEntry dataset) => access.Visible(dataset);

    /// <summary>The same for many datasets, with their reasoning done side by side.</summary>
    public (DatasetEntry Dataset, VisibleStatements Visible)[] Visible(IReadOnlyList<DatasetEntry> datasets) =>
        access.Visible(datasets);

    /// <summary>
    /// A value that depends on nothing but what the user may read of the dataset. There is one of each type, shared by
    /// all who read the same.
    /// </summary>
    /// <param name="weight">The number of statements that take as much memory.</param>
    public T Cached<T>(DatasetEntry dataset, Func<T> compute, long weight)
        where T : class =>
        access.Snapshot.Store.Derived.Get(
            access.Snapshot.Full(dataset).Serial,
            new ReadableKey<T>(Visible(dataset).Key),
            compute,
            _ => weight
        );

    /// <summary>A value that depends on nothing but its key, and so holds in every state and for every user.</summary>
    public T Cached<T>(CacheKey<T> key, Func<T> compute, long weight)
        where T : class => access.Snapshot.Store.Derived.Get(DerivedCache.AnyState, key, compute, _ => weight);

    /// <inheritdoc cref="Access.CountAsserted"/>
    public long CountAsserted(DatasetEntry dataset) => access.CountAsserted(dataset);

    /// <inheritdoc cref="Access.Rules"/>
    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) => access.Rules(right, dataset);

    /// <summary>
    /// The user's rules as they would be with every role active, which is how self-escalation is judged.
    /// </summary>
    public Func<Right, DatasetEntry, IReadOnlyList<RuleEntry>> RulesWithEveryRole() =>
        new Access(access.Snapshot, Actor.WithEveryRole(access.Catalog), Monitor, Caller).Rules;

    /// <summary>True if a Deny on Read bears on the dataset.</summary>
    public bool HasDenies(DatasetEntry dataset) => !access.Policy(dataset).Denied.IsEmpty;

    /// <inheritdoc cref="Denial.MayCoverAny"/>
    public bool MayDenyAny(
        DatasetEntry dataset,
        IEnumerable<int> subjects,
        IEnumerable<int> predicates,
        IEnumerable<int> objects
    ) => access.Policy(dataset).Denied.MayCoverAny(subjects, predicates, objects);

    /// <summary>
    /// True if the rules give the user all of the dataset. It does not count statements, since that would tell whether
    /// any are hidden.
    /// </summary>
    public bool ReadsWhole(DatasetEntry dataset)
    {
        bool IsGrantedWhole(DatasetEntry each)
        {
            var rules = Rules(Right.Read, each);
            return rules.Any(rule => rule.IsWhole)
                && rules.All(rule => rule.Effect == Effect.Allow)
                && !HasDenies(each);
        }

        return Actor.IsOwner || Lineage.Inferred(dataset).Prepend(dataset).All(IsGrantedWhole);
    }

    /// <summary>
    /// When the dataset last changed. Null if it never has, or the user does not read all of it. A change that is not
    /// committed yet is at the end of time.
    /// </summary>
    public DateTimeOffset? LastChanged(DatasetEntry dataset)
    {
        if (!ReadsWhole(dataset))
            return null;
        return access.Snapshot.ContentOf(dataset).ChangedAt switch
        {
            null => DateTimeOffset.MaxValue,
            0 => null,
            { } update => access.Snapshot.Store.History.TimeOf(update),
        };
    }

    /// <summary>The same for when it was made. Null too if the history no longer reaches back before that.</summary>
    public DateTimeOffset? Created(DatasetEntry dataset)
    {
        if (!ReadsWhole(dataset))
            return null;
        var history = access.Snapshot.Store.History;
        if (history.BirthOf(dataset.Id) is not { } update)
            return DateTimeOffset.MaxValue;
        return update > history.First ? history.TimeOf(update) : null;
    }

    /// <summary>
    /// For the store's owner, true if the dataset is known to assert the same in another state, without loading either.
    /// </summary>
    public bool AssertsTheSame(UserView other, DatasetEntry dataset) =>
        Actor.IsOwner && access.Snapshot.ContentOf(dataset) == other.Privileged.Access.Snapshot.ContentOf(dataset);

    /// <summary>The same user's view of a past state. It takes History.</summary>
    public UserView At(Moment moment) => new(TimeTravel.To(access, moment));

    /// <summary>Another user's view, as with -AsUser. It takes Admin.</summary>
    public UserView ActAs(string user)
    {
        Actor.Require(Right.Admin, "Acting as another user");
        if (access.PastSnapshot is not null)
            throw new InvalidOperationException("Act as the user first, and then go to the past.");
        var actor = Actor
            .Of(access.Catalog, access.Catalog.Users.Get(user), activeRoles: null)
            .ImpersonatedBy(Actor.Name);
        return new UserView(new Access(access.Snapshot, actor, Monitor, Caller));
    }

    /// <summary>The view with which to ask about a user. Whoever asks about their own roles has those active.</summary>
    public UserView ForQuestionAbout(string user, IReadOnlyList<string>? activeRoles) =>
        activeRoles is not null && user.Trim().Equals(Actor.Name, StringComparison.OrdinalIgnoreCase)
            ? new UserView(access.ForSelf(activeRoles))
            : this;

    /// <summary>
    /// A table for terms that the store may not have, such as those of a query. Nothing in it is stored.
    /// </summary>
    public TermScope NewScope() => access.Snapshot.NewScope();

    /// <inheritdoc cref="ITermStore.HashedBlankNode"/>
    public Term HashedBlankNode(ReadOnlySpan<byte> key) => access.Snapshot.Store.Backend.Terms.HashedBlankNode(key);

    /// <param name="terms">By default, the store's.</param>
    public StatementMaker NewStatementMaker(TermSource? terms = null) => new(access, terms);

    public TraceReader NewTraceReader() => new(access);

    public StatementSources SourcesOf(DatasetEntry dataset) => new(access, dataset);

    /// <summary>True if both views are of the very same state.</summary>
    public bool HasStateOf(UserView other) => ReferenceEquals(access.Snapshot, other.Privileged.Access.Snapshot);

    /// <inheritdoc cref="IStoreBackend.IsPartOfAStore"/>
    public bool IsPartOfAStore(string path) => access.Snapshot.Store.Backend.IsPartOfAStore(path);

    private sealed record ReadableKey<T>(long Visible) : CacheKey<T>
        where T : class;
}
