using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// The statements of datasets, kept as the change that each update made. A state is the sum of the changes up to it.
/// </summary>
internal sealed class ContentRecords(CheckedRecords records)
{
    /// <summary>The assertions in each part of a change but the last. It is part of the format.</summary>
    private const int PartSize = 1 << 17;

    /// <summary>The most assertions in a change, and the most changes, that are replayed on another state.</summary>
    private const int MostReplayed = 10_000;

    /// <summary>The keys of a revision's records: the summary, and then each part.</summary>
    public static IEnumerable<long> KeysOf(ContentRevision revision)
    {
        var parts = (int)((revision.Size + PartSize - 1) / PartSize);
        return Enumerable.Range(0, parts + 1).Select(offset => revision.Record + offset);
    }

    public ContentSummary Summary(ContentRevision revision) =>
        ContentSummary.Read(new RecordReader(records.Get(Table.Contents, revision.Record)));

    public IEnumerable<Run> Runs(ContentRevision revision)
    {
        foreach (var key in KeysOf(revision).Skip(1))
        {
            var part = new RecordReader(records.Get(Table.Contents, key));
            while (!part.IsAtEnd)
                yield return Run.Read(part);
        }
    }

    /// <summary>The dataset as an update left it.</summary>
    public Assertions Load(Timeline<ContentRevision> revisions, long update, ProgressMonitor monitor)
    {
        var net = new NetChange();
        foreach (var (_, revision) in revisions.Between(after: -1, update))
        {
            foreach (var run in Runs(revision))
            {
                monitor.ThrowIfCancelled();
                net.Add(run);
            }
        }
        return net.ApplyTo(Assertions.None);
    }

    /// <inheritdoc cref="IHistoryStore.EverAsserted"/>
    public Assertions EverAdded(Timeline<ContentRevision> revisions, ProgressMonitor monitor)
    {
        var all = Assertions.None;
        Dictionary<Assertor, GraphBuilder> waiting = [];
        long waitingCount = 0;
        void Fold()
        {
            foreach (var (by, builder) in waiting)
                all = all.Assert(by, builder.Build());
            waiting.Clear();
            waitingCount = 0;
        }

        foreach (var run in revisions.All.SelectMany(each => Runs(each.Value)).Where(run => run.IsAdded))
        {
            monitor.ThrowIfCancelled();
            if (!waiting.TryGetValue(run.By, out var builder))
                waiting[run.By] = builder = new GraphBuilder();
            builder.PairsOf(run.Predicate).AddRange(run.Pairs.AsSpan());
            waitingCount += run.Pairs.Count;
            // A dataset that is loaded anew each night must not need memory for all its nights.
            if (waitingCount > PartSize + all.All.Count)
                Fold();
        }
        Fold();
        return all;
    }

    /// <inheritdoc cref="IHistoryStore.Replay"/>
    public Assertions? Replay(Timeline<ContentRevision> revisions, Assertions known, long from, long to)
    {
        if (from == to)
            return known;
        if (revisions.At(from)?.Update != from || revisions.At(to)?.Update != to)
            return null;
        var steps = revisions.Between(Math.Min(from, to), Math.Max(from, to));
        if (steps.Count > MostReplayed || steps.Exists(step => step.Value.Size > MostReplayed))
            return null;

        var net = new NetChange();
        foreach (var run in steps.SelectMany(step => Runs(step.Value)))
            net.Add(from < to ? run : run with { IsAdded = !run.IsAdded });
        return net.ApplyTo(known);
    }

    /// <summary>Writes a change and the summary of its result, under the keys from <paramref name="key"/> on.</summary>
    public ContentRevision Save(
        int dataset,
        long key,
        ContentSummary summary,
        IEnumerable<Run> runs,
        ProgressMonitor monitor
    )
    {
        var writer = new RecordWriter();
        var nextKey = key;
        void Flush()
        {
            monitor.ThrowIfCancelled();
            records.Put(Table.Contents, nextKey++, writer.Body);
            writer.Reset();
        }

        summary.Write(writer);
        Flush();
        long size = 0;
        foreach (var run in runs)
        {
            for (var rest = run.Pairs; rest.Count > 0; )
            {
                var count = Math.Min(rest.Count, PartSize - (int)(size % PartSize));
                (run with { Pairs = rest[..count] }).Write(writer);
                rest = rest[count..];
                size += count;
                if (size % PartSize == 0)
                    Flush();
            }
        }
        if (size % PartSize != 0)
            Flush();
        return new ContentRevision(dataset, key, size);
    }
}
