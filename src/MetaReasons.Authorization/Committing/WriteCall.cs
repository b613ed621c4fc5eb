using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Committing;

/// <summary>Runs one call that writes: all of it is kept or none, and a refusal goes on the audit trail.</summary>
/// <param name="enclosing">
/// The transaction that the call is part of; null for a call that is an update by itself.
/// </param>
internal sealed class WriteCall(Store store, Login login, WriteSession? enclosing)
{
    /// <summary>Returns the actor's access after the call.</summary>
    /// <param name="commit">False to check everything and then drop the change.</param>
    public Access Run(CallOptions options, ProgressMonitor monitor, Action<Writer> change, bool commit)
    {
        using var own = enclosing is null ? new WriteSession(store.Begin(monitor)) : null;
        var session = enclosing ?? own!;
        var before = session.CatchUpWithClock();
        Writer? writer = null;
        MrException? refusal = null;
        var isKept = false;
        try
        {
            writer = new Writer(session, login.Resolve(before.Catalog, options), monitor);
            change(writer);
            writer.Finish(endsWrite: own is not null || !commit);
            if (!commit)
                return new Access(before, writer.Actor, monitor);

            session.Attribute(before, writer.Actor);
            own?.Commit(writer.Actor, login.Account, monitor);
            isKept = true;
            return new Access(writer.State, writer.Actor, monitor);
        }
        catch (MrException error) when (Errors.IsRefusal(error))
        {
            refusal = error;
            throw;
        }
        finally
        {
            if (!isKept)
                session.Transaction.RollBackTo(before);
            var refused = writer?.Refused ?? refusal;
            if (commit && !session.IsTrial && refused is not null && session.IsFirstReportOf(refused))
                Record(refused, writer?.Actor);
        }
    }

    private void Record(MrException refusal, Actor? actor)
    {
        var culprit = (refusal as RefusalException)?.Writer ?? actor;
        var name = culprit?.Name ?? login.NameIn(store.LastKnown.Catalog);
        store.Record(
            name,
            login.Account,
            AuditKind.RefusedWrite,
            culprit?.WithImpersonator(refusal.Message) ?? refusal.Message
        );
    }
}
