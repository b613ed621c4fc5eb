using System.Collections.Concurrent;
using System.Collections.Immutable;
using MetaReasons.Core.Storage;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.State;

/// <summary>
/// The whole store at one moment, with nobody's rights applied. It is immutable, so readers need no locks, and an
/// update in progress is only a newer snapshot that nobody else can see yet.
/// </summary>
/// <param name="Update">The latest committed update that it includes.</param>
internal sealed record Snapshot(Store Store, long Update, Catalog Catalog, ImmutableDictionary<int, Content> Contents, int TermCount)
{
    private readonly ConcurrentDictionary<int, Materialization> materializations = [];

    private Snapshot(Snapshot other)
    {
        (Store, Update, Catalog, Contents, TermCount, Edited) = (other.Store, other.Update, other.Catalog, other.Contents, other.TermCount, other.Edited);
        Scratch = other.Scratch;
        materializations = [];
    }

    /// <summary>The datasets whose content has been replaced since the last commit.</summary>
    public ImmutableHashSet<int> Edited { get; init; } = [];

    /// <summary>The shared table, which may hold newer terms too. Only an update may add to it.</summary>
    public TermSource Terms => Scratch ?? (TermSource)Store.Terms.UpTo(TermCount);

    /// <summary>Where a trial keeps its new terms, in place of the shared table.</summary>
    public TermScope? Scratch { get; private init; }

    /// <summary>The same text for snapshots whose datasets and statements are the same.</summary>
    public string DataKey => field ??= $"{Serials.Of(Contents)}.{Serials.Of(Catalog.Datasets.Version)}";

    /// <summary>A copy to try statements on without the write lock. It can never be committed.</summary>
    public Snapshot Trial() => this with { Scratch = NewScope() };

    public TermScope NewScope() => new(Terms, TermCount);

    public Content ContentOf(DatasetEntry dataset) => Contents.GetValueOrDefault(dataset.Id, Content.Empty);

    public Snapshot With(DatasetEntry dataset, Content content) =>
        this with { Contents = Contents.SetItem(dataset.Id, content), Edited = Edited.Add(dataset.Id), TermCount = Terms.Count };

    /// <summary>Every dataset that <paramref name="dataset"/> derives from, at any depth, in id order.</summary>
    public IReadOnlyList<DatasetEntry> SourcesOf(DatasetEntry dataset) => dataset.DerivedFrom.IsEmpty
        ? []
        : [.. Hierarchy.Above(dataset.DerivedFrom, id => Catalog.Datasets[id].DerivedFrom).Order().Select(id => Catalog.Datasets[id])];

    /// <summary>The datasets and all that derive from them.</summary>
    public IEnumerable<DatasetEntry> Downstream(IEnumerable<DatasetEntry> datasets)
    {
        var derived = Catalog.Datasets.SelectMany(dataset => dataset.DerivedFrom, (dataset, source) => (source, dataset.Id)).ToLookup(link => link.source, link => link.Id);
        return Hierarchy.Above(datasets.Select(dataset => dataset.Id), id => derived[id]).Select(id => Catalog.Datasets[id]);
    }

    /// <summary>full(d). Nothing is loaded or computed until it is read.</summary>
    public Materialization Full(DatasetEntry dataset) =>
        materializations.GetOrAdd(dataset.Id, static (id, self) => self.Store.Materializations.For(self, self.Catalog.Datasets[id]), this);

    public bool Equals(Snapshot? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Update.GetHashCode();
}
