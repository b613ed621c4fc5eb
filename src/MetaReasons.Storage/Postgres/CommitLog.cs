using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Postgres;

/// <summary>One commit. Its number tells the order, and its random id tells it from any that took its place.</summary>
internal sealed record CommitMark(long Number, Guid Id)
{
    public static readonly CommitMark None = new(0, Guid.Empty);

    public CommitMark Next() => new(Number + 1, Guid.NewGuid());
}

/// <summary>
/// Confirms that a server has the latest state of the store, and that this continues all that we have seen.
/// </summary>
internal sealed class CommitLog(PostgresSchema schema)
{
    // A primary whose synchronous standby has left may have been replaced by it. A role that may not see the state
    // of a standby goes by its name.
    private readonly string confirmation = $"""
        SELECT newest.number, newest.id, head.checksum, head.body,
            $1 = 0 OR EXISTS (SELECT FROM {schema.Commits} WHERE number = $1 AND id = $2),
            pg_is_in_recovery(),
            current_setting('synchronous_standby_names') <> '' AND NOT EXISTS (
                SELECT FROM pg_stat_replication
                WHERE sync_state IN ('sync', 'quorum') OR sync_state IS NULL AND ARRAY['*', lower(application_name)]
                    && regexp_split_to_array(lower(current_setting('synchronous_standby_names')), ' *[,()"] *'))
        FROM (SELECT * FROM {schema.Commits} ORDER BY number DESC LIMIT 1) newest, {schema[Table.Head]} head
        WHERE head.id = 0
        """;

    private readonly Lock gate = new();
    private volatile CommitMark seen = CommitMark.None;

    /// <summary>The latest commit and the head that it left, in one round trip.</summary>
    public (CommitMark Newest, StoredRow Head) Confirm(SqlSession session)
    {
        var before = seen;
        var state = session.OneQuickly(
            confirmation,
            row => new
            {
                Newest = new CommitMark(row.GetInt64(0), row.GetGuid(1)),
                Head = new StoredRow(0, row.GetInt64(2), row.GetFieldValue<byte[]>(3)),
                Continues = row.GetBoolean(4),
                IsStandby = row.GetBoolean(5),
                LacksStandby = row.GetBoolean(6),
            },
            before.Number,
            before.Id
        );
        if (state.IsStandby)
            throw PostgresErrors.Unavailable(schema.Name, "the server is a standby, which may lag behind a revocation");
        if (state.LacksStandby)
            throw PostgresErrors.Unavailable(
                schema.Name,
                "the server has lost its synchronous standby, which may have taken its place"
            );
        if (!state.Continues)
            throw new MrException(
                ErrorId.MrNoStore,
                $"'{schema.Name}' has lost updates that this process has seen: it was restored, replaced, or "
                    + "failed over to a standby "
                    + "that lagged. Connect again, and check its latest updates with Get-MrUpdate."
            );
        Notice(state.Newest);
        return (state.Newest, state.Head);
    }

    public void Add(SqlSession session, CommitMark mark) =>
        session.Execute($"INSERT INTO {schema.Commits} VALUES ($1, $2)", mark.Number, mark.Id);

    public bool Has(SqlSession session, CommitMark mark) =>
        session.One(
            $"SELECT EXISTS (SELECT FROM {schema.Commits} WHERE number = $1 AND id = $2)",
            row => row.GetBoolean(0),
            mark.Number,
            mark.Id
        );

    public void Notice(CommitMark mark)
    {
        lock (gate)
        {
            if (mark.Number > seen.Number)
                seen = mark;
        }
    }
}
