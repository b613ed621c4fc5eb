using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>Everything in a store but its statements: prefixes, datasets and security objects. Immutable.</summary>
internal sealed class Catalog
{
    public static readonly Catalog Empty = new(
        [.. EntryKind.All.Select(EntryTable.Empty)],
        nextId: 1,
        [],
        new CatalogTime(DateTimeOffset.UnixEpoch)
    );

    private static readonly int[] PrivateKinds =
    [
        .. EntryKind.All.Index().Where(each => each.Item.IsPrivate).Select(each => each.Index),
    ];

    private readonly ImmutableArray<EntryTable> tables;
    private readonly ImmutableStack<Entry> touched;
    private bool? hasAuthorizations;

    private Catalog(ImmutableArray<EntryTable> tables, int nextId, ImmutableStack<Entry> touched, CatalogTime time)
    {
        this.tables = tables;
        this.touched = touched;
        NextId = nextId;
        Time = time;
    }

    public int NextId { get; }

    public CatalogTime Time { get; }

    public NamedEntries<PrefixEntry> Prefixes => Of<PrefixEntry>();

    public NamedEntries<DatasetEntry> Datasets => Of<DatasetEntry>();

    public NamedEntries<UserEntry> Users => Of<UserEntry>();

    public NamedEntries<RoleEntry> Roles => Of<RoleEntry>();

    public NamedEntries<RuleEntry> Rules => Of<RuleEntry>();

    public NamedEntries<SecurityClassEntry> SecurityClasses => Of<SecurityClassEntry>();

    public NamedEntries<MetatheoryEntry> Metatheories => Of<MetatheoryEntry>();

    public NamedEntries<PolicyEntry> Policies => Of<PolicyEntry>();

    public NamedEntries<VersionEntry> Versions => Of<VersionEntry>();

    public NamedEntries<TokenEntry> Tokens => Of<TokenEntry>();

    public IReadOnlyList<DatasetEntry> StratifiedDatasets => tables[NamedEntries<DatasetEntry>.Index].Stratified;

    /// <summary>The users and the roles, in no order.</summary>
    public IEnumerable<HolderEntry> Holders => Users.Unordered.Concat<HolderEntry>(Roles.Unordered);

    public IEnumerable<Entry> All => tables.SelectMany(table => table.InNameOrder);

    /// <summary>True if it has no uncommitted change.</summary>
    public bool IsCommitted => touched.IsEmpty;

    /// <summary>
    /// The dataset about datasets. It is in <see cref="Datasets"/>, but lists and wildcards leave it out.
    /// </summary>
    public DatasetEntry Meta => Datasets[DatasetEntry.MetaId];

    /// <summary>The store's own namespace, which the empty prefix stands for.</summary>
    public string Namespace => Prefixes.Get("").Namespace;

    public PrefixMap PrefixMap
    {
        get =>
            field ??= new PrefixMap(
                Prefixes.Unordered.Select(prefix => KeyValuePair.Create(prefix.Name, prefix.Namespace))
            );
        private init;
    }

    /// <summary>This catalog without its notes and citations, which tell of statements.</summary>
    public Catalog WithoutPrivate => field ??= HasPrivate ? WithPrivateOf(Empty) : this;

    /// <summary>True if the meta level depends on what the datasets hold.</summary>
    public bool HasAuthorizations => hasAuthorizations ??= Policies.Unordered.Any(policy => policy.IsAuthorization);

    public bool HasPrivate => PrivateKinds.Any(index => !tables[index].ById.IsEmpty);

    public NamedEntries<T> Of<T>()
        where T : Entry => new(tables[NamedEntries<T>.Index]);

    /// <summary>The table of the entry's kind.</summary>
    public EntryTable Of(Entry entry) => TableOf(entry);

    /// <summary>True if the IRI is that of a dataset, a user or a role.</summary>
    public bool HasResource(string iri) =>
        Datasets.FindIri(iri) is not null || Users.FindIri(iri) is not null || Roles.FindIri(iri) is not null;

    /// <summary>True if the two catalogs say the same at the meta level.</summary>
    public bool SharesMetaWith(Catalog other) =>
        Datasets.Version == other.Datasets.Version
        && Users.Version == other.Users.Version
        && Roles.Version == other.Roles.Version
        && Metatheories.Version == other.Metatheories.Version
        && Policies.Version == other.Policies.Version;

    /// <summary>
    /// Today's prefixes, versions and security objects, with everything else as it was in <paramref name="past"/>.
    /// </summary>
    public Catalog WithDataOf(Catalog past)
    {
        var merged = tables.Select((table, index) => EntryKind.All[index].IsData ? past.tables[index] : table);
        return new Catalog([.. merged], NextId, [], Time);
    }

    /// <summary>This catalog with the notes and citations of another.</summary>
    public Catalog WithPrivateOf(Catalog other)
    {
        var merged = tables.Select((table, index) => EntryKind.All[index].IsPrivate ? other.tables[index] : table);
        return new Catalog([.. merged], NextId, touched, Time) { PrefixMap = PrefixMap };
    }

    /// <summary>Adds an entry, or replaces the one with its id.</summary>
    public Catalog Put(Entry entry)
    {
        var table = TableOf(entry);
        var noun = EntryKind.Of(entry).Noun;
        if (table.ByName.TryGetValue(entry.Name, out var other) && other.Id != entry.Id)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"There is already a {noun} named '{other.Name}'. Choose another name, or change that one."
            );
        if (entry is ResourceEntry { Iri: var iri } && table.ByIri.TryGetValue(iri, out other) && other.Id != entry.Id)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"The {noun} '{other.Name}' has the IRI <{iri}> already. Give '{entry.Name}' another with -Iri."
            );
        return Replace(entry, [entry]);
    }

    public Catalog Remove(Entry entry) => Replace(entry, []);

    public Catalog Remove(IEnumerable<Entry> entries) => entries.Aggregate(this, (rest, entry) => rest.Remove(entry));

    /// <summary>This catalog after changes that are in the file already.</summary>
    public Catalog Advance(IReadOnlyCollection<int> died, IReadOnlyCollection<Entry> born, int nextId)
    {
        Entry[] judged = [.. born];
        var time = Time.Judge(judged);
        var next = tables.Select(
            (table, index) =>
            {
                List<Entry> added = [.. judged.Where(entry => entry.GetType() == EntryKind.All[index].Type)];
                return added.Count > 0 || died.Any(table.ById.ContainsKey) ? table.With(died, added) : table;
            }
        );
        return new Catalog([.. next], nextId, [], time);
    }

    /// <summary>
    /// This catalog with the users and grants that are in force at a time. Nothing that is stored differs.
    /// </summary>
    /// <param name="only">Judges these alone, for a question that is about no others.</param>
    public Catalog At(DateTimeOffset time, IEnumerable<HolderEntry>? only = null)
    {
        if (Time.Covers(time))
            return this;
        Entry[] timed = [.. (only ?? Holders).Where(holder => holder.TurningPoints.Any())];
        var span = new CatalogTime(time).Judge(timed);
        var next = tables.ToBuilder();
        foreach (var kind in timed.GroupBy(entry => EntryKind.IndexOf(entry.GetType())))
            next[kind.Key] = next[kind.Key].With([.. kind.Select(entry => entry.Id)], [.. kind]);
        return new Catalog(next.ToImmutable(), NextId, touched, span) { PrefixMap = PrefixMap };
    }

    /// <summary>
    /// Each entry that was put or removed since <paramref name="earlier"/> was read from the file, oldest first.
    /// </summary>
    public IEnumerable<EntryChange> ChangesSince(Catalog earlier) =>
        from entry in touched.Reverse().DistinctBy(entry => entry.Id)
        select new EntryChange(
            earlier.TableOf(entry).ById.GetValueOrDefault(entry.Id),
            TableOf(entry).ById.GetValueOrDefault(entry.Id)
        );

    /// <summary>
    /// The entries that were put or removed since <paramref name="earlier"/>, a state of the same update.
    /// </summary>
    public IEnumerable<Entry> TouchedSince(Catalog earlier)
    {
        for (var rest = touched; rest != earlier.touched && !rest.IsEmpty; rest = rest.Pop())
            yield return rest.Peek();
    }

    private EntryTable TableOf(Entry entry) => tables[EntryKind.IndexOf(entry.GetType())];

    private Catalog Replace(Entry entry, Entry[] added)
    {
        var time = Time.Judge(added);
        var next = tables.SetItem(EntryKind.IndexOf(entry.GetType()), TableOf(entry).With([entry.Id], added));
        var nextId = Math.Max(NextId, entry.Id + 1);
        return entry is PrefixEntry
            ? new Catalog(next, nextId, touched.Push(entry), time)
            : new Catalog(next, nextId, touched.Push(entry), time) { PrefixMap = PrefixMap };
    }
}

/// <summary>One entry before and after an update; null where it did not exist.</summary>
internal sealed record EntryChange(Entry? Before, Entry? After);
