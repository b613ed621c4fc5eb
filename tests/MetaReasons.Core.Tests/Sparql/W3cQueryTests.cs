using System.Globalization;
using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class W3cQueryTests
{
    private const string Qt = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";

    /// <summary>The tests that must still fail, each with its reason.</summary>
    private static readonly Dictionary<string, string> Excluded = [];

    [Theory]
    [InlineData("QueryEvaluationTest", 225)]
    [InlineData("PositiveSyntaxTest11", 63)]
    [InlineData("NegativeSyntaxTest11", 40)]
    public void The_suite_passes(string type, int count) =>
        W3cSuite.Check(
            "data/w3c-sparql/sparql11/manifest-sparql11-query.ttl",
            type,
            count,
            Excluded,
            (manifest, entry) => Run(type, manifest, entry)
        );

    private static void Run(string type, Manifest manifest, Term entry)
    {
        var action = manifest.Value(entry, Manifest.Mf + "action")!;
        if (type == "NegativeSyntaxTest11")
            Assert.Contains(
                Assert.ThrowsAny<MrException>(() => Parse(action)).Id,
                new[] { ErrorId.MrSyntaxError, ErrorId.MrUnknownPrefix }
            );
        else if (type == "PositiveSyntaxTest11")
            Parse(action);
        else
            Evaluate(manifest, action, manifest.Value(entry, Manifest.Mf + "result")!);
    }

    private static SparqlQuery Parse(Term file) =>
        SparqlQuery.Parse(Text(file), new Dictionary<string, string>(), baseIri: file.Value);

    private static string Text(Term file) => File.ReadAllText(Manifest.PathOf(file));

    private static void Evaluate(Manifest manifest, Term action, Term result)
    {
        var file = manifest.Value(action, Qt + "query")!;
        var query = Parse(file);
        var data = new TestDataset();
        foreach (var source in manifest.Objects(action, Qt + "data"))
            data.Graphs[Vocabulary.None] = UnionSet.Of([data.Default, Load(source)]);
        foreach (var source in manifest.Objects(action, Qt + "graphData"))
            data.Graphs[data.Terms.Intern(source)] = Load(source);
        var context = data.Context();
        if (query.Form == QueryForm.Construct)
        {
            AssertSame(
                Statements(result),
                query.Construct(context).Select(triple => Decode([triple.S, triple.P, triple.O])),
                ordered: false
            );
            return;
        }
        var expected = ExpectedResults.Read(Manifest.PathOf(result));
        Assert.Equal(expected.Variables.Order(), query.Variables.Order());
        AssertSame(
            expected.Rows.Select(row => query.Variables.Select(row.GetValueOrDefault).ToArray()),
            query.Form == QueryForm.Select ? query.Select(context).Select(Decode)
                : query.Ask(context)
                    ?
                    [
                        [],
                    ]
                : [],
            ordered: Text(file).Split('}')[^1].Contains("ORDER BY", StringComparison.OrdinalIgnoreCase)
        );

        Term?[] Decode(int[] row) => [.. row.Select(id => id == Vocabulary.None ? null : context.Terms.Decode(id))];

        Graph Load(Term source) =>
            Graph.Of(
                Statements(source)
                    .Select(row => new Triple(
                        data.Terms.Intern(row[0]!),
                        data.Terms.Intern(row[1]!),
                        data.Terms.Intern(row[2]!)
                    ))
            );
    }

    private static IEnumerable<Term?[]> Statements(Term file) =>
        Isomorphism
            .Rows(
                RdfReader.Read(Manifest.PathOf(file), new ReadOptions { BaseIri = file.Value }, new ProgressMonitor())
            )
            .Select(row => row[..3]);

    private static void AssertSame(IEnumerable<Term?[]> expected, IEnumerable<Term?[]> actual, bool ordered)
    {
        List<Term?[]> want = [.. expected.Select(Comparable)],
            got = [.. actual.Select(Comparable)];
        Assert.True(Isomorphism.Holds(want, got), $"expected {Show(want)}\n  but got {Show(got)}");

        Term?[] Comparable(Term?[] row, int at) => [Term.Literal(ordered ? $"{at}" : ""), .. row.Select(ByValue)];

        static string Show(List<Term?[]> rows) => string.Join(" | ", rows.Select(row => string.Join<Term?>(' ', row)));
    }

    /// <summary>The suite spells equal numbers, and equal language tags, in several ways.</summary>
    private static Term? ByValue(Term? term) =>
        term switch
        {
            { Language: { } language } => Term.Text(term.Value, language.ToLowerInvariant()),
            {
                Datatype: Xsd.Namespace + "integer"
                    or Xsd.Namespace + "decimal"
                    or Xsd.Namespace + "double"
                    or Xsd.Namespace + "float"
            } when double.TryParse(term.Value, CultureInfo.InvariantCulture, out var number) => Term.Literal(
                $"{number}",
                term.Datatype
            ),
            _ => term,
        };
}
