using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Queries;

/// <summary>
/// The datasets as the graphs of one SPARQL update: it finds, manages and writes them, and counts the changes.
/// </summary>
/// <param name="defaultGraph">What a null IRI names.</param>
internal sealed class GraphEditor(Update update, DatasetEntry? defaultGraph)
{
    public SparqlUpdateResult Result { get; private set; } = new(0, 0);

    public DatasetEntry? Find(string? iri) => iri is null ? defaultGraph : update.Datasets.FindGraph(iri);

    /// <summary>Makes the dataset if there is none.</summary>
    public DatasetEntry Writable(string? iri) =>
        iri is not null
            ? update.Datasets.ForGraph(iri)
            : defaultGraph
                ?? throw Errors.Invalid(
                    "The default graph is the union of all datasets here, so it cannot be written. "
                        + "Choose one with -Dataset, or name a graph."
                );

    public void Apply(IReadOnlyList<Edit> edits)
    {
        var known = edits.Select(edit => Readable(edit.Dataset)).ToList();
        update.Apply(edits);
        foreach (var (edit, old) in edits.Zip(known))
        {
            var added = edit.Added.Except(old);
            var removed = edit.Clears ? old : edit.Removed.Intersect(old);
            Count(added.Count, removed.Except(edit.Added).Count);
        }
    }

    public void Manage(UpdateOperation operation)
    {
        switch (operation)
        {
            case UpdateOperation.Create create:
                Create(create);
                break;
            case UpdateOperation.Clear clear:
                Clear(clear);
                break;
            case UpdateOperation.Transfer transfer:
                Transfer(transfer);
                break;
            case UpdateOperation.Load { Silent: true }:
                update.Monitor.Warn("LOAD is not supported, so LOAD SILENT did nothing. Use Import-MrDataset.");
                break;
            default:
                throw new MrException(
                    ErrorId.MrUnsupported,
                    "LOAD is not supported, because an update reads neither files nor the network. "
                        + "Use Import-MrDataset."
                );
        }
    }

    private void Create(UpdateOperation.Create create)
    {
        update.Actor.Require(Right.Admin, "CREATE");
        if (Find(create.Graph) is { } existing && !create.Silent)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"The graph <{create.Graph}> exists already, as the dataset '{existing.Name}'. "
                    + "Write CREATE SILENT to allow that."
            );
        Writable(create.Graph);
    }

    private void Clear(UpdateOperation.Clear clear)
    {
        if (clear.Drops && (clear.Scope != GraphScope.One || !IsDefault(clear.Graph)))
            update.Actor.Require(Right.Admin, "DROP");
        var targets = TargetsOf(clear);
        var dropped = targets.ToLookup(dataset => clear.Drops && !IsDefault(dataset.Iri));
        Apply([.. dropped[false].Select(dataset => new Edit(dataset) { Clears = true })]);
        Count(0, dropped[true].Sum(update.View.CountAsserted));

        // A dataset has more sources than any of its sources has, so it goes before them.
        foreach (var dataset in dropped[true].OrderByDescending(dataset => update.View.Lineage.Sources(dataset).Count))
            update.Datasets.Remove(dataset.Name);
    }

    private List<DatasetEntry> TargetsOf(UpdateOperation.Clear clear)
    {
        if (clear.Scope == GraphScope.One)
            return Existing(clear.Graph, clear.Silent) is { } one ? [one] : [];
        return
        [
            .. update.View.KnownDatasets().Where(dataset => clear.Scope == GraphScope.All || !IsDefault(dataset.Iri)),
        ];
    }

    private void Transfer(UpdateOperation.Transfer transfer)
    {
        var fromUnion = transfer is { From: null, Moves: false } && defaultGraph is null;
        var source = fromUnion ? null : Existing(transfer.From, transfer.Silent);
        if (source is null && !fromUnion)
            return;
        var target = Writable(transfer.To);
        if (source?.Id == target.Id)
            return;
        var drops = transfer.Moves && !IsDefault(transfer.From);
        if (drops)
            update.Actor.Require(Right.Admin, "MOVE from a named graph");

        var sources = source is null ? update.View.KnownDatasets() : [source];
        var batch = TransferBatch.Union(
            sources
                .Where(each => each.Id != target.Id)
                .Select(each =>
                    update.View.Packer.Pack(each, Readable(each), moved: transfer.Moves ? Readable(each) : Graph.Empty)
                )
        );
        if (source is null && transfer.Replaces)
        {
            // The union holds the target too, whose own statements must outlast the clearing.
            var own = Readable(target).Except(batch.Statements);
            batch = TransferBatch.Union([batch, update.View.Packer.Pack(target, own, moved: own)]);
        }
        var statements = batch.Statements;
        var edit = update.Arrivals.With(new Edit(target) { Clears = transfer.Replaces }, batch);
        Apply(transfer.Moves ? [edit, new Edit(source!) { Removed = statements }] : [edit]);
        if (!drops)
            return;
        if (update.View.Admin.CountAll(source!) == 0)
            update.Datasets.Remove(source!.Name);
        else
            update.Monitor.Warn(
                $"The dataset '{source!.Name}' was kept, because it holds statements that you cannot move. "
                    + "Remove-MrDataset removes it with them."
            );
    }

    private bool IsDefault(string? iri) => iri is null || iri == defaultGraph?.Iri;

    private DatasetEntry? Existing(string? iri, bool silent)
    {
        if (iri is null)
            return Writable(null);
        var dataset = Find(iri);
        if (dataset is null && !silent)
            throw new MrException(
                ErrorId.MrNotFound,
                $"There is no graph <{iri}>. Run Get-MrDataset to list the datasets and their IRIs."
            );
        return dataset;
    }

    private Graph Readable(DatasetEntry dataset) => update.View.Visible(dataset).Asserted(update.Monitor);

    private void Count(long added, long removed) =>
        Result = new SparqlUpdateResult(Result.Added + added, Result.Removed + removed);
}
