using System.Globalization;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Quality;

/// <summary>
/// Asserts measured figures in the DataQuality vocabulary, in place of the earlier ones: a stale figure beside a new
/// one would still pass a threshold.
/// </summary>
internal sealed class QualityRecorder(Update update)
{
    private const string Namespace = "urn:metareasons:dq#";

    private static readonly string[] Reified =
    [
        "ExternalLinks",
        "TriplesInVocabulary",
        "LDSIntUnderstandability",
        "Coherence",
    ];
    private static readonly string[] Parts = ["source", "target", "vocabulary", "languageLabel", "value"];

    private readonly TermSource terms = update.Terms;
    private readonly Dictionary<string, int> vocabulary = [];
    private readonly List<Triple> earlier = [];
    private readonly GraphBuilder figures = new();
    private Graph asserted = Graph.Empty;

    public IReadOnlyList<DatasetQuality> Record(QualityInput input)
    {
        update.Actor.Require(Right.Admin, "Recording quality figures");
        var reader = update.View.Quality;
        if (update.View.KnownDatasets().FirstOrDefault(dataset => !update.View.ReadsWhole(dataset)) is { } partial)
            throw Errors.Denied(
                $"The user '{update.Actor.Name}' may not read all of '{partial.Name}', "
                    + "and links are counted over every dataset, so the figures could be wrong. "
                    + "Record as the owner, or as an administrator who reads everything."
            );

        var results = reader.Measure(input);
        asserted = update.View.Privileged.Snapshot.ContentOf(update.Catalog.Meta).Load(update.Monitor).All;
        foreach (var quality in results)
        {
            update.Monitor.ThrowIfCancelled();
            var dataset = update.Catalog.Datasets.Find(quality.Dataset)!;
            ReplaceSimple(Id(dataset), quality, withCompleteness: input.Properties is not null);
            ReplaceOrigin(Id(dataset), quality);
            ReplaceReified(dataset, quality);
        }
        if (input.Properties is null)
            WarnOfKeptCompleteness(results);

        var old = Graph.Of(earlier);
        var now = figures.Build();
        var edit = new Edit(update.Catalog.Meta) { Removed = old.Except(now), Added = now.Except(asserted) };
        if (!edit.Removed.IsEmpty || !edit.Added.IsEmpty)
            update.Apply([edit]);
        return results;
    }

    private void WarnOfKeptCompleteness(IReadOnlyList<DatasetQuality> results)
    {
        var kept = results.Count(quality => Earlier(Id(quality.Dataset), "LDSCompleteness").Any());
        if (kept > 0)
            update.Monitor.Warn(
                $"The earlier completeness of {kept} of the datasets stays as it is. "
                    + "Give -Property to measure it again."
            );
    }

    private void ReplaceSimple(int dataset, DatasetQuality quality, bool withCompleteness)
    {
        void Replace(string property, Term? value)
        {
            earlier.AddRange(Earlier(dataset, property));
            if (value is not null)
                figures.Add(dataset, Dq(property), terms.Intern(value));
        }

        var consistent = new Triple(dataset, Rdf.Type, Dq("isConsistent"));
        if (quality is { IsConsistent: true, IsConsistencyDecided: true })
            figures.Add(consistent);
        else if (asserted.Contains(consistent))
            earlier.Add(consistent);
        Replace("indegree", Count(quality.InDegree));
        Replace("outdegree", Count(quality.OutDegree));
        Replace("LDSFreshness", Count(quality.Freshness));
        Replace("LDSConciseness", Share(quality.Conciseness));
        Replace("LDSCoherence", Share(quality.Coherence));
        if (withCompleteness)
            Replace("LDSCompleteness", Share(quality.Completeness));
    }

    /// <summary>
    /// An administrator may know more of a dataset's origin than the store does. So what is measured here is marked as
    /// such, and never replaces what was asserted by hand.
    /// </summary>
    private void ReplaceOrigin(int dataset, DatasetQuality quality)
    {
        void Replace(string indicator, IEnumerable<Triple> known, Triple? measured)
        {
            var mark = new Triple(dataset, Dq("measured"), Dq(indicator));
            if (asserted.Contains(mark))
                earlier.AddRange(known.Append(mark));
            else if (known.Any())
                return;
            if (measured is not { } figure)
                return;
            figures.Add(figure);
            figures.Add(mark);
        }
        void ReplaceClass(string name, bool holds)
        {
            var typing = new Triple(dataset, Rdf.Type, Dq(name));
            Replace(name, asserted.Contains(typing) ? [typing] : [], holds ? typing : null);
        }

        ReplaceClass("isTraceable", quality.IsTraceable);
        ReplaceClass("isAccountable", quality.IsAccountable);
        Triple? newness = Count(quality.Newness) is { } seconds
            ? new Triple(dataset, Dq("LDSNewness"), terms.Intern(seconds))
            : null;
        Replace("LDSNewness", Earlier(dataset, "LDSNewness"), newness);
    }

    private void ReplaceReified(DatasetEntry dataset, DatasetQuality quality)
    {
        var source = Id(dataset);
        foreach (var node in asserted.Match(Vocabulary.None, Dq("source"), source).Select(triple => triple.S))
        {
            var types = Reified.Select(type => new Triple(node, Rdf.Type, Dq(type))).Where(asserted.Contains).ToList();
            if (types.Count > 0)
                earlier.AddRange(types.Concat(Parts.SelectMany(part => Earlier(node, part))));
        }

        // The same figure gets the same IRI each time, so that only what differs is written.
        void Add(string type, string property, Term key, Term? value)
        {
            var node = terms.Intern(
                Term.Iri($"urn:metareasons:figure:{dataset.Id}:{type}:{Uri.EscapeDataString(key.Value)}")
            );
            figures.Add(node, Rdf.Type, Dq(type));
            figures.Add(node, Dq("source"), source);
            figures.Add(node, Dq(property), terms.Intern(key));
            figures.Add(node, Dq("value"), terms.Intern(value!));
        }

        foreach (var (target, count) in quality.Links)
            Add("ExternalLinks", "target", Term.Iri(update.Catalog.Datasets.Find(target)!.Iri), Count(count));
        foreach (var (space, count) in quality.Vocabularies)
            Add("TriplesInVocabulary", "vocabulary", Term.Iri(space), Count(count));
        foreach (var (tag, share) in quality.Languages)
            Add("LDSIntUnderstandability", "languageLabel", Term.Literal(tag), Share(share));
        foreach (var (space, share) in quality.CoherenceByVocabulary)
            Add("Coherence", "vocabulary", Term.Iri(space), Share(share));
    }

    private static Term? Count(long? count) =>
        count is { } value
            ? Term.Literal(value.ToString(CultureInfo.InvariantCulture), Xsd.Namespace + "integer")
            : null;

    private static Term? Share(decimal? share) =>
        share is { } value
            ? Term.Literal(value.ToString("0.0#####", CultureInfo.InvariantCulture), Xsd.Namespace + "decimal")
            : null;

    private IEnumerable<Triple> Earlier(int subject, string property) =>
        asserted.Match(subject, Dq(property), Vocabulary.None);

    private int Id(string dataset) => Id(update.Catalog.Datasets.Find(dataset)!);

    private int Id(DatasetEntry dataset) => terms.Intern(Term.Iri(dataset.Iri));

    private int Dq(string name) =>
        vocabulary.TryGetValue(name, out var id) ? id : vocabulary[name] = terms.Intern(Term.Iri(Namespace + name));
}
