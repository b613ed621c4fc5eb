using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Administration;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class AdministrationFeature
{
    extension(UserView view)
    {
        public SecurityReader Security => new(view.WithCatalogOfItsTime);

        public GrantReader Grants => new(view.WithCatalogOfItsTime);

        public AuditReader Audit => new(view);

        public TokenReader Tokens => new(view.WithCatalogOfItsTime);
    }

    extension(Update update)
    {
        public UserEditor Users => new(update);

        public TokenEditor Tokens => new(update);

        public RoleEditor Roles => new(update);

        public GrantEditor Grants => new(update);

        public RuleEditor Rules => new(update);

        public SecurityClassEditor SecurityClasses => new(update);
    }
}
