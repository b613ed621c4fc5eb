using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Tables;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class TablesFeature
{
    extension(UserView view)
    {
        public ResourceReader Resources => new(view);
    }
}
