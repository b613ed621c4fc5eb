using MetaReasons.Authorization.Writing;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class W3cUpdateTests
{
    private const string Ut = "http://www.w3.org/2009/sparql/tests/test-update#";
    private const string DefaultGraph = "urn:test:default";

    [Theory]
    [InlineData("UpdateEvaluationTest", 94)]
    [InlineData("PositiveUpdateSyntaxTest11", 42)]
    [InlineData("NegativeUpdateSyntaxTest11", 13)]
    [InlineData("NegativeSyntaxTest11", 8)]
    public void The_suite_passes(string type, int count) =>
        W3cSuite.Check(
            "data/w3c-sparql/sparql11/manifest-sparql11-update.ttl",
            type,
            count,
            excluded: [],
            (manifest, entry) =>
            {
                var action = manifest.Value(entry, Manifest.Mf + "action")!;
                if (type == "UpdateEvaluationTest")
                    Evaluate(manifest, action, manifest.Value(entry, Manifest.Mf + "result")!);
                else if (type == "PositiveUpdateSyntaxTest11")
                    Parse(action);
                else
                    TestStore.Fails(ErrorId.MrSyntaxError, () => Parse(action));
            }
        );

    private static void Parse(Term file) =>
        new SparqlUpdateParser(
            new SparqlTermParser(
                new SparqlLexer(File.ReadAllText(Manifest.PathOf(file)), null),
                new Dictionary<string, string>(),
                file.Value
            )
        ).Request();

    private static void Evaluate(Manifest manifest, Term action, Term result)
    {
        using var store = new TestStore();
        store.Write(update =>
        {
            update.Datasets.New(
                new DatasetInput("default") { Iri = Term.Iri(DefaultGraph), Reasoning = Reasoning.None }
            );
            foreach (var (graph, rows) in Graphs(manifest, action))
            {
                var dataset = update.Datasets.ForGraph(graph);
                var terms = update.State.Terms;
                update.Datasets.Set(new DatasetInput(dataset.Name) { Reasoning = Reasoning.None });
                var added = Graph.Of(
                    rows.Select(row => new Triple(terms.Intern(row[0]!), terms.Intern(row[1]!), terms.Intern(row[2]!)))
                );
                update.Apply([new Edit(update.Datasets.ForGraph(graph)) { Added = added }]);
            }
        });
        var state = store
            .Write(update =>
                update.Queries.Run(
                    QueryInput.FromFile(Manifest.PathOf(manifest.Value(action, Ut + "request")!)),
                    "default"
                )
            )
            .Access.Snapshot;

        List<Term?[]> expected =
        [
            .. Graphs(manifest, result)
                .SelectMany(graph => graph.Rows, (graph, row) => new[] { row[0], row[1], row[2], Term.Iri(graph.Iri) }),
        ];
        List<Term?[]> actual =
        [
            .. from dataset in state.Catalog.Datasets
            from triple in state.ContentOf(dataset).Load(store.Monitor).All.All()
            select new Term?[]
            {
                state.Terms.Decode(triple.S),
                state.Terms.Decode(triple.P),
                state.Terms.Decode(triple.O),
                Term.Iri(dataset.Iri),
            },
        ];
        Assert.True(
            Isomorphism.Holds(expected, actual),
            "got " + string.Join(" | ", actual.Select(row => string.Join<Term?>(' ', row)))
        );
    }

    private static IEnumerable<(string Iri, List<Term?[]> Rows)> Graphs(Manifest manifest, Term state) =>
        manifest
            .Objects(state, Ut + "data")
            .Select(file => (DefaultGraph, Rows(file)))
            .Concat(
                manifest
                    .Objects(state, Ut + "graphData")
                    .Select(graph =>
                        (
                            manifest.Value(graph, Rdfs.Namespace + "label")!.Value,
                            Rows(manifest.Value(graph, Ut + "graph")!)
                        )
                    )
            );

    private static List<Term?[]> Rows(Term file) =>
        Isomorphism.Rows(
            RdfReader.Read(Manifest.PathOf(file), new ReadOptions { BaseIri = file.Value }, new ProgressMonitor())
        );
}
