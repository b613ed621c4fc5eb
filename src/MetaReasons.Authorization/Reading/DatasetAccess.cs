using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// Tells whether a user has access to a dataset as a whole. Nearly everyone holds a Schema rule, since inference needs
/// one, so seeing schema, or what follows from schema alone, is no access to a dataset that holds data.
/// </summary>
internal sealed class DatasetAccess(Access access, DatasetEntry dataset)
{
    private readonly VisibleStatements visible = access.Visible(dataset);

    public bool HasAccess()
    {
        if (visible == VisibleStatements.Nothing || visible.IsWhole)
            return visible.IsWhole;
        if (HasData(visible.Readable(access.Monitor)))
            return true;

        // Without Admin, the answer is as if what is hidden were absent.
        var seen = visible.Asserted(access.Monitor);
        var asserted = access.Caller.IsAdmin ? access.Snapshot.Full(dataset).Asserted(access.Monitor) : seen;
        if (!asserted.IsEmpty)
            return !seen.IsEmpty && !HasData(asserted);

        var rules = access.Rules(Right.Read, dataset);
        return rules.Any(rule => rule is { Effect: Effect.Allow, IsWhole: true }) && !InheritsHiddenData();
    }

    /// <param name="total">The size of full(d), if the caller may know it.</param>
    public AccessLevel Level(long? total)
    {
        if (!access.HasAccess(dataset))
            return visible.IsEmpty(access.Monitor) ? AccessLevel.None : AccessLevel.SchemaOnly;
        return visible.Count(access.Monitor) == total ? AccessLevel.All : AccessLevel.Some;
    }

    /// <summary>The statements that are not schema.</summary>
    public Graph DataIn(Graph statements) => statements.IsEmpty ? statements : Schema.Reject(statements);

    private Coverage Schema => field ??= new CoverageJudge(access, dataset).SchemaAndHeader();

    private bool InheritsHiddenData() =>
        access.Caller.IsAdmin && HasData(access.Snapshot.Full(dataset).Base(access.Monitor));

    private bool HasData(Graph statements) => statements.All().Any(triple => !Schema.Covers(triple));
}
