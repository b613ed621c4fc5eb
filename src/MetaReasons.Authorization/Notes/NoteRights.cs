using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Notes;

/// <summary>Who may change the notes on statements: whoever may write those statements.</summary>
internal static class NoteRights
{
    /// <summary>
    /// True if the user may write a readable statement: a rule allows it or they asserted it, and no rule denies it.
    /// </summary>
    public static bool MayWrite(Access access, Right right, DatasetEntry dataset, Graph statements) =>
        IsAllowedByRule(access, right, dataset, statements)
        || !new WritePolicy(access.Start ?? access, right, dataset)
            .Undenied(statements.Intersect(access.Owned(dataset)))
            .IsEmpty;

    /// <summary>
    /// True if a rule gives the right over one of the statements. Only that gives any power over the notes of others.
    /// </summary>
    public static bool IsAllowedByRule(Access access, Right right, DatasetEntry dataset, Graph statements) =>
        !new WritePolicy(access.Start ?? access, right, dataset).PermittedBeyondOwn(statements).IsEmpty;
}
