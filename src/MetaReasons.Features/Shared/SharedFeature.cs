using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Shared;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class SharedFeature
{
    extension(UserView view)
    {
        public Exporter Exports => new(view);
    }

    extension(Update update)
    {
        public UnknownTerms UnknownTerms => update.EditorOf(static each => new UnknownTerms(each));
    }
}
