using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Copying;

/// <summary>
/// Packs statements with their whole record for a copy or a move, the traces that the user cannot see included.
/// </summary>
internal sealed class TransferPacker(Access access)
{
    /// <summary>
    /// A proof takes milliseconds, so a SPARQL update that copies more inferred statements than this gets none.
    /// </summary>
    private const int MostProofs = 1000;

    /// <summary>
    /// Packs statements that the user can see in a dataset: with all their traces and atoms, and those that move with
    /// their other notes too.
    /// </summary>
    /// <param name="picked">The only assertions whose traces travel openly; null for all that the user may see.</param>
    public TransferBatch Pack(
        DatasetEntry dataset,
        Graph statements,
        Graph moved,
        IReadOnlyCollection<Tracked>? picked = null
    )
    {
        var asserted = statements.Intersect(access.Visible(dataset).Base(access.Monitor));
        var inferred = statements.Except(asserted).All().SelectMany(triple => ParcelsOfInferred(dataset, triple));
        return new TransferBatch(
            [.. ParcelsOf(dataset, asserted, picked), .. inferred],
            [.. NotesOf(dataset, asserted, moved)]
        );
    }

    /// <summary>Packs those of the statements that the user can see in the dataset.</summary>
    public TransferBatch PackVisible(DatasetEntry dataset, Graph statements, Graph moved)
    {
        var visible = access.Visible(dataset);
        var seen = statements.Where(visible.Statements(access.Monitor).Contains);
        var readable = visible.Base(access.Monitor);
        var inferred = seen.Except(readable);
        if (inferred.Count <= MostProofs)
            return Pack(dataset, seen, moved);

        // Without proofs, any readable statement may be a premise.
        var premises = ParcelsOf(dataset, readable, picked: null);
        return TransferBatch.Union([
            Pack(dataset, seen.Except(inferred), moved),
            new TransferBatch(Parcel.Derived(StoredTrace.Inferred, premises, inferred), []),
        ]);
    }

    /// <summary>The traces that the readable ones among some statements have, all as silent ones.</summary>
    public IEnumerable<Parcel> SilentParcels(DatasetEntry dataset, Graph statements) =>
        ParcelsOf(dataset, statements.Intersect(access.Visible(dataset).Base(access.Monitor)), picked: []);

    private IEnumerable<Parcel> ParcelsOf(DatasetEntry dataset, Graph readable, IReadOnlyCollection<Tracked>? picked)
    {
        var reader = new TraceReader(access);
        var terms = access.Snapshot.Terms;
        foreach (var holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset))
        {
            foreach (var (by, all) in access.Snapshot.ContentOf(holder).Load(access.Monitor).Groups)
            {
                access.Monitor.ThrowIfCancelled();
                if (readable.Intersect(all) is not { IsEmpty: false } statements)
                    continue;

                Graph open;
                if (SilentTraces.IsSilent(by, terms))
                    open = Graph.Empty;
                else if (picked is null)
                    open = reader.WithVisibleTrace(dataset, holder, by, statements);
                else
                    open = PickedFrom(picked, holder, by);
                var trace = StoredTrace.Of(holder.Id, by, terms);
                if (!open.IsEmpty)
                    yield return new Parcel(trace, open);
                if (open.Count < statements.Count)
                    yield return new Parcel(trace, statements.Except(open), IsSilent: true);
            }
        }
    }

    private static Graph PickedFrom(IReadOnlyCollection<Tracked> picked, DatasetEntry holder, Assertor by) =>
        Graph.Of(picked.Where(each => each.Dataset.Id == holder.Id && each.By == by).Select(each => each.Statement));

    /// <summary>An inferred statement has no trace, so its copy gets those of the premises of one proof.</summary>
    private List<Parcel> ParcelsOfInferred(DatasetEntry dataset, Triple triple)
    {
        var premises = Graph
            .Of(new PremiseFinder(access, dataset).Readable(triple))
            .Intersect(access.Visible(dataset).Base(access.Monitor));
        return Parcel.Derived(StoredTrace.Inferred, ParcelsOf(dataset, premises, picked: null), Graph.Of([triple]));
    }

    /// <summary>
    /// The notes that travel with readable statements. A note that the user cannot read stays behind, unless they alone
    /// assert its statement: otherwise sending a hidden statement again and copying it would fetch what others have
    /// recorded about it.
    /// </summary>
    private IEnumerable<NoteEntry> NotesOf(DatasetEntry dataset, Graph statements, Graph moved) =>
        from holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset)
        from note in NoteIndex.OnStatements(access.Catalog, holder.Id)
        where
            note is ProvenanceEntry
            || (note is not LockEntry && holder.Id == dataset.Id && moved.Contains(note.Place!.Statement))
        where
            NoteIndex
                .StatementsOf(note)
                .All(statement => statements.Contains(statement) && MayTake(dataset, note, statement))
        select note;

    private bool MayTake(DatasetEntry dataset, NoteEntry note, Triple statement) =>
        note.User == access.Actor.Id
        || access.IsGranted(dataset, statement)
        || access.AssertedByOthers(dataset, Graph.Of([statement])).IsEmpty;
}
