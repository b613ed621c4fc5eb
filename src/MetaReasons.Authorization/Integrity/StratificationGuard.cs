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
        var old = before.Catalog;
        var edited = state
            .Edited.Where(id => state.Contents[id] != before.Contents.GetValueOrDefault(id))
            .Concat(state.Catalog.Datasets.ChangedSince(old.Datasets).Select(change => change.After?.Id ?? 0))
            .Concat(
                state
                    .Catalog.Of<IdentifierEntry>()
                    .ChangedSince(old.Of<IdentifierEntry>())
                    .Select(change => change.After?.Place!.Dataset ?? 0)
            )
            .Select(state.Catalog.Datasets.Find)
            .OfType<DatasetEntry>()
            .ToList();
        if (edited.Count == 0 || state.Catalog.StratifiedDatasets.Count == 0)
            return;
        var affected = edited.Exists(dataset => dataset.IsMeta)
            ? state.Catalog.StratifiedDatasets
            : state.Lineage.Downstream(edited).Where(dataset => dataset.RequireStratified);
        var everything = new Stratification(new Access(state, Actor.Owner, after.Monitor));
        foreach (
            var dataset in affected.Where(dataset => everything.Of(dataset).Any(stratum => stratum.Problem is not null))
        )
        {
            var problem = new Stratification(after)
                .Of(dataset)
                .Select(stratum => stratum.Problem)
                .FirstOrDefault(found => found is not null);
            throw new MrException(
                ErrorId.MrNotStratified,
                $"{problem ?? "The write would break the stratification of a dataset."} Leave out one of the statements, or switch off -RequireStratified."
            );
        }
    }
}
