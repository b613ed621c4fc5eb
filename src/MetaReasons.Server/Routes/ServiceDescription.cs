using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Routes;

/// <summary>The SPARQL 1.1 Service Description, with the graphs that the user knows.</summary>
internal static class ServiceDescription
{
    private const string Sd = "http://www.w3.org/ns/sparql-service-description#";

    private static readonly Term Type = Term.Iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");

    private static readonly string[] Formats =
    [
        "SPARQL_Results_JSON",
        "SPARQL_Results_XML",
        "SPARQL_Results_CSV",
        "SPARQL_Results_TSV",
        "Turtle",
        "N-Triples",
        "RDF_XML",
        "JSON-LD",
        "TriG",
        "N-Quads",
    ];

    public static Response Answer(Call call, string path)
    {
        var graphs = call.Read(roles: null, "The service description").KnownDatasets().Select(dataset => dataset.Iri);
        var statements =
            from triple in OfService(Term.Iri(call.Base + path), call.IsReadOnly).Concat(OfDataset(graphs))
            select new Statement(null, triple.S, triple.P, triple.O, null, PrefixMap.Empty);
        return call.Answer(new QueryResult.Statements(statements), new Parameters([]));
    }

    private static Term Word(string name) => Term.Iri(Sd + name);

    private static IEnumerable<(Term S, Term P, Term O)> OfService(Term address, bool isReadOnly)
    {
        var service = Term.Blank("service");
        yield return (service, Type, Word("Service"));
        yield return (service, Word("endpoint"), address);
        yield return (service, Word("supportedLanguage"), Word("SPARQL11Query"));
        if (!isReadOnly)
            yield return (service, Word("supportedLanguage"), Word("SPARQL11Update"));
        yield return (service, Word("feature"), Word("UnionDefaultGraph"));
        yield return (service, Word("feature"), Word("EmptyGraphs"));
        yield return (service, Word("defaultDataset"), Term.Blank("dataset"));
        foreach (var format in Formats)
            yield return (service, Word("resultFormat"), Term.Iri("http://www.w3.org/ns/formats/" + format));
    }

    private static IEnumerable<(Term S, Term P, Term O)> OfDataset(IEnumerable<string> graphs)
    {
        var dataset = Term.Blank("dataset");
        yield return (dataset, Type, Word("Dataset"));
        yield return (dataset, Word("defaultGraph"), Term.Blank("default"));
        yield return (Term.Blank("default"), Type, Word("Graph"));
        foreach (var (index, iri) in graphs.Index())
        {
            var graph = Term.Blank($"graph{index}");
            yield return (dataset, Word("namedGraph"), graph);
            yield return (graph, Type, Word("NamedGraph"));
            yield return (graph, Word("name"), Term.Iri(iri));
        }
    }
}
