using MetaReasons.Authorization.Views;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Traces;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class TracesFeature
{
    extension(UserView view)
    {
        public TraceAudit TraceAudit => new(view);

        public IEnumerable<FunctionInfo> Functions(IReadOnlyList<NameFilter>? names) =>
            FunctionEditor.List(view.WithCatalogOfItsTime, names);
    }

    extension(Update update)
    {
        public Transfers Transfers => new(update);

        public FunctionEditor Functions => new(update);
    }
}
