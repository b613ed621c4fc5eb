using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Features.Publishing;

/// <summary>
/// Makes a graph store hold one user's view. It compares with what the target holds, so it needs nothing of the store's
/// history.
/// </summary>
internal sealed class Publisher
{
    private readonly PublishInput input;
    private readonly ProgressMonitor monitor;
    private readonly UserView view;
    private readonly HashSet<string> chosen = [];
    private readonly MrException? unknownDataset;

    /// <summary>Checks the input and the right to publish, and touches no network.</summary>
    /// <param name="read">Gives the view of the caller, or of a user whom they act as.</param>
    public Publisher(Func<CallOptions, UserView> read, PublishInput input, ProgressMonitor monitor)
    {
        input.Check();
        this.input = input;
        this.monitor = monitor;
        var caller = read(default);
        var isSelf = input.User.Trim().Equals(caller.Actor.Name, StringComparison.OrdinalIgnoreCase);
        view = read(new CallOptions(isSelf ? null : input.User, input.ActiveRoles));
        try
        {
            var chooser = input.Datasets is null ? view : caller;
            chosen = [.. chooser.KnownDatasets(input.Datasets).Select(dataset => dataset.Iri)];
        }
        catch (MrException error) when (error.Id == ErrorId.MrNotFound)
        {
            // The dataset may just have been removed or hidden, which is when withdrawal matters most.
            unknownDataset = error;
        }
    }

    public void ThrowIfDatasetIsUnknown()
    {
        if (unknownDataset is not null)
            throw unknownDataset;
    }

    public IReadOnlyList<PublishResult> Run()
    {
        using var target = new GraphStore(input, monitor);
        var ledger = new PublishLedger(target);
        var steps = ledger
            .Graphs.Keys.Union(chosen)
            .Order(StringComparer.Ordinal)
            .Select(graph => Withdraw(target, graph, ledger.Graphs.GetValueOrDefault(graph)))
            .OfType<Step>()
            .ToList();

        // A graph is listed before it gets a statement, so that no interruption leaves one behind unlisted.
        foreach (var step in steps)
        {
            if (step.Result.Statements == 0)
                ledger.Graphs.Remove(step.Result.Graph);
            else if (step.Result.Action != PublishAction.Unchanged)
                ledger.Graphs[step.Result.Graph] = Receipt.InDoubt;
        }
        ledger.Save();
        ThrowIfDatasetIsUnknown();

        foreach (var step in steps)
        {
            if (step.Result is { Statements: > 0, Action: not PublishAction.Unchanged })
                AddMissing(target, ledger, step);
        }
        ledger.Save();
        return [.. steps.Select(step => step.Result)];
    }

    /// <summary>
    /// Sends what a graph lacks, and records a receipt if the target then gives as many statements back.
    /// </summary>
    private void AddMissing(GraphStore target, PublishLedger ledger, Step step)
    {
        var (result, missing, hash) = step;
        monitor.Report($"Publishing {result.Dataset}");
        target.Add(result.Graph, missing);
        var seen = target.Read(result.Graph);
        if (seen is { Count: 0 })
            throw target.KeptNothing($"the dataset '{result.Dataset}'");
        if (seen?.Count == result.Statements)
            ledger.Graphs[result.Graph] = new Receipt(hash, NTriplesLines.Hash(seen));
        else
            monitor.Warn(
                $"The target does not give back the {result.Statements:N0} statements of '{result.Dataset}', "
                    + "so the next run replaces the graph. Check the server's row limit."
            );
    }

    /// <summary>
    /// Takes out of one graph what may not stay, and tells what it then lacks. Null for a graph that neither was nor
    /// will be published.
    /// </summary>
    private Step? Withdraw(GraphStore target, string graph, Receipt? receipt)
    {
        var dataset = view.Catalog.Datasets.FindIri(graph) is { } found && view.Knows(found) ? found : null;
        var wanted = Visible(dataset);
        if (receipt is null && wanted.Count == 0)
            return null;
        monitor.Report($"Comparing {dataset?.Name ?? graph}");
        var held = target.Read(graph);
        var heldHash = held is null ? null : NTriplesLines.Hash(held);
        var isIntact = receipt is not null && heldHash == receipt.Seen;
        if (isIntact && receipt!.Sent == NTriplesLines.Hash(wanted))
            return Planned(PublishAction.Unchanged, [], 0);

        // Only a graph that reads back exactly as it was sent is known to hold nothing else.
        var isExact = isIntact && receipt!.Sent == heldHash;
        if (!chosen.Contains(graph) && wanted.Count > 0)
        {
            if (!isExact)
                monitor.Warn(
                    $"What the target holds of '{dataset!.Name}' is in doubt, so all of it is withdrawn. "
                        + "Publish that dataset again."
                );
            wanted.IntersectWith(isExact ? held! : []);
        }
        List<string> surplus = [.. held?.Where(line => !wanted.Contains(line)) ?? []];
        if (
            isExact
            && wanted.Count > 0
            && (surplus.Count == 0 || target.TryDelete(graph, surplus, [.. held!.Where(wanted.Contains)]))
        )
        {
            List<string> missing = [.. wanted.Where(line => !held!.Contains(line))];
            return Planned(
                surplus.Count + missing.Count == 0 ? PublishAction.Unchanged : PublishAction.Updated,
                missing,
                surplus.Count
            );
        }
        var isNew = receipt is null && held is { Count: 0 };
        if (!isNew)
            target.Drop(graph);
        var rebuilt = isNew ? PublishAction.Created : PublishAction.Replaced;
        return Planned(wanted.Count == 0 ? PublishAction.Withdrawn : rebuilt, wanted, held?.Count ?? 0);

        Step Planned(PublishAction action, IReadOnlyCollection<string> missing, int removed) =>
            new(
                new PublishResult(dataset?.Name, graph, action, missing.Count, removed, wanted.Count),
                missing,
                NTriplesLines.Hash(wanted)
            );
    }

    private HashSet<string> Visible(DatasetEntry? dataset)
    {
        if (dataset is null)
            return [];
        var lines = NTriplesLines.Of(view.Visible(dataset).Statements(monitor), view.Terms, skolemize: true, monitor);
        if (lines.Count == 0 || CanNameGraph(dataset.Iri))
            return lines;
        monitor.Warn(
            $"The IRI of '{dataset.Name}' cannot name a published graph, so it is left out. "
                + "Change it with Set-MrDataset -Iri."
        );
        return [];
    }

    private static bool CanNameGraph(string iri) =>
        Iris.IsValid(iri) && !iri.StartsWith(PublishLedger.Prefix, StringComparison.Ordinal);

    private sealed record Step(PublishResult Result, IReadOnlyCollection<string> Missing, string Hash);
}
