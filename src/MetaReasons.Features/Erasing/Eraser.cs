using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Erases removed statements from the whole past of a store. That takes History and Admin, and cannot be undone.
/// </summary>
internal sealed class Eraser(Update update)
{
    private readonly Writer writer = update.Privileged;
    private readonly ProgressMonitor monitor = update.Monitor;

    private Snapshot Present => writer.Session.Transaction.Before;

    /// <summary>Checks the right to erase, and looks up what a caller has named.</summary>
    /// <param name="datasets">Null for all, the meta level included.</param>
    public ErasureRequest Read(IReadOnlyList<NameFilter>? datasets, StatementInput filter)
    {
        RequireRights();
        var (subject, predicate, value) = new TermReader(update.Catalog).Pattern(filter);
        if (datasets is null && (subject ?? predicate ?? value) is null)
            throw Errors.Invalid("Nothing is named to erase. Give -Dataset, -Subject, -Predicate or an object.");

        List<DatasetEntry> known = [.. Present.Store.History.LastEntries<DatasetEntry>()];
        return new ErasureRequest(
            datasets is null ? known : [.. datasets.SelectMany(name => Named(name, known))],
            subject,
            predicate,
            value
        );
    }

    /// <summary>Erases what the requests match, in one rewrite of the history.</summary>
    /// <param name="force">Changes the versions, citations and annotations that hold any of it.</param>
    public IReadOnlyList<ErasureResult> Erase(IReadOnlyList<ErasureRequest> requests, bool force)
    {
        RequireRights();
        writer.Session.RequireOwnUpdate();
        var erased = new ErasedStatements(Present, requests, monitor);
        var plan = new ErasurePlan(Present, erased, monitor);
        new RevealGuard(Present, plan.Members.RevisedPresent(), erased, monitor).Check();
        var changed = plan.ChangedEntries().ToList();
        if (changed.Count > 0 && !force)
            throw Errors.InUse($"The erasure would change {Describe(changed)}. Give -Force to erase there too.");
        new ErasureWarnings(Present, monitor).Warn(requests, erased, plan);

        List<ErasureResult> results =
        [
            .. erased.ByDataset.Select(each => new ErasureResult(each.Key.Name, each.Value.Count)),
        ];
        var audit = new AuditRedactor(Present, requests, erased, plan.UnusedTerms);
        var quoting = Present.Store.Audit.Where(entry => audit.Redact(entry) != entry);
        if (results.Count > 0 || plan.UnusedTerms.Count > 0 || quoting.Count > 0)
            writer.Session.Rewrite(update.Actor, AuditLine(results, changed), plan.ToRewrite(audit));
        return results;
    }

    private static string AuditLine(List<ErasureResult> results, List<Entry> changed)
    {
        if (results.Count == 0)
            return "Erased values that no state holds any more.";
        var counts = string.Join(", ", results.Select(result => $"{result.Erased} from '{result.Dataset}'"));
        var line = $"Erased removed statements: {counts}.";
        return changed.Count == 0 ? line : $"{line} That changed {Describe(changed)}.";
    }

    private static string Describe(List<Entry> entries) =>
        string.Join(
            " and ",
            entries.GroupBy(EntryKind.Of, (kind, same) =>
                kind.Type == typeof(AnnotationEntry)
                    ? "the annotations of an erased value"
                    : $"the {kind.Noun} {Errors.List(same.Select(entry => entry.Name))}"
            )
        );

    private void RequireRights()
    {
        update.Actor.Require(Right.History, "Erasing statements");
        update.Actor.Require(Right.Admin, "Erasing statements");
    }

    /// <summary>A name stands for today's dataset, and for each removed one that had it.</summary>
    private List<DatasetEntry> Named(NameFilter name, List<DatasetEntry> known)
    {
        var today = update.View.FindDataset(name.Text);
        var exact = known.FindAll(dataset =>
            dataset.Id == today?.Id || new NameFilter(name.Text).Matches(dataset.Name)
        );
        if (exact.Count > 0)
            return exact;
        return name.Wildcard is { } matches
            ? known.FindAll(dataset => !dataset.IsMeta && matches(dataset.Name))
            : throw NamedEntries<DatasetEntry>.NotFound(name.Text, known.Select(dataset => dataset.Name));
    }
}
