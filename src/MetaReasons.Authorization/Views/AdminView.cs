using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.Authorization.Views;

/// <summary>What an administrator is told beyond their view. None of it is a dataset's statements.</summary>
internal sealed class AdminView
{
    private readonly Access access;

    public AdminView(Access access)
    {
        access.Actor.Require(Right.Admin);
        this.access = access;
    }

    public IEnumerable<AuditEvent> AuditSince(DateTimeOffset time) => access.Snapshot.Store.Audit.Since(time);

    public IEnumerable<AuditEvent> Audit(Func<AuditEvent, bool> keep) => access.Snapshot.Store.Audit.Where(keep);

    /// <summary>By update, the last names of the datasets whose statements it changed, meta aside.</summary>
    public ILookup<long, string> ChangedDatasets(long first, long last)
    {
        var history = access.Snapshot.Store.History;
        var names = history
            .LastEntries<DatasetEntry>()
            .Where(dataset => !dataset.IsMeta)
            .ToDictionary(dataset => dataset.Id, dataset => dataset.Name);
        var changes =
            from update in history.Changed(first, last)
            from id in update
            where names.ContainsKey(id)
            select (update.Key, Name: names[id]);
        return changes.ToLookup(change => change.Key, change => change.Name);
    }

    /// <summary>When each security class with an update period was last refreshed, by its id.</summary>
    public Dictionary<int, DateTimeOffset> RefreshTimes() => access.Snapshot.Store.Backend.ReadRefreshTimes();

    /// <summary>Every IRI that a user has had, as far back as the history goes.</summary>
    public IEnumerable<string> FormerUserIris() =>
        access.Snapshot.Store.History.AllVersions<UserEntry>().Select(user => user.Iri);

    public StrictResults<Term> Members(SecurityClassEntry type) => new SecurityClasses(access).Members(type);

    /// <summary>How many statements the dataset asserts, seen or not.</summary>
    public long CountAll(DatasetEntry dataset) => access.Snapshot.ContentOf(dataset).Count;

    /// <summary>The attributes of each atom of a provenance type.</summary>
    public IEnumerable<string> AttributesInUse(string type) =>
        from atom in access.Catalog.Of<ProvenanceEntry>().Unordered
        where type.Equals(atom.Type, StringComparison.OrdinalIgnoreCase)
        from value in atom.Values
        select value.Attribute;

    /// <summary>The same view with the prefixes of another catalog.</summary>
    public UserView WithPrefixesOf(Catalog other)
    {
        if (access.PastSnapshot is not null)
            throw new InvalidOperationException("A view of the past keeps today's prefixes.");
        var catalog = other.Prefixes.Aggregate(access.Catalog.Remove(access.Catalog.Prefixes), (rest, prefix) =>
            rest.Put(prefix)
        );
        return new UserView(new Access(access.Snapshot with { Catalog = catalog }, access.Actor, access.Monitor));
    }
}
