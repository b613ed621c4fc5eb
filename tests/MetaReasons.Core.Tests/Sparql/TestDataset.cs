using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Core.Tests.Sparql;

/// <summary>A dataset in memory, and queries over it whose results read as text.</summary>
internal sealed class TestDataset : IQueryDataset
{
    public const string Ex = "http://ex.org/";

    public static readonly Dictionary<string, string> Prefixes = new()
    {
        [""] = Ex,
        ["xsd"] = Xsd.Namespace,
        ["rdf"] = Rdf.Namespace,
    };

    public TestDataset(string trig = "")
    {
        var document = RdfReader.Parse(
            string.Concat(Prefixes.Select(prefix => $"PREFIX {prefix.Key}: <{prefix.Value}>\n")) + trig,
            RdfFormat.TriG
        );
        Terms = document.Terms;
        Graphs = document.Graphs.ToDictionary(graph => graph.Key, graph => (StatementSet)graph.Value);
    }

    public TermTable Terms { get; }

    public Dictionary<int, StatementSet> Graphs { get; }

    public HashSet<int> Unlisted { get; } = [Vocabulary.None];

    public StatementSet Default => Named(Vocabulary.None) ?? Graph.Empty;

    public IEnumerable<int> GraphNames => Graphs.Keys.Except(Unlisted);

    public StatementSet? Named(int graphIri) => Graphs.GetValueOrDefault(graphIri);

    public QueryContext Context() => new(this, new TermScope(Terms, Terms.Count), new ProgressMonitor());

    /// <summary>
    /// Rows joined by "|" and terms by spaces, in the order given; "-" is unbound and "_" a blank node.
    /// </summary>
    public string Run(string text, QueryContext? context = null)
    {
        context ??= Context();
        var query = SparqlQuery.Parse(text, Prefixes);
        if (query.Form == QueryForm.Ask)
            return query.Ask(context) ? "true" : "false";
        var rows =
            query.Form == QueryForm.Select
                ? query.Select(context)
                : query.Construct(context).Select(triple => new[] { triple.S, triple.P, triple.O });
        return string.Join('|', rows.Select(row => string.Join(' ', row.Select(Show))));

        string Show(int id) =>
            id == Vocabulary.None ? "-"
            : context.Terms.IsBlank(id) ? "_"
            : context
                .Terms.Decode(id)
                .Value.Replace(Ex, ":")
                .Replace(Xsd.Namespace, "xsd:")
                .Replace(Rdf.Namespace, "rdf:");
    }
}
