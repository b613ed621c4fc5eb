using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Queries;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class QueriesFeature
{
    extension(UserView view)
    {
        public QueryRunner Queries => new(view);
    }

    extension(Update update)
    {
        public SparqlUpdateRunner Queries => new(update);

        public WholeGraphEditor Graphs => new(update);
    }
}
