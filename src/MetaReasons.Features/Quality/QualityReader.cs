using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Meta.Quality;

/// <summary>Measures datasets from what the user can see of them.</summary>
internal sealed class QualityReader(Access access)
{
    private static readonly TimeSpan ConsistencyTimeout = TimeSpan.FromSeconds(60);

    public IReadOnlyList<DatasetQuality> Measure(QualityInput input)
    {
        if (input is { Properties: { Count: 0 } } or { Properties: null, Class: not null })
            throw Errors.Invalid("Completeness needs the properties that each subject should have. Give them with -Property.");
        var reader = new TermReader(access.Catalog);
        var terms = access.Snapshot.Terms;
        var monitor = access.Monitor;
        var properties = input.Properties?.Select(reader.Iri).Distinct().ToList();
        var type = input.Class is null ? null : reader.Iri(input.Class);
        var datasets = access.Datasets(input.Datasets);
        if (datasets.Any(dataset => dataset.IsMeta))
            throw Errors.Invalid("The meta level describes datasets, and has no quality of its own. Name another dataset.");

        var seen = access.Visible(datasets);
        var links = new LinkCounter(access);
        int Id(string iri) => terms.Find(Term.Iri(iri));
        void WarnIfAbsent(string iri, int p, int o)
        {
            if (seen.Length > 0 && (Id(iri) == Vocabulary.None || !seen.Any(each => each.Sight.Statements(monitor).Match(Vocabulary.None, p, o).Any())))
                monitor.Warn($"None of the measured datasets shows a use of {access.Catalog.PrefixMap.Shorten(iri)}. Check its spelling.");
        }
        properties?.ForEach(iri => WarnIfAbsent(iri, Id(iri), Vocabulary.None));
        if (type is not null)
            WarnIfAbsent(type, Rdf.Type, Id(type));

        var wanted = properties?.ConvertAll(Id);
        var now = access.Snapshot.Store.Clock.GetUtcNow();
        return InParallel.Map(seen, each =>
        {
            monitor.Report($"Measuring {each.Dataset.Name}");
            var measures = new ContentMeasures(each.Sight, terms, monitor);
            var coherence = measures.Coherence();
            var isConsistent = each.Sight.Conflicts(monitor).Any() ? false : IsConsistent(each.Dataset);
            return new DatasetQuality(each.Dataset.Name)
            {
                IsConsistent = isConsistent != false,
                IsConsistencyDecided = isConsistent is not null,
                Completeness = wanted is null ? null : measures.Completeness(wanted, type is null ? null : Id(type)),
                Conciseness = measures.Conciseness(),
                Coherence = coherence.Overall,
                CoherenceByVocabulary = coherence.ByVocabulary,
                Freshness = ReadsWhole(each.Dataset) ? Freshness(each.Dataset, now) : null,
                InDegree = links.Into(each.Dataset),
                Links = links.From(each.Dataset),
                Vocabularies = measures.Vocabularies(),
                Languages = measures.Languages(),
            };
        });
    }

    /// <summary>Judged by the rules and not by counting, since a count would tell whether anything is hidden.</summary>
    public bool ReadsWhole(DatasetEntry dataset) => access.Actor.IsOwner || access.Snapshot.Lineage.Inferred(dataset).Prepend(dataset).All(each =>
        access.Rules(Right.Read, each) is var rules && rules.Any(rule => rule.IsWhole) && rules.All(rule => rule.Effect == Effect.Allow) && access.Policy(each).Denied.IsEmpty);

    /// <summary>Null if it cannot be decided. The dataset's own rules may be too weak to find a contradiction.</summary>
    private bool? IsConsistent(DatasetEntry dataset)
    {
        try
        {
            return new Ontologies.QuestionRouter(access, dataset, ConsistencyTimeout).IsConsistent();
        }
        catch (MrException undecided) when (undecided.Id is ErrorId.MrUnsupported or ErrorId.MrLimitExceeded)
        {
            access.Monitor.Warn($"Whether '{dataset.Name}' is consistent could not be decided, so it does not count as dq:isConsistent. {undecided.Message}");
            return null;
        }
    }

    private long? Freshness(DatasetEntry dataset, DateTimeOffset now) => access.Snapshot.ContentOf(dataset).ChangedAt switch
    {
        null => 0,
        0 => null,
        { } update => Math.Max(0, (long)(now - access.Snapshot.Store.TimeOf(update)).TotalSeconds),
    };
}
