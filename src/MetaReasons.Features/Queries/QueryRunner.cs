using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Data;

/// <summary>Answers SPARQL queries from what the user can see.</summary>
internal sealed class QueryRunner(Access access)
{
    public QueryResult Run(QueryInput input)
    {
        var query = SparqlQuery.Parse(input.Text, access.Catalog.PrefixMap.Namespaces, input.File, BaseIri(input), input.Graphs);
        var context = ContextFor(input, access.Snapshot.NewScope());
        var maker = new StatementMaker(access, context.Terms);
        return query.Form switch
        {
            QueryForm.Ask => new QueryResult.Answer(query.Ask(context)),
            QueryForm.Select => new QueryResult.Rows(
                query.Variables, query.Select(context).Select(row => Array.ConvertAll(row, id => id == Vocabulary.None ? null : maker.Decode(id)))),
            _ => new QueryResult.Statements(query.Construct(context).Select(triple => maker.Make(triple))),
        };
    }

    public string BaseIri(QueryInput input) => input.File is { } file ? new Uri(file).AbsoluteUri : access.Catalog.Namespace;

    public QueryContext ContextFor(QueryInput input, TermSource terms) =>
        new(new VisibleGraphs(access, input.Datasets is null ? null : access.Datasets(input.Datasets), terms), terms, access.Monitor)
        {
            Parameters = input.ParameterTerms(),
            Timeout = input.Timeout,
            MemoryLimit = input.MemoryLimit,
        };
}
