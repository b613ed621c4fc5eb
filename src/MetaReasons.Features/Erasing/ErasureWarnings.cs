using System.Buffers;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>Tells where erased statements and their values live on.</summary>
internal sealed class ErasureWarnings(Snapshot present, ProgressMonitor monitor)
{
    /// <summary>A shorter value would be found in nearly any text.</summary>
    private const int ShortestSought = 4;

    public void Warn(IReadOnlyList<ErasureRequest> requests, ErasedStatements erased, ErasurePlan plan)
    {
        var asked = requests.SelectMany(request => request.Datasets).DistinctBy(dataset => dataset.Id);
        if (
            asked.Where(dataset => !erased.StillAsserted(dataset.Id).IsEmpty).Select(dataset => dataset.Name).ToList()
            is [_, ..] asserting
        )
            monitor.Warn(
                $"Matching statements that are still asserted in {Errors.List(asserting)} were left, with their past. "
                    + "To erase them, remove them first."
            );
        if (erased.All.IsEmpty)
        {
            monitor.Warn("No removed statement matches. Run Get-MrStatementHistory to see what the past holds.");
            return;
        }

        if (plan.OtherHolders.Count > 0)
            monitor.Warn(
                $"Some of the statements are, or were, in {Errors.List(plan.OtherHolders)} too, and stay there. "
                    + "Remove and erase them there as well."
            );
        if (Surviving(requests, erased, plan) is > 0 and var count)
            monitor.Warn(
                $"Other statements, annotations, atoms, policies or users, past or present, have {count} of the erased "
                    + "values too, so those stay in the store. Look with Get-MrStatementHistory -Object or -Literal."
            );
        if (TextsWith(plan.Values).Distinct().Take(10).ToList() is [_, ..] texts)
            monitor.Warn(
                $"An erased value also occurs in text that an erasure does not change: {string.Join(", ", texts)}."
            );
        monitor.Warn("Backups, branches and exports that were made before this erasure still hold the statements.");
    }

    /// <summary>Counts the literals, and the subjects that were to go whole, that something else still has.</summary>
    private int Surviving(IReadOnlyList<ErasureRequest> requests, ErasedStatements erased, ErasurePlan plan)
    {
        var terms = present.Terms;
        var subjects = requests
            .Where(request => request is { Predicate: null, Object: null })
            .Select(request => request.Subject)
            .OfType<Term>()
            .Select(terms.Find);
        var literals = erased.All.All().Select(triple => triple.O).Where(terms.IsLiteral);
        return literals.Union(subjects).Count(term => term != Vocabulary.None && !plan.UnusedTerms.Contains(term));
    }

    /// <summary>Names the definitions and comments in which any of the values occurs.</summary>
    private IEnumerable<string> TextsWith(List<Term> values)
    {
        var prefixes = present.Catalog.PrefixMap;
        var spellings = values.SelectMany(term =>
            term.Kind == TermKind.Iri ? [term.Value, prefixes.Shorten(term)] : new[] { term.Value }
        );
        var sought = SearchValues.Create(
            [.. spellings.Where(text => text.Length >= ShortestSought)],
            StringComparison.Ordinal
        );
        bool Holds(string? text) => text.AsSpan().ContainsAny(sought);

        var history = present.Store.History;
        var entries = history.AllVersions<Entry>().Where(entry => Holds(DefinitionOf(entry)));
        var updates = history.Updates(0, present.UpdateNumber).Where(update => Holds(update.Comment));
        return entries
            .Select(entry => $"the {EntryKind.Of(entry).Noun} '{entry.Name}'")
            .Concat(updates.Select(update => $"the comment of update {update.Id}"));
    }

    private static string? DefinitionOf(Entry entry) =>
        entry switch
        {
            RuleEntry rule => $"{rule.Restriction.Canonical} {rule.DatasetQuery}",
            SecurityClassEntry type => type.Query,
            FunctionEntry function => function.Query,
            CitationEntry citation => citation.Query,
            _ => null,
        };
}
