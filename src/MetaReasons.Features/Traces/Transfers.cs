using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Provenance;

/// <summary>The one way for statements to travel between datasets: packed with their record, and delivered through the checks of any other write.</summary>
internal sealed class Transfers(Update update)
{
    /// <summary>A proof takes milliseconds, so a SPARQL update that copies more inferred statements than this gets none.</summary>
    private const int MostProofs = 1000;
    /// <param name="construct">Null for a stored function.</param>
    public TraceFunction Function(string name, string? construct) => TraceFunction.Find(update.Access, name, construct);

    /// <summary>A statement that the user can see, to pass to <see cref="Transfer"/>.</summary>
    public Source Take(string datasetName, StatementInput input, bool toMove)
    {
        var access = update.Access;
        if (toMove)
        {
            var found = History.Notes.Find(access, datasetName, input);
            return new Source(found.Dataset, found.Triple);
        }
        var dataset = access.Dataset(datasetName);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        var terms = update.State.NewScope();
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var sight = access.Visible(dataset);
        triple = AnySpellingSet.AsSpelledIn(sight.Base(update.Monitor), triple, terms);
        return sight.Base(update.Monitor).Contains(triple) || sight.Statements(update.Monitor).Contains(triple)
            ? new Source(dataset, triple)
            : throw new MrException(ErrorId.MrNotFound, $"The dataset '{dataset.Name}' has no statement '{new Statement(null, s, p, o, null, update.Catalog.PrefixMap)}'. Run Get-MrStatement to see what it holds.");
    }

    /// <summary>Asserts the statements, or what the function makes of them all, in the destination. Returns what arrived.</summary>
    public IReadOnlyList<Statement> Transfer(IReadOnlyList<Source> sources, string destination, TraceFunction? function, bool move)
    {
        var target = update.Access.Dataset(destination);
        var taken = sources.GroupBy(source => source.Dataset.Id)
            .Select(group => new Edit(group.First().Dataset) { Removed = Graph.Of(group.Select(source => source.Statement)) }).ToList();
        var batch = TransferBatch.Union(taken.Select(each => Pack(update.Access, each.Dataset, each.Removed, moved: move ? each.Removed : Graph.Empty)));

        var removals = move ? taken : [];
        var arrival = Arriving(removals.Find(edit => edit.Dataset.Id == target.Id) ?? new Edit(target), function is null ? batch : Apply(function, batch));
        update.Statements.Apply([.. removals.Where(edit => edit.Dataset.Id != target.Id), arrival]);

        var maker = new StatementMaker(update.Access);
        return [.. arrival.Added.All().Select(triple => maker.Make(target, triple, Origin.Asserted))];
    }

    /// <summary>Packs statements that the user can see in a dataset: with all their traces and atoms, and those that move with their other notes too.</summary>
    /// <param name="picked">The only assertions whose traces travel openly; null for all that the user may see.</param>
    public TransferBatch Pack(Access access, DatasetEntry dataset, Graph statements, Graph moved, IReadOnlyCollection<Tracked>? picked = null)
    {
        var asserted = statements.Intersect(access.Visible(dataset).Base(update.Monitor));
        var inferred = statements.Except(asserted).All().SelectMany(triple => ParcelsOfInferred(access, dataset, triple));
        return new TransferBatch([.. ParcelsOf(access, dataset, asserted, picked), .. inferred], [.. NoteCarrier.Pack(access, dataset, asserted, moved)]);
    }

    /// <summary>The edit, with the traces that its additions have where the user read them, as silent ones. It is for what may be a copy.</summary>
    public Edit WithSilentTraces(Edit edit, Access reader, DatasetEntry source, Graph statements)
    {
        var parcels = ParcelsOf(reader, source, statements.Intersect(reader.Visible(source).Base(update.Monitor)), picked: []);
        return edit with { Carried = Silently(edit.Carried, parcels) };
    }

    /// <summary>Packs those of the statements that the user can see in the dataset.</summary>
    public TransferBatch PackVisible(Access access, DatasetEntry dataset, Graph statements, Graph moved)
    {
        var sight = access.Visible(dataset);
        var visible = statements.Where(sight.Statements(update.Monitor).Contains);
        var readable = sight.Base(update.Monitor);
        var inferred = visible.Except(readable);
        if (inferred.Count <= MostProofs)
            return Pack(access, dataset, visible, moved);

        // Without proofs, any readable statement may be a premise.
        var premises = ParcelsOf(access, dataset, readable, picked: null);
        return TransferBatch.Union([Pack(access, dataset, visible.Except(inferred), moved), new TransferBatch(Derived(TraceFunction.Inferred, premises, inferred), [])]);
    }

    /// <summary>Every result has the trace f# followed by a choice of all the inputs' traces.</summary>
    public TransferBatch Apply(TraceFunction function, TransferBatch input) =>
        input with { Parcels = Derived(function.Name, input.Parcels, function.Apply(input.Statements, update.State.Terms, update.Monitor)) };

    /// <summary>Asserts a shipment; the actor's own step is put before each trace.</summary>
    public void Insert(DatasetEntry dataset, TransferBatch batch) => update.Statements.Apply([Arriving(new Edit(dataset), batch)]);

    /// <summary>The edit with a shipment among its additions. Those of its own that the shipment lacks arrive with no trace.</summary>
    public Edit Arriving(Edit edit, TransferBatch batch)
    {
        var terms = update.State.Terms;
        var shipped = batch.Statements;
        var arriving = batch.Parcels.Where(parcel => !parcel.IsSilent).Append(new Parcel(StoredTrace.Empty, edit.Added.Except(shipped)))
            .Where(parcel => !parcel.Statements.IsEmpty)
            .GroupBy(parcel => parcel.Trace.Intern(terms), parcel => parcel.Statements)
            .ToDictionary(group => group.Key, group => Graph.Union([.. group]));
        var silent = Silently(edit.Carried, batch.Parcels.Where(parcel => parcel.IsSilent));
        return edit with { Added = edit.Added.Union(shipped), Arriving = arriving, Carried = silent, Notes = batch.Notes };
    }

    private Assertions Silently(Assertions carried, IEnumerable<Parcel> parcels) => parcels.Aggregate(carried, (rest, parcel) =>
        rest.Assert(new Assertor(update.Actor.Id, parcel.Trace.Intern(update.State.Terms, SilentTraces.Datatype)), parcel.Statements));

    /// <summary>Removes single assertions, and leaves the other traces of their statements.</summary>
    public void Delete(IEnumerable<Tracked> tracked) => update.Statements.Apply(
    [
        .. tracked.GroupBy(each => each.Dataset.Id).Select(group => new Edit(group.First().Dataset)
        {
            Removed = Graph.Of(group.Select(each => each.Statement)),
            OnlyFrom = group.GroupBy(each => each.By).ToDictionary(by => by.Key, by => Graph.Of(by.Select(each => each.Statement))),
        }),
    ]);

    private IEnumerable<Parcel> ParcelsOf(Access access, DatasetEntry dataset, Graph readable, IReadOnlyCollection<Tracked>? picked)
    {
        var reader = new TraceReader(access);
        var terms = access.Snapshot.Terms;
        foreach (var holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset))
        {
            foreach (var (by, all) in access.Snapshot.ContentOf(holder).Load(update.Monitor).Groups)
            {
                update.Monitor.ThrowIfCancelled();
                if (readable.Intersect(all) is not { IsEmpty: false } statements)
                    continue;

                var open = SilentTraces.IsSilent(by, terms) ? Graph.Empty
                    : picked is null ? reader.WithVisibleTrace(dataset, holder, by, statements)
                    : Graph.Of(picked.Where(each => each.Dataset.Id == holder.Id && each.By == by).Select(each => each.Statement));
                var trace = StoredTrace.Of(holder.Id, by, terms);
                if (!open.IsEmpty)
                    yield return new Parcel(trace, open);
                if (open.Count < statements.Count)
                    yield return new Parcel(trace, statements.Except(open), IsSilent: true);
            }
        }
    }

    /// <summary>An inferred statement has no trace, so its copy gets those of the premises of one proof.</summary>
    private List<Parcel> ParcelsOfInferred(Access access, DatasetEntry dataset, Triple triple)
    {
        var premises = Graph.Of(new PremiseFinder(access, dataset).Readable(triple)).Intersect(access.Visible(dataset).Base(update.Monitor));
        return Derived(TraceFunction.Inferred, ParcelsOf(access, dataset, premises, picked: null), Graph.Of([triple]));
    }

    /// <summary>The parcels of what a function made of others.</summary>
    private static List<Parcel> Derived(string function, IEnumerable<Parcel> inputs, Graph made)
    {
        var traces = inputs.ToLookup(parcel => parcel.IsSilent, parcel => parcel.Trace);
        var open = new Parcel(StoredTrace.Applied(function, traces[false]), made);
        return traces.Contains(true) ? [open, new Parcel(StoredTrace.Applied(function, traces[true]), made, IsSilent: true)] : [open];
    }

    internal sealed record Source(DatasetEntry Dataset, Triple Statement);
}
