using System.Collections.Immutable;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Citations;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>What an erasure leaves of a citation.</summary>
/// <param name="Revised">The citation with the hash and count of what is left.</param>
/// <param name="Lost">What it loses of the statements that it keeps itself.</param>
internal sealed record CitationErasure(CitationEntry Revised, Graph Lost)
{
    /// <summary>Null for a citation that stays as it is.</summary>
    /// <param name="vanishing">The terms of erased statements that no dataset has ever had in another.</param>
    public static CitationErasure? Of(
        CitationEntry citation,
        Access owner,
        ErasedStatements erased,
        HashSet<int> vanishing,
        HashSet<int> lostNotes
    )
    {
        var monitor = owner.Monitor;
        var then = owner.Snapshot.Store.Past.At(owner.Snapshot, citation.Update);
        var holder = citation.IsFrozen
            ? owner.Snapshot.Contents.GetValueOrDefault(citation.Id)
            : then.Contents.GetValueOrDefault(citation.Datasets[0]);
        var cited = (holder ?? Content.Empty).Load(monitor).All;
        var kept = citation.Query switch
        {
            null => cited.Except(erased.In(citation.Datasets[0])),
            var query when ReadRecordsOfThem(query, then, erased, lostNotes) => Graph.Empty,
            var query => StillGiven(cited, query, citation.Datasets, owner, then, erased)
                .Where(triple => !Mentions(triple, vanishing)),
        };
        if (kept.Count == cited.Count)
            return null;

        var revised = citation with
        {
            Hash = StatementHash.Of(kept, owner.Snapshot.Terms, monitor),
            Count = kept.Count,
        };
        return new CitationErasure(revised, citation.IsFrozen ? cited.Except(kept) : Graph.Empty);
    }

    /// <summary>
    /// True if the query read a graph of the store's own that told of the statements or their notes. It cannot be run
    /// without them, so nothing that it gave is kept.
    /// </summary>
    private static bool ReadRecordsOfThem(string query, Snapshot then, ErasedStatements erased, HashSet<int> lostNotes)
    {
        var iris = StoredQuery.Parse(query).Iris;
        bool HadLived(DatasetEntry dataset) =>
            then
                .Store.History.Lives(dataset.Id, pattern: default, then.UpdateNumber)
                .Exists(life => erased.In(dataset.Id).Contains(life.Statement));

        return (iris.Contains(BuiltInNames.HistoryGraph) && erased.ByDataset.Keys.Any(HadLived))
            || (
                iris.Any(iri => iri is BuiltInNames.AnnotationsGraph or AtomVocabulary.Graph)
                && then.Catalog.All.Any(entry => lostNotes.Contains(entry.Id))
            );
    }

    private static bool Mentions(Triple triple, HashSet<int> terms) =>
        terms.Contains(triple.S) || terms.Contains(triple.P) || terms.Contains(triple.O);

    /// <summary>
    /// A query can carry a value in any form. So if it read erased statements, only what it gives without them is kept.
    /// </summary>
    private static Graph StillGiven(
        Graph cited,
        string query,
        ImmutableArray<int> datasetIds,
        Access owner,
        Snapshot then,
        ErasedStatements erased
    )
    {
        List<DatasetEntry> datasets = [.. datasetIds.Select(then.Catalog.Datasets.Find).OfType<DatasetEntry>()];
        var read = datasets.Concat(datasets.SelectMany(then.Lineage.Sources)).Append(then.Catalog.Meta);
        if (!read.Any(dataset => erased.AreIn(then, dataset.Id, owner.Monitor)))
            return cited;
        var after = TimeTravel.To(owner, erased.RemoveFrom(then, owner.Monitor));
        return new CitationReader(owner).Readable(cited, query, after, datasets);
    }
}
