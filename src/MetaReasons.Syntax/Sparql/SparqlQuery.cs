using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Evaluation;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Sparql;

/// <summary>A parsed SPARQL 1.1 query. It is immutable, and many threads may run it at once.</summary>
internal sealed class SparqlQuery
{
    private readonly Query query;

    private SparqlQuery(Query query, SparqlTermParser terms)
    {
        this.query = query;
        Variables = query.Form == QueryForm.Select ? [.. query.Body.Projection.Select(query.Symbols.NameOf)] : [];
        UsedPrefixes = terms.UsedPrefixes;
        Iris = terms.NamedIris;
    }

    public Query Algebra => query;

    public QueryForm Form => query.Form;

    /// <summary>The columns of a SELECT, in order.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The given prefixes that the query uses without declaring them.</summary>
    public IReadOnlyDictionary<string, string> UsedPrefixes { get; }

    public IReadOnlyCollection<string> Iris { get; }

    /// <param name="prefixes">Prefixes, without the colon, that the query need not declare.</param>
    public static SparqlQuery Parse(
        string text,
        IReadOnlyDictionary<string, string> prefixes,
        string? file = null,
        string? baseIri = null,
        GraphChoice? graphs = null
    )
    {
        var terms = new SparqlTermParser(new SparqlLexer(text, file), prefixes, baseIri);
        var query = new QueryParser(terms).Query();
        return new SparqlQuery(graphs?.ApplyTo(query) ?? query, terms);
    }

    /// <summary>Streams rows of ids, with <see cref="Vocabulary.None"/> for an unbound variable.</summary>
    public IEnumerable<int[]> Select(QueryContext context) =>
        Solutions(Start(context, Form == QueryForm.Select)).Select(row => Rows.Pick(row, query.Body.Projection));

    public bool Ask(QueryContext context) => Solutions(Start(context, Form == QueryForm.Ask)).Any();

    /// <summary>Streams the distinct statements of a CONSTRUCT or a DESCRIBE.</summary>
    public IEnumerable<Triple> Construct(QueryContext context)
    {
        var run = Start(context, Form is QueryForm.Construct or QueryForm.Describe);
        if (Form == QueryForm.Describe)
            return GraphResults.Describe(query.Described, Solutions(run), run);
        return GraphResults.Instantiate(query.Template, Solutions(run), run).Distinct().Select(Held);

        // Distinct keeps every statement, so each counts against the memory limit.
        Triple Held(Triple triple)
        {
            run.Budget.Hold();
            return triple;
        }
    }

    private QueryExecution Start(QueryContext context, bool fits) =>
        fits
            ? new QueryExecution(query.Symbols, query.From, context)
            : throw new InvalidOperationException($"A {Form} query does not give this kind of result.");

    private IEnumerable<int[]> Solutions(QueryExecution run) => Modifiers.Solve(query.Body, run.Root);
}
