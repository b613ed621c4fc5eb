using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// Why a write is refused. It may name what the writer cannot see; <see cref="ToError"/> tells them only what they
/// sent.
/// </summary>
/// <param name="Dataset">Where the trouble is, which may be a dataset that derives from the one written to.</param>
/// <param name="Rules">The Deny rules at work; empty when no rule allows the write.</param>
internal sealed record Refusal(
    Refusal.Kinds Kind,
    Right Right,
    DatasetEntry Dataset,
    Triple? Statement,
    IReadOnlyList<RuleEntry> Rules
)
{
    internal enum Kinds
    {
        /// <summary>The right is lacking for a statement of the write, or for the dataset.</summary>
        Direct,

        /// <summary>The write would newly infer a statement that a Deny on Add covers.</summary>
        Consequence,

        /// <summary>The write would widen the writer's own right over the statement.</summary>
        Escalation,

        /// <summary>The write would remove a statement that is locked.</summary>
        Locked,
    }

    /// <summary>The refusal of the first statement, without rules; null if there are no statements.</summary>
    public static Refusal? OfFirst(IEnumerable<Triple> statements, Kinds kind, Right right, DatasetEntry dataset) =>
        statements.Select(triple => new Refusal(kind, right, dataset, triple, [])).FirstOrDefault();

    /// <summary>The refusal to remove a locked statement.</summary>
    public static Refusal OfLock(LockEntry held, DatasetEntry dataset) =>
        new(Kinds.Locked, Right.Remove, dataset, held.Place!.Statement, []);

    /// <param name="after">A state that knows the terms of the write.</param>
    public RefusalException ToError(Access before, Access after)
    {
        var id = Kind switch
        {
            Kinds.Locked => ErrorId.MrLocked,
            Kinds.Escalation => ErrorId.MrPrivilegeEscalation,
            _ => ErrorId.MrAccessDenied,
        };
        return new RefusalException(id, Message(before, after), this, after.Actor);
    }

    private string Message(Access before, Access after)
    {
        if (Kind == Kinds.Locked)
        {
            var seen =
                before.Catalog.Datasets.Has(Dataset.Id)
                && before.Visible(Dataset).Asserted(before.Monitor).Contains(Statement!.Value);
            var what = seen ? $"The statement '{new StatementMaker(after).Make(Statement!.Value)}'" : "A statement";
            return $"{what} in '{Dataset.Name}' is locked. Unlock it with Unlock-MrStatement first.";
        }
        var user = after.Actor.Name;
        if (Kind == Kinds.Escalation)
            return $"The write would widen the rights of the user '{user}' over existing statements. "
                + "Ask an administrator to make it.";
        var statement = Statement is { } triple && Kind == Kinds.Direct ? new StatementMaker(after).Make(triple) : null;
        var cause = (Kind, Right) switch
        {
            (Kinds.Consequence, _) => $"The write implies a statement that the user '{user}' may not add",
            (_, Right.Add) => $"The user '{user}' may not add '{statement}' to '{Dataset.Name}'",
            _ when statement is null => $"The user '{user}' may not clear '{Dataset.Name}'",
            _ => $"The user '{user}' may not remove '{statement}' from '{Dataset.Name}'",
        };
        return $"{cause}. An administrator can see why with Get-MrAccess.";
    }
}

/// <summary>
/// A refused write. It may come to light only when the next user's step begins, so it says whose write it was.
/// </summary>
internal sealed class RefusalException(ErrorId id, string message, Refusal refusal, Actor writer)
    : MrException(id, message)
{
    internal Refusal Refusal => refusal;

    internal Actor Writer => writer;
}
