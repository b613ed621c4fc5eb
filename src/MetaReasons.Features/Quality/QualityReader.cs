using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Ontologies;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Quality;

/// <summary>Measures datasets from what the user can see of them.</summary>
internal sealed class QualityReader(UserView view)
{
    private static readonly TimeSpan ConsistencyTimeout = TimeSpan.FromSeconds(60);

    public IReadOnlyList<DatasetQuality> Measure(QualityInput input)
    {
        if (input is { Properties: { Count: 0 } } or { Properties: null, Class: not null })
            throw Errors.Invalid(
                "Completeness needs the properties that each subject should have. Give them with -Property."
            );
        var reader = new TermReader(view.Catalog);
        var terms = view.Terms;
        var monitor = view.Monitor;
        var properties = input.Properties?.Select(reader.Iri).Distinct().ToList();
        var type = input.Class is null ? null : reader.Iri(input.Class);
        var datasets = view.KnownDatasets(input.Datasets);
        if (datasets.Any(dataset => dataset.IsMeta))
            throw Errors.Invalid(
                "The meta level describes datasets, and has no quality of its own. Name another dataset."
            );

        var seen = view.Visible(datasets);
        var links = new LinkCounter(view);
        int Id(string iri) => terms.Find(Term.Iri(iri));
        void WarnIfAbsent(string iri, int p, int o)
        {
            if (seen.Length == 0)
                return;
            var isUsed =
                Id(iri) != Vocabulary.None
                && seen.Any(each => each.Visible.Statements(monitor).Match(Vocabulary.None, p, o).Any());
            if (!isUsed)
                monitor.Warn(
                    $"None of the measured datasets shows a use of {view.Catalog.PrefixMap.Shorten(iri)}. "
                        + "Check its spelling."
                );
        }
        properties?.ForEach(iri => WarnIfAbsent(iri, Id(iri), Vocabulary.None));
        if (type is not null)
            WarnIfAbsent(type, Rdf.Type, Id(type));

        var wanted = properties?.ConvertAll(Id);
        var now = view.Now;
        return InParallel.Map(seen, each =>
        {
            monitor.Report($"Measuring {each.Dataset.Name}");
            var measures = new ContentMeasures(each.Visible, terms, monitor);
            var coherence = measures.Coherence();
            var origin = new Verifiability(view, each.Dataset);
            var isConsistent = each.Visible.Conflicts(monitor).Any() ? false : IsConsistent(each.Dataset);
            return new DatasetQuality(each.Dataset.Name)
            {
                IsConsistent = isConsistent != false,
                IsConsistencyDecided = isConsistent is not null,
                Completeness = wanted is null ? null : measures.Completeness(wanted, type is null ? null : Id(type)),
                Conciseness = measures.Conciseness(),
                Coherence = coherence.Overall,
                CoherenceByVocabulary = coherence.ByVocabulary,
                Freshness = SecondsSince(view.LastChanged(each.Dataset), now),
                Newness = SecondsSince(view.Created(each.Dataset), now),
                IsTraceable = origin.IsTraceable,
                IsAccountable = origin.IsAccountable,
                InDegree = links.Into(each.Dataset),
                Links = links.From(each.Dataset),
                Vocabularies = measures.Vocabularies(),
                Languages = measures.Languages(),
            };
        });
    }

    /// <summary>
    /// Null if it cannot be decided. The dataset's own rules may be too weak to find a contradiction.
    /// </summary>
    private bool? IsConsistent(DatasetEntry dataset)
    {
        try
        {
            return new QuestionRouter(view, dataset, ConsistencyTimeout).IsConsistent();
        }
        catch (MrException undecided) when (undecided.Id is ErrorId.MrUnsupported or ErrorId.MrLimitExceeded)
        {
            view.Monitor.Warn(
                $"Whether '{dataset.Name}' is consistent could not be decided, "
                    + $"so it does not count as dq:isConsistent. {undecided.Message}"
            );
            return null;
        }
    }

    private static long? SecondsSince(DateTimeOffset? then, DateTimeOffset now) =>
        then is { } time ? Math.Max(0, (long)(now - time).TotalSeconds) : null;
}
