using System.Collections.Concurrent;
using System.Collections.Immutable;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// The whole store at one moment, with nobody's rights applied. It is immutable, so readers need no locks, and an
/// update in progress is only a newer snapshot that nobody else can see yet.
/// </summary>
/// <param name="UpdateNumber">The latest committed update that it includes.</param>
internal sealed record Snapshot(
    Store Store,
    long UpdateNumber,
    Catalog Catalog,
    ImmutableDictionary<int, Content> Contents,
    int TermCount
) : IStoreState
{
    private readonly ConcurrentDictionary<int, Materialization> materializations = [];

    /// <summary>The copy that <c>with</c> makes. It leaves out the values that the original has cached.</summary>
    private Snapshot(Snapshot other)
    {
        Store = other.Store;
        UpdateNumber = other.UpdateNumber;
        Catalog = other.Catalog;
        Contents = other.Contents;
        TermCount = other.TermCount;
        Edited = other.Edited;
        Scratch = other.Scratch;
        Epoch = other.Epoch;
        Materializations = other.Materializations;
        Write = other.Write;
        FixedTime = other.FixedTime;
        materializations = [];
    }

    /// <summary>The write that has led to this state and has not been judged yet.</summary>
    public UnjudgedWrite? Write { get; init; }

    /// <summary>For a question about another time, that time; otherwise null.</summary>
    public DateTimeOffset? FixedTime { get; init; }

    /// <summary>The time by which rules are judged.</summary>
    public DateTimeOffset Now => FixedTime ?? Store.Clock.GetUtcNow();

    /// <summary>The datasets whose content has been replaced since the last commit.</summary>
    public ImmutableHashSet<int> Edited { get; init; } = [];

    /// <summary>The shared table, which may hold newer terms too. Only an update may add to it.</summary>
    public TermSource Terms => Scratch ?? (TermSource)Store.Backend.Terms.UpTo(TermCount);

    /// <summary>How often the history has been rewritten. Update numbers mean the same only within one epoch.</summary>
    public long Epoch { get; init; }

    /// <summary>A past state has its own, so that reading it costs the present nothing.</summary>
    public Materializations Materializations
    {
        get => field ?? Store.Materializations;
        init;
    }

    /// <summary>Where a trial keeps its new terms, in place of the shared table.</summary>
    public TermScope? Scratch { get; private init; }

    public DataVersion DataVersion =>
        field ??= new DataVersion(
            ObjectIds.Of(Contents),
            Meta.Serial,
            ObjectIds.Of(Catalog.Of<ProvenanceEntry>().Version)
        );

    public MetaLevel Meta
    {
        get =>
            field ??= Catalog.HasAuthorizations
                ? Materializations.MetaFor(this, MetaWithoutContents, AllClosures())
                : Materializations.MetaFor(this);
        init;
    }

    /// <summary>
    /// The meta level without its authorizations. It alone links datasets, since what a dataset holds rests on its
    /// links.
    /// </summary>
    public MetaLevel MetaWithoutContents => Catalog.HasAuthorizations ? field ??= Materializations.MetaFor(this) : Meta;

    public Lineage Lineage
    {
        get => field ??= new Lineage(this);
        private init;
    }

    /// <summary>
    /// True if the meta level holds only what the store itself puts there, which cannot be inconsistent or add a link.
    /// </summary>
    public bool IsMetaPlain =>
        ContentOf(Catalog.Meta).Count == 0
        && Catalog.Policies.Count == 0
        && Catalog.Metatheories.Count <= BuiltInNames.Theories.Length;

    public StoredState Stored => new(UpdateNumber, Epoch, Catalog, Contents, TermCount);

    IStoreServices IStoreState.Services => Store;

    public static Snapshot Of(Store store, StoredState state) =>
        new(store, state.UpdateNumber, state.Catalog, state.Contents, state.TermCount) { Epoch = state.Epoch };

    /// <summary>This state with the users and grants that are in force by its clock.</summary>
    public Snapshot InForce()
    {
        if (Catalog.Time.IsEndless)
            return this;
        var catalog = Catalog.At(Now);
        return catalog == Catalog ? this : this with { Catalog = catalog };
    }

    /// <summary>This state with its clock stopped at a time.</summary>
    public Snapshot At(DateTimeOffset time) => this with { Catalog = Catalog.At(time), FixedTime = time };

    /// <summary>A copy to try statements on without the write lock. It can never be committed.</summary>
    public Snapshot Trial() => this with { Scratch = NewScope() };

    /// <summary>This state, able to hold the terms of a later one.</summary>
    public Snapshot WithTermsOf(Snapshot later) =>
        Scratch == later.Scratch ? this : this with { Scratch = later.Scratch };

    /// <summary>
    /// This state's meta level, with its authorizations over what the datasets held in another state.
    /// </summary>
    public MetaLevel MetaOver(Snapshot other)
    {
        var closures = Catalog
            .Datasets.Unordered.Where(dataset => !dataset.IsMeta)
            .ToDictionary(MetaWithoutContents.Facts.Id, dataset =>
                other.Full(other.Catalog.Datasets.Find(dataset.Id) ?? dataset with { DerivedFrom = [] })
            );
        return Materializations.MetaFor(this, MetaWithoutContents, new DatasetClosures(closures));
    }

    /// <summary>This state with other labels. Its datasets keep their links.</summary>
    public Snapshot LabelledBy(MetaLevel meta) => this with { Meta = meta, Lineage = Lineage };

    public TermScope NewScope() => new(Terms, TermCount);

    public Content ContentOf(DatasetEntry dataset) => Contents.GetValueOrDefault(dataset.Id, Content.Empty);

    public Snapshot With(DatasetEntry dataset, Content content) => With(dataset.Id, content);

    /// <param name="id">That of a dataset, or of a citation that keeps its statements.</param>
    public Snapshot With(int id, Content content) =>
        this with
        {
            Contents = Contents.SetItem(id, content),
            Edited = Edited.Add(id),
            TermCount = Terms.Count,
        };

    /// <summary>The dataset whose IRI has this id; never meta.</summary>
    public DatasetEntry? DatasetWithId(int term)
    {
        if (term == Vocabulary.None || term >= TermCount || !Terms.IsIri(term))
            return null;
        var dataset = Catalog.Datasets.FindIri(Terms.Decode(term).Value);
        return dataset is { IsMeta: false } ? dataset : null;
    }

    /// <summary>full(d). Nothing is loaded or computed until it is read.</summary>
    public Materialization Full(DatasetEntry dataset)
    {
        if (dataset.IsMeta)
            return Meta;
        Store.Loaded.NoteUse(dataset.Id);
        return materializations.GetOrAdd(
            dataset.Id,
            static (_, args) => args.Self.Materializations.For(args.Self, args.Dataset),
            (Self: this, Dataset: dataset)
        );
    }

    /// <summary>The last stored versions of the entries that this state no longer has.</summary>
    public IEnumerable<T> Removed<T>()
        where T : Entry => Store.History.LastEntries<T>().Where(entry => !Catalog.Of<T>().Has(entry.Id));

    public bool Equals(Snapshot? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => UpdateNumber.GetHashCode();

    IReadOnlyList<DatasetEntry> IStoreState.SourcesOf(DatasetEntry dataset) => Lineage.Sources(dataset);

    private DatasetClosures AllClosures() =>
        new(
            Catalog
                .Datasets.Unordered.Where(dataset => !dataset.IsMeta)
                .ToDictionary(MetaWithoutContents.Facts.Id, Full)
        );
}

/// <summary>Equal for snapshots whose statements, meta level and atoms are the same.</summary>
internal sealed record DataVersion(long Contents, long Meta, long Atoms);

/// <summary>A write whose checks have not all been made. A state that has one cannot be committed.</summary>
/// <param name="Start">The state before its first step.</param>
internal abstract record UnjudgedWrite(Snapshot Start)
{
    /// <summary>The id of the writer, once a user without Admin has taken a step; until then, null.</summary>
    public abstract int? RestrictedWriter { get; }
}
