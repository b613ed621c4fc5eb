using System.Collections.Immutable;
using System.Security.Cryptography;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// The one record that every commit replaces. It says how many of the others there are, so that none can go missing
/// unnoticed.
/// </summary>
/// <param name="Secret">The key with which blank nodes are named.</param>
internal sealed record Head(byte[] Secret)
{
    /// <summary>How often the history has been rewritten.</summary>
    public long Epoch { get; init; }

    /// <summary>The latest update; -1 while the store is being made.</summary>
    public long Latest { get; init; } = -1;

    /// <summary>The earliest update whose state can be read.</summary>
    public long First { get; init; }

    /// <summary>The key of the next entry or content record. A key is never given out twice.</summary>
    public long NextRecord { get; init; } = 1;

    public long AuditCount { get; init; }

    /// <summary>How often terms have been erased. A process that has loaded the terms must then do so again.</summary>
    public long Erasures { get; init; }

    /// <summary>True until the database has been rid of the remains of deleted records.</summary>
    public bool NeedsScrub { get; init; }

    /// <summary>When each security class with an update period was last refreshed.</summary>
    public ImmutableDictionary<int, DateTimeOffset> RefreshTimes { get; init; } = [];

    public static Head ForNewStore() => new(RandomNumberGenerator.GetBytes(32));

    public static Head Read(CheckedRecords records)
    {
        var reader = new RecordReader(records.Get(Table.Head, 0));
        return new Head(reader.Bytes().ToArray())
        {
            Epoch = reader.Number(),
            Latest = reader.Difference(),
            First = reader.Number(),
            NextRecord = reader.Number(),
            AuditCount = reader.Number(),
            Erasures = reader.Number(),
            NeedsScrub = reader.Number() != 0,
            RefreshTimes = reader.List(ReadRefreshTime) is { Length: > 0 } times ? times.ToImmutableDictionary() : [],
        };
    }

    public void Save(CheckedRecords records)
    {
        var writer = new RecordWriter();
        writer.Bytes(Secret);
        writer.Number(Epoch);
        writer.Difference(Latest);
        writer.Number(First);
        writer.Number(NextRecord);
        writer.Number(AuditCount);
        writer.Number(Erasures);
        writer.Number(NeedsScrub ? 1 : 0);
        writer.List(RefreshTimes, refresh =>
        {
            writer.Number(refresh.Key);
            writer.Time(refresh.Value);
        });
        records.Put(Table.Head, 0, writer.Body);
    }

    private static KeyValuePair<int, DateTimeOffset> ReadRefreshTime(RecordReader reader) =>
        new(reader.Int(), reader.Time());
}
