using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.History;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Queries;

/// <summary>Answers SPARQL queries from what the user can see.</summary>
internal sealed class QueryRunner(UserView view)
{
    public QueryResult Run(QueryInput input)
    {
        var query = SparqlQuery.Parse(
            input.Text,
            view.Catalog.PrefixMap.Namespaces,
            input.File,
            BaseIri(input),
            input.Graphs
        );
        var context = ContextFor(input, view.NewScope());
        var maker = view.NewStatementMaker(context.Terms);
        return query.Form switch
        {
            QueryForm.Ask => new QueryResult.Answer(MemoryUse.Query.Run(() => query.Ask(context))),
            QueryForm.Select => new QueryResult.Rows(
                query.Variables,
                MemoryUse
                    .Query.Stream(query.Select(context))
                    .Select(row => Array.ConvertAll(row, id => id == Vocabulary.None ? null : maker.Decode(id)))
            ),
            _ => new QueryResult.Statements(
                MemoryUse.Query.Stream(query.Construct(context)).Select(triple => maker.Make(triple))
            ),
        };
    }

    public string BaseIri(QueryInput input) =>
        input.File is { } file ? new Uri(file).AbsoluteUri : view.Catalog.Namespace;

    public QueryContext ContextFor(QueryInput input, TermSource terms) =>
        new(
            TrackingGraphs.Beside(view, input.Datasets is null ? null : view.KnownDatasets(input.Datasets), terms),
            terms,
            view.Monitor
        )
        {
            Parameters = input.ParameterTerms(),
            Timeout = input.Timeout,
            MemoryLimit = input.MemoryLimit,
            Pace = input.Pace,
        };
}
