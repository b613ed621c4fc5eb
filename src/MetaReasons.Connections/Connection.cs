using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Features.Data;
using MetaReasons.Features.Directories;
using MetaReasons.Features.Publishing;
using MetaReasons.Features.Review.Comparing;
using MetaReasons.State.Backend;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage;

namespace MetaReasons.Connections;

/// <summary>
/// The only way into a store. It knows who is acting, and hands out that user's <see cref="UserView"/> to read and an
/// <see cref="Update"/> to write; there is no other path to statements. Safe from any thread.
/// </summary>
internal sealed class Connection : StoreInfo.IConnection, IDisposable
{
    private readonly Store store;
    private readonly Login login;
    private readonly WriteSession? transaction;

    private Connection(Store store, Login login, bool readOnly, WriteSession? transaction = null)
    {
        this.store = store;
        this.login = login;
        this.transaction = transaction;
        ReadOnly = readOnly || store.Backend.IsReadOnly;
        Info = new StoreInfo(this);
    }

    /// <summary>Raised before the store is closed, through this connection or another to the same open store.</summary>
    public event Action Closing
    {
        add => store.Closing += value;
        remove => store.Closing -= value;
    }

    /// <summary>What scripts hold; <see cref="Of"/> leads back here.</summary>
    public StoreInfo Info { get; }

    public string? Path => store.Path;

    public string User => login.NameIn(store.LastKnown.Catalog);

    public long LatestUpdate => (IsOpen ? store.Current() : store.LastKnown).UpdateNumber;

    public int FormatVersion => store.Backend.FormatVersion;

    public string Namespace => store.LastKnown.Catalog.Namespace;

    public bool ReadOnly { get; }

    public bool IsOpen => store.IsOpen;

    /// <summary>The names of the datasets that this process has in memory. Only an administrator is told.</summary>
    public string[] Loaded =>
        login.User is null || (SeemsLoggedIn && login.Resolve(store.LastKnown.Catalog, default).IsAdmin)
            ? [.. store.Loaded.All().Select(dataset => dataset.Name)]
            : [];

    /// <summary>What messages call a store. It holds no login.</summary>
    public static string NameOf(StoreAddress address) => Backends.NameOf(address);

    public static Connection Of(StoreInfo info) => (Connection)info.Connection;

    /// <summary>Makes a store and opens it as its owner. It never overwrites a file.</summary>
    /// <param name="address">Null for a store in memory.</param>
    public static Connection Create(StoreAddress? address, string? ownNamespace, ProgressMonitor monitor) =>
        new(Stores.Create(address, ownNamespace, monitor), Login.Owner, readOnly: false);

    /// <summary>Opens a store as its owner. It never creates a file.</summary>
    public static Connection Open(StoreAddress address, bool readOnly = false, ProgressMonitor? monitor = null) =>
        new(Stores.Open(address, readOnly, monitor ?? new ProgressMonitor()), Login.Owner, readOnly);

    /// <summary>
    /// A connection to the same open store that acts as a user. Disposing either closes the file for both.
    /// </summary>
    public Connection LogIn(string name, string password, IReadOnlyList<string>? activeRoles = null) =>
        new(store, Login.LogIn(store, name, password, activeRoles, login.Account), ReadOnly);

    /// <summary>The same connection, with a client's address as its account on the audit trail.</summary>
    public Connection From(string address) => new(store, login with { Account = address }, ReadOnly, transaction);

    /// <summary>The same connection, for as long as its user has this name.</summary>
    public Connection Named(string name) => new(store, login with { Proof = new Proof.Name(name) }, ReadOnly);

    /// <summary>
    /// A connection that acts as whoever the proof stands for; null for nobody. The caller vouches for a name or an id.
    /// </summary>
    public Connection? LogIn(Proof proof)
    {
        // Every call checks the proof against the latest state, so a yes from an earlier one does no harm.
        var found = Login.By(proof, store.LastKnown.Catalog, store.Clock)
            ?? Login.By(proof, store.Current().Catalog, store.Clock);
        return found is null ? null : new(store, found with { Account = login.Account }, ReadOnly);
    }

    /// <summary>Puts on the audit trail why a proof lets nobody in.</summary>
    public void RecordFailure(Proof proof)
    {
        if (proof.Failure(store.LastKnown.Catalog, store.Clock.GetUtcNow()) is var (user, cause))
            Login.RecordFailure(store, user, login.Account, cause);
    }

    /// <summary>False once a call has found that the login no longer holds. It does not ask the back end.</summary>
    public bool SeemsLoggedIn => login.UserIn(store.LastKnown.Catalog) is not null;

    /// <summary>The way to audit what this connection's user reads.</summary>
    public ReadAudit Reads => new(store, login);

    /// <summary>
    /// What the acting user may see of the latest state, or of a past one. The view stays as it is, whatever is written
    /// later.
    /// </summary>
    public UserView Read(CallOptions options, ProgressMonitor monitor)
    {
        monitor.FactLimit = store.Limits.FactLimit;
        var snapshot = transaction?.CatchUpWithClock() ?? SecurityClassRefresher.Current(store, ReadOnly, monitor);
        var actor = login.Resolve(snapshot.Catalog, options);
        var state = transaction?.StateFor(actor, monitor) ?? snapshot;
        var view = new UserView(new Access(state, actor, monitor));
        return options.At is { } moment ? view.At(moment) : view;
    }

    /// <summary>
    /// Runs <paramref name="change"/> as one update, and returns the view after it. If it throws, nothing is written.
    /// </summary>
    /// <param name="commit">False to check everything and then drop the change, as -WhatIf does.</param>
    public UserView Write(CallOptions options, ProgressMonitor monitor, Action<Update> change, bool commit = true)
    {
        if (options.At is not null)
            throw Errors.Invalid("The past cannot be written to. Leave out -At.");
        if (ReadOnly && commit)
            throw Errors.Denied(
                store.Backend.IsReadOnly
                    ? "The database lets this role only read. Connect with another to write."
                    : "The store was opened with -ReadOnly. Connect without it to write."
            );
        monitor.FactLimit = store.Limits.FactLimit;
        if (transaction is null)
            SecurityClassRefresher.Current(store, ReadOnly, monitor);
        var call = new WriteCall(store, login, transaction);
        var epoch = store.LastKnown.Epoch;
        var after = call.Run(options, monitor, writer => change(new Update(writer)), commit);
        if (commit && transaction is null && after.Snapshot.Epoch != epoch)
            store.Scrub(monitor);
        return new UserView(after);
    }

    /// <summary>
    /// Makes every call that <paramref name="body"/> makes through the connection it is given one update. Nobody else
    /// sees them before it returns, and if it throws they are all dropped. Inside a transaction it nests.
    /// </summary>
    public void Transact(string? comment, ProgressMonitor monitor, Action<Connection> body) =>
        Write(default, monitor, update =>
        {
            var session = update.Privileged.Session;
            session.Transaction.Comment ??= comment;
            session.IsShared = true;
            body(new Connection(store, login, readOnly: false, session));
        });

    /// <summary>
    /// Runs <paramref name="change"/> as a transaction that is always rolled back, and tells who would gain and lose
    /// what by it.
    /// </summary>
    public IReadOnlyList<AccessChange> Try(
        CallOptions options,
        ProgressMonitor monitor,
        Action<Connection> change,
        IReadOnlyList<NameFilter>? users,
        bool detailed
    )
    {
        IReadOnlyList<AccessChange> changes = [];
        Write(options, monitor, commit: false, change: update =>
        {
            var writer = update.Privileged;
            var caller = writer.Access;
            var trial = writer.Session;
            var wasTrial = trial.IsTrial;
            caller.Actor.Require(Right.Admin, "Comparing access");
            trial.IsShared = true;
            trial.IsTrial = true;
            try
            {
                var trialLogin = options.AsUser is null ? login : new Login(update.Actor.User, options.ActiveRoles);
                change(new Connection(store, trialLogin, readOnly: false, trial));
            }
            finally
            {
                trial.IsTrial = wasTrial;
            }
            writer.EndWrite();
            var before = caller.Snapshot with { Write = null };
            changes = new AccessTimeline(caller, before, writer.State, detailed).Compare(users);
        });
        return changes;
    }

    /// <summary>
    /// Brings the closures of the datasets up to date, saves them where the connection may, and reports on each.
    /// </summary>
    /// <param name="force">Computes them again even when they are current.</param>
    public IReadOnlyList<MaterializationResult> Materialize(
        CallOptions options,
        IReadOnlyList<NameFilter>? datasets,
        bool force,
        ProgressMonitor monitor,
        bool save = true
    )
    {
        var materializer = new Materializer(Read(options, monitor));
        var results = materializer.Run(datasets, force);
        if (save && !ReadOnly && materializer.Unsaved is { Count: > 0 } unsaved)
            Write(options, monitor, update => update.Privileged.Session.Transaction.ToSave.AddRange(unsaved));
        return results;
    }

    /// <summary>
    /// Makes a source match a directory, as one update. If the state that this leads to is refused, the disablings and
    /// revocations are still made.
    /// </summary>
    public SyncResult Sync(CallOptions options, SyncInput input, ProgressMonitor monitor, bool commit = true)
    {
        Synchronizer? whole = null;
        SyncResult? result = null;
        try
        {
            Write(options, monitor, update => result = (whole = new Synchronizer(update)).Run(input), commit);
            return result!;
        }
        catch (MrException refusal)
            when (whole?.HasPlan == true && result?.IsPartial != true && refusal.Id != ErrorId.MrStoreFormat)
        {
            Write(options, monitor, update => result = new Synchronizer(update).Run(input, onlyClosing: true), commit);
            return result! with { Errors = [.. result!.Errors, refusal] };
        }
    }

    /// <summary>
    /// Makes a backup, or with <see cref="CallOptions.At"/> a branch that ends at that state. Whoever has the copy is
    /// its owner, so only the owner may make one.
    /// </summary>
    public void CopyTo(StoreAddress target, CallOptions options, ProgressMonitor monitor)
    {
        var present = Read(options with { At = null }, monitor).Privileged.Access;
        if (!present.Actor.IsOwner)
            throw Errors.Denied(
                "A copy holds everything, so only the store's owner may make one. "
                    + "Use Export-MrDataset for what you can read."
            );
        if (transaction is not null)
            throw new MrException(
                ErrorId.MrUnsupported,
                "A store cannot be copied from inside a transaction. Copy it before or after."
            );
        if (options.At is { } moment)
            Branching.Branch(store, present.Snapshot, moment, target, ReadOnly, monitor);
        else
            Backends.Copy(store.Backend, target, branch: null, monitor);
    }

    /// <summary>Checks the input and the right to publish a user's view, and touches no network.</summary>
    public Publisher Publisher(PublishInput input, ProgressMonitor monitor) =>
        new(options => Read(options, monitor), input, monitor);

    /// <summary>Reads all that is stored, and throws at the first damage.</summary>
    public void Verify(ProgressMonitor monitor) => store.Backend.Verify(monitor);

    public void RequireAdmin(string what) => login.Resolve(store.Current().Catalog, default).Require(Right.Admin, what);

    /// <summary>Sets the limits of the open store, for as long as it is open. Null leaves one as it is.</summary>
    public void SetLimits(long? facts, TimeSpan? busy, TimeSpan? policy)
    {
        RequireAdmin("Changing a limit");
        if (facts is <= 0)
            throw Errors.Invalid("The fact limit is not positive. Give a number such as 500000000.");
        var limits = store.Limits;
        var busyMilliseconds = (busy ?? limits.BusyTimeout).TotalMilliseconds;
        limits.FactLimit = facts ?? limits.FactLimit;
        limits.BusyTimeout = TimeSpan.FromMilliseconds(Math.Min(busyMilliseconds, int.MaxValue));
        limits.PolicyTimeout = policy ?? limits.PolicyTimeout;
    }

    /// <summary>
    /// Frees the memory of datasets, now or whenever one has not been used for a time. Zero is for never.
    /// </summary>
    public void Unload(IReadOnlyList<NameFilter>? now, TimeSpan? whenIdle, ProgressMonitor monitor)
    {
        RequireAdmin("Unloading datasets");
        if (now is not null)
            store.Loaded.Unload(Read(default, monitor).KnownDatasets(now));
        if (whenIdle is { } time)
            store.Loaded.UnloadAfter(time);
    }

    /// <summary>Closes the file, for every holder of this connection.</summary>
    public void Dispose() => store.Dispose();
}
