using System.Collections.Immutable;
using MetaReasons.Engine;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Backend;

/// <summary>
/// The whole store after one update, as a back end reads it. Statements are loaded when first needed.
/// </summary>
/// <param name="Epoch">How often the history has been rewritten.</param>
internal sealed record StoredState(
    long UpdateNumber,
    long Epoch,
    Catalog Catalog,
    ImmutableDictionary<int, Content> Contents,
    int TermCount
);

/// <summary>Where a copy of a store ends.</summary>
/// <param name="Last">The last update to keep.</param>
/// <param name="Epoch">The epoch in which that update was looked up.</param>
/// <param name="Origin">The line of the copy's audit trail that says where it came from.</param>
internal sealed record Branch(long Last, long Epoch, AuditEvent Origin);

/// <summary>
/// Where a store is kept. A back end saves and loads what it is given, and knows nothing of users' rights. Other
/// processes may use the same store, and any thread may call.
/// </summary>
internal interface IStoreBackend : IDisposable
{
    /// <summary>The store's file, or its database's address without any login; null for a store in memory.</summary>
    string? Path { get; }

    bool IsOpen { get; }

    /// <summary>True if it was known at the start that nothing can be written.</summary>
    bool IsReadOnly { get; }

    /// <summary>False if the store is open, but no longer where others would find it.</summary>
    bool IsInPlace { get; }

    int FormatVersion { get; }

    ITermStore Terms { get; }

    IClosureStore Closures { get; }

    IHistoryStore History { get; }

    /// <summary>Runs several reads over one state of the store, with no commit of this process between them.</summary>
    T Read<T>(Func<T> read);

    /// <summary>True if nothing has been committed since that update. Every call asks, so it must be cheap.</summary>
    bool IsLatest(long update, long epoch);

    /// <summary>
    /// The latest state, sharing what is unchanged with <paramref name="known"/>. Call it inside <see cref="Read"/>.
    /// </summary>
    StoredState ReadLatest(StoredState known);

    /// <summary>The state after an earlier update. Call it inside <see cref="Read"/>.</summary>
    StoredState ReadAt(long update, StoredState present);

    /// <summary>
    /// Throws if the history has been rewritten since, so that a state of that epoch cannot be loaded.
    /// </summary>
    void RequireEpoch(long epoch);

    /// <summary>The events of the audit trail that <paramref name="keep"/> picks, oldest first.</summary>
    List<AuditEvent> ReadAudit(Func<AuditEvent, bool> keep);

    /// <summary>When each security class with an update period was last refreshed, by its id.</summary>
    Dictionary<int, DateTimeOffset> ReadRefreshTimes();

    /// <summary>Takes the store's write lock. Returns false at once if another process holds it.</summary>
    bool TryBeginWrite();

    /// <summary>
    /// Makes all that <paramref name="write"/> writes durable, or none of it, and frees the write lock.
    /// </summary>
    /// <param name="committed">Runs after a commit, before any other thread can read the new state.</param>
    void Commit(Action<IStoreWriter> write, Action committed);

    /// <summary>Frees the write lock, if it is held.</summary>
    void Rollback();

    /// <summary>
    /// Rids the database of the remains of what has been erased, if that is still to be done. False if another process
    /// was in the way. Call it without the write lock.
    /// </summary>
    bool Scrub(ProgressMonitor monitor);

    /// <summary>Reads all that is stored, and throws at the first damage.</summary>
    void Verify(ProgressMonitor monitor);

    /// <summary>The same committed state of a dataset, not loaded. Making it reads nothing.</summary>
    Content Unloaded(int dataset, Content content, long epoch);

    /// <summary>True if writing to the path could destroy a store, be it this one or another.</summary>
    bool IsPartOfAStore(string path);
}
