using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Processes;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class ProcessesFeature
{
    extension(UserView view)
    {
        public ProcessSystem Processes(ProcessInput input) => new(view, input);
    }

    extension(Update update)
    {
        public ProcessRunner Processes => new(update);
    }
}
