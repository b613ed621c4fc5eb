using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Meta;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class MetaFeature
{
    extension(UserView view)
    {
        public PolicyReader Policies => new(view);

        public MetatheoryReader Metatheories => new(view);

        public MetaReader Meta => new(view);
    }

    extension(Update update)
    {
        public PolicyEditor Policies => new(update);

        public MetatheoryEditor Metatheories => new(update);

        public MetaAssertionEditor MetaAssertions => new(update);
    }
}
