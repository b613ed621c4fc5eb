using System.Collections.Immutable;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>Keeps the datasets stratified that must be.</summary>
internal static class StratificationGuard
{
    /// <summary>
    /// Refuses a state in which a dataset that must be stratified is not. The writer is told only of a cycle that they
    /// can see.
    /// </summary>
    public static void Check(Snapshot before, Access after)
    {
        var state = after.Snapshot;
        var edited = EditedDatasets(before, state);
        if (edited.Count == 0 || state.Catalog.StratifiedDatasets.Count == 0)
            return;
        var affected = edited.Exists(dataset => dataset.IsMeta)
            ? state.Catalog.StratifiedDatasets
            : state.Lineage.Downstream(edited).Where(dataset => dataset.RequireStratified);
        var everything = new Stratification(new Access(state, Actor.Owner, after.Monitor));
        var earlier = new Stratification(new Access(before, Actor.Owner, after.Monitor));

        // A store of an earlier release may hold what is refused today. That must not stop every other write.
        HashSet<string> Known(DatasetEntry dataset) =>
            before.Catalog.Datasets.Find(dataset.Id) is { RequireStratified: true } old
                ? [.. Faults(earlier, old).Select(fault => fault.Identifier)]
                : [];
        Stratum? NewFault(Stratification strata, DatasetEntry dataset)
        {
            List<Stratum> faults = [.. Faults(strata, dataset)];
            var known = faults.Count == 0 ? [] : Known(dataset);
            return faults.Find(fault => !known.Contains(fault.Identifier));
        }

        var broken = affected.FirstOrDefault(dataset => NewFault(everything, dataset) is not null);
        if (broken is null)
            return;

        var problem = NewFault(new Stratification(after), broken)?.Problem
            ?? "The write would break the stratification of a dataset.";
        throw new MrException(
            ErrorId.MrNotStratified,
            $"{problem} Leave out one of the statements, or switch off -RequireStratified."
        );
    }

    /// <summary>The datasets whose statements, entries or identifiers have changed.</summary>
    private static List<DatasetEntry> EditedDatasets(Snapshot before, Snapshot state)
    {
        var old = before.Catalog;
        var now = state.Catalog;
        var byStatements = state.Edited.Where(id => state.Contents[id] != before.Contents.GetValueOrDefault(id));
        var byEntry = now.Datasets.ChangedSince(old.Datasets).Select(change => change.After?.Id ?? 0);
        var byIdentifier = now.Of<IdentifierEntry>()
            .ChangedSince(old.Of<IdentifierEntry>())
            .Select(change => change.After?.Place!.Dataset ?? 0);
        var ids = byStatements.Concat(byEntry).Concat(byIdentifier);
        return [.. ids.Select(now.Datasets.Find).OfType<DatasetEntry>()];
    }

    private static IEnumerable<Stratum> Faults(Stratification strata, DatasetEntry dataset) =>
        strata.Of(dataset).Where(stratum => stratum.Problem is not null);
}
