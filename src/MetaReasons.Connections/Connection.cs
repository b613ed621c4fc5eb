using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.Review;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Core.Storage;
using MetaReasons.Engine;

namespace MetaReasons.Core;

/// <summary>
/// The one door to a store. It knows who is acting, and hands out that user's <see cref="UserView"/> to read and an
/// <see cref="Update"/> to write; there is no other path to statements. Safe from any thread.
/// </summary>
internal sealed class Connection : StoreInfo.IConnection, IDisposable
{
    private readonly Store store;
    private readonly Login login;
    private readonly Transaction? transaction;

    private Connection(Store store, Login login, bool readOnly, Transaction? transaction = null)
    {
        this.store = store;
        this.login = login;
        this.transaction = transaction;
        ReadOnly = readOnly;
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

    public int FormatVersion => Store.FormatVersion;

    public string Namespace => store.LastKnown.Catalog.Namespace;

    public bool ReadOnly { get; }

    public bool IsOpen => store.IsOpen;

    public static Connection Of(StoreInfo info) => (Connection)info.Connection;

    /// <summary>Makes a store and opens it as its owner. It never overwrites a file.</summary>
    /// <param name="path">A full path, or null for a store in memory.</param>
    public static Connection Create(string? path, string? ownNamespace, ProgressMonitor monitor) =>
        new(Store.Create(path, Seed.For(ownNamespace), monitor), Login.Owner, readOnly: false);

    /// <summary>Opens a store as its owner. It never creates a file.</summary>
    public static Connection Open(string path, bool readOnly = false) => new(Store.Open(path), Login.Owner, readOnly);

    /// <summary>A connection to the same open store that acts as a user. Disposing either closes the file for both.</summary>
    public Connection LogIn(string name, string password, IReadOnlyList<string>? activeRoles = null) =>
        new(store, Login.LogIn(store, name, password, activeRoles), ReadOnly);

    /// <summary>Whether the password that opened this connection would open it again under that name.</summary>
    public bool CanStillLogInAs(string name) => login.Matches(store.Current().Catalog.Users.Find(name));

    /// <summary>What the acting user may see of the latest state, or of a past one. The view stays as it is, whatever is written later.</summary>
    public UserView Read(CallOptions options, ProgressMonitor monitor)
    {
        monitor.FactLimit = store.FactLimit;
        var snapshot = transaction?.State ?? SecurityClassRefresher.Current(store, ReadOnly, monitor);
        var actor = login.Resolve(snapshot.Catalog, options);

        // A user's read is a step of theirs, so it ends another's write. They must not see what is about to be refused.
        if (transaction is not null && !actor.IsAdmin && snapshot.Write?.IsBy(actor) == false)
            snapshot = transaction.State = WriteGuard.Open(snapshot, actor, monitor);
        var access = new Access(snapshot, actor, monitor);
        return new UserView(options.At is { } moment ? TimeTravel.To(access, moment) : access);
    }

    /// <summary>Runs <paramref name="change"/> as one update, and returns the view after it. If it throws, nothing is written.</summary>
    /// <param name="commit">False to check everything and then drop the change, as -WhatIf does.</param>
    public UserView Write(CallOptions options, ProgressMonitor monitor, Action<Update> change, bool commit = true)
    {
        if (options.At is not null)
            throw Errors.Invalid("The past cannot be written to. Leave out -At.");
        if (ReadOnly && commit)
            throw Errors.Denied("The store was opened with -ReadOnly. Connect without it to write.");
        monitor.FactLimit = store.FactLimit;
        if (transaction is null)
            SecurityClassRefresher.Current(store, ReadOnly, monitor);
        using var own = transaction is null ? store.Begin(monitor) : null;
        var current = transaction ?? own!;
        var before = current.State;
        Update? update = null;
        MrException? refusal = null;
        var kept = false;
        try
        {
            update = new Update(current, login.Resolve(before.Catalog, options), monitor);
            change(update);
            update.Finish(endsWrite: own is not null || !commit);
            if (!commit)
                return new UserView(new Access(before, update.Actor, monitor));
            foreach (var entry in current.State.Catalog.TouchedSince(before.Catalog))
                current.Editors.TryAdd(entry.Id, update.Actor);
            if (current.State.Contents.GetValueOrDefault(DatasetEntry.MetaId) != before.Contents.GetValueOrDefault(DatasetEntry.MetaId))
                current.Editors.TryAdd(DatasetEntry.MetaId, update.Actor);
            own?.Commit(update.Actor, monitor);
            kept = true;
            return new UserView(new Access(current.State, update.Actor, monitor));
        }
        catch (MrException error) when (Errors.IsRefusal(error))
        {
            refusal = error;
            throw;
        }
        finally
        {
            if (!kept)
                current.RollBackTo(before);
            if (commit && !current.IsTrial && (update?.Refused ?? refusal) is { } refused && current.IsFirstReportOf(refused))
            {
                var writer = (refused as RefusalException)?.Writer ?? update?.Actor;
                store.Record(writer?.Name ?? User, AuditKind.RefusedWrite, writer?.Signed(refused.Message) ?? refused.Message);
            }
        }
    }

    /// <summary>
    /// Makes every call that <paramref name="body"/> makes through the connection it is given one update. Nobody else
    /// sees them before it returns, and if it throws they are all dropped. Inside a transaction it nests.
    /// </summary>
    public void Transact(string? comment, ProgressMonitor monitor, Action<Connection> body) => Write(default, monitor, update =>
    {
        update.Transaction.Comment ??= comment;
        update.Transaction.IsShared = true;
        body(new Connection(store, login, readOnly: false, update.Transaction));
    });

    /// <summary>Runs <paramref name="change"/> as a transaction that is always rolled back, and tells who would gain and lose what by it.</summary>
    public IReadOnlyList<AccessChange> Try(CallOptions options, ProgressMonitor monitor, Action<Connection> change, IReadOnlyList<NameFilter>? users, bool detailed)
    {
        IReadOnlyList<AccessChange> changes = [];
        Write(options, monitor, commit: false, change: update =>
        {
            var caller = update.Access;
            var trial = update.Transaction;
            var wasTrial = update.Transaction.IsTrial;
            caller.Actor.Require(Right.Admin, "Comparing access");
            (trial.IsShared, trial.IsTrial) = (true, true);
            try
            {
                change(new Connection(store, options.AsUser is null ? login : new Login(update.Actor.User, options.ActiveRoles), readOnly: false, trial));
            }
            finally
            {
                trial.IsTrial = wasTrial;
            }
            update.State = WriteGuard.Close(update.State, monitor);
            changes = new AccessComparer(caller, caller.Snapshot with { Write = null }, update.State, detailed).Compare(users);
        });
        return changes;
    }

    /// <summary>Brings the closures of the datasets up to date, saves them where the connection may, and reports on each.</summary>
    /// <param name="force">Computes them again even when they are current.</param>
    public IReadOnlyList<MaterializationResult> Materialize(CallOptions options, IReadOnlyList<NameFilter>? datasets, bool force, ProgressMonitor monitor, bool save = true)
    {
        var materializer = new Materializer(Read(options, monitor).Access);
        var results = materializer.Run(datasets, force);
        if (save && !ReadOnly && materializer.Unsaved is { Count: > 0 } unsaved)
            Write(options, monitor, update => update.Transaction.ToSave.AddRange(unsaved));
        return results;
    }

    /// <summary>Makes a backup, or with <see cref="CallOptions.At"/> a branch that ends at that state. Whoever has the copy is its owner, so only the owner may make one.</summary>
    public void CopyTo(string path, CallOptions options, ProgressMonitor monitor)
    {
        var present = Read(options with { At = null }, monitor).Access;
        if (!present.Actor.IsOwner)
            throw Errors.Denied("A copy holds everything, so only the store's owner may make one. Use Export-MrDataset for what you can read.");
        if (transaction is not null)
            throw new MrException(ErrorId.MrUnsupported, "A store cannot be copied from inside a transaction. Copy it before or after.");
        StoreCopier.Copy(store, path, options.At?.Resolve(present.Snapshot), present.Snapshot.Epoch, monitor);
    }

    public void RequireAdmin(string what) => login.Resolve(store.Current().Catalog, default).Require(Right.Admin, what);

    /// <summary>Sets the limits of the open store, for as long as it is open. Null leaves one as it is.</summary>
    public void SetLimits(long? facts, TimeSpan? busy, TimeSpan? policy)
    {
        RequireAdmin("Changing a limit");
        store.FactLimit = facts is <= 0 ? throw Errors.Invalid("The fact limit is not positive. Give a number such as 500000000.") : facts ?? store.FactLimit;
        store.BusyTimeout = TimeSpan.FromMilliseconds(Math.Min((busy ?? store.BusyTimeout).TotalMilliseconds, int.MaxValue));
        store.PolicyTimeout = policy ?? store.PolicyTimeout;
    }

    /// <summary>Closes the file, for every holder of this connection.</summary>
    public void Dispose() => store.Dispose();
}
