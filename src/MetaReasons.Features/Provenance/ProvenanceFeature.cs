using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Provenance;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class ProvenanceFeature
{
    extension(UserView view)
    {
        public ProvenanceReader Provenance => new(view);
    }

    extension(Update update)
    {
        public ProvenanceEditor Provenance => update.EditorOf(static each => new ProvenanceEditor(each));

        public ProvenanceTypeEditor ProvenanceTypes => new(update);
    }
}
