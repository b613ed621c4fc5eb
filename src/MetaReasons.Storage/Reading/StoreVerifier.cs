using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Reading;

/// <summary>Reads every record of a store, and throws at the first that is damaged or missing.</summary>
/// <param name="tables">They are read afresh, so that nothing that a process has loaded hides damage.</param>
internal sealed class StoreVerifier(IRecordTables tables, ProgressMonitor monitor)
{
    private readonly StoreRecords records = new(tables);

    /// <summary>Verifies all but the saved closures.</summary>
    public void Verify() => records.Journal.Read(Verify);

    /// <summary>False if a saved closure is damaged, which changes no answer.</summary>
    public bool AreClosuresWhole()
    {
        try
        {
            return records.All.Read(() =>
            {
                records.Closures.Verify();
                return true;
            });
        }
        catch (MrException damage) when (damage.Id == ErrorId.MrStoreFormat)
        {
            return false;
        }
    }

    private Journal Verify(Head head, Journal journal)
    {
        var latest = journal.Find(head.Latest) ?? throw records.All.Damaged("it has no updates");
        monitor.Report("Verifying the terms and the audit trail");
        records.Terms.UpTo(latest.TermCount);
        records.Audit.Read(head.AuditCount, keep: _ => false);

        monitor.Report("Verifying the users, rules and other entries");
        foreach (var revision in journal.Updates.All.SelectMany(update => update.Value.Entries))
        {
            monitor.ThrowIfCancelled();
            if (!revision.IsRemoval)
                records.Entries.Read(revision);
        }
        records.Entries.Move(journal, Catalog.Empty, from: -1, latest.Id, latest.NextId);

        monitor.Report("Verifying the statements");
        foreach (var dataset in journal.Datasets)
            Verify(journal.OfDataset(dataset), latest);
        return journal;
    }

    private void Verify(Timeline<ContentRevision> revisions, UpdateRecord latest)
    {
        var summary = ContentSummary.Empty;
        foreach (var (_, revision) in revisions.All)
            summary = records.Contents.Summary(revision);
        var loaded = records.Contents.Load(revisions, latest.Id, monitor);
        if (loaded.All.Count != summary.Count || !loaded.Groups.Keys.ToHashSet().SetEquals(summary.Assertors))
            throw records.All.Damaged("a dataset does not have the statements that were counted in it");
    }
}
