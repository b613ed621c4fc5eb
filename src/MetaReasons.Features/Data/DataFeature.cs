using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Data;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class DataFeature
{
    extension(UserView view)
    {
        public PrefixReader Prefixes => new(view.WithCatalogOfItsTime);

        public DatasetReader Datasets => new(view);

        public StatementReader Statements => new(view);
    }

    extension(Update update)
    {
        public PrefixEditor Prefixes => new(update);

        public DatasetEditor Datasets => new(update);

        public Importer Imports => new(update);

        public StatementEditor Statements => update.EditorOf(StatementEditor.For);
    }
}
