using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Makes up writes of one statement each that are likely to change what a rule covers for another user.
/// </summary>
internal static class WriteProbes
{
    private const int SamplesOfEach = 3;

    public static IEnumerable<Edit> Of(Access writer, Access other, RuleEntry rule, TermSource terms)
    {
        List<int> Ids(IEnumerable<string> iris) =>
            [.. iris.Select(iri => terms.Find(Term.Iri(iri))).Where(id => id != Vocabulary.None)];
        var restriction = rule.Restriction;
        var queried = Ids(PolicyQuery.AllOf(rule, other.Catalog).SelectMany(query => query.Query.Iris));
        var classes = Ids([.. restriction.Class, .. restriction.ObjectClass]).Union(queried).ToList();

        // Statements that could bring the sample under the rule.
        Triple[] Additions(Triple sample, List<Triple> matched) =>
            [
                .. Ids([.. restriction.Class]).Select(type => new Triple(sample.S, Rdf.Type, type)),
                .. Ids([.. restriction.Instance]).Select(instance => new Triple(sample.S, Owl.SameAs, instance)),
                .. Ids([.. restriction.Property])
                    .Select(property => new Triple(sample.P, Rdfs.SubPropertyOf, property)),
                .. matched.Select(triple => triple with { S = sample.S }),
                .. queried.SelectMany(p => Ids([other.Actor.User!.Iri]), (p, user) => new Triple(sample.S, p, user)),
            ];

        foreach (var dataset in writer.Datasets(null))
        {
            if (writer.Rules(Right.Add, dataset).Count + writer.Rules(Right.Remove, dataset).Count == 0)
                continue;
            var asserted = writer.Snapshot.Full(dataset).Asserted(writer.Monitor);
            var matched = SamplesUsing(asserted, classes, queried);
            foreach (var triple in new WritePolicy(writer, Right.Remove, dataset).Permitted(Graph.Of(matched)).All())
                yield return new Edit(dataset) { Removed = Graph.Of([triple]) };

            var covered = new CoverageJudge(other, dataset).Of(rule).Coverage;
            var writable = new WritePolicy(writer, Right.Add, dataset).Permitted(asserted);
            var outside = writable
                .All()
                .Concat(asserted.All())
                .Where(triple => covered.IsAll || !covered.Covers(triple));
            var samples = outside.DistinctBy(triple => triple.S).Take(SamplesOfEach).ToList();
            if (writer.Rules(Right.Add, dataset).Count == 0)
                continue;
            foreach (var triple in samples.SelectMany(sample => Additions(sample, matched)).Distinct())
                yield return new Edit(dataset) { Added = Graph.Of([triple]) };
        }
    }

    /// <summary>A few statements for each of the classes and each of the properties.</summary>
    private static List<Triple> SamplesUsing(Graph asserted, List<int> classes, List<int> properties)
    {
        var ofClasses = classes.SelectMany(type => asserted.Match(Vocabulary.None, Rdf.Type, type).Take(SamplesOfEach));
        var ofProperties = properties
            .Where(p => p != Rdf.Type)
            .SelectMany(p => asserted.Match(Vocabulary.None, p, Vocabulary.None).Take(SamplesOfEach));
        return [.. ofClasses, .. ofProperties];
    }
}
