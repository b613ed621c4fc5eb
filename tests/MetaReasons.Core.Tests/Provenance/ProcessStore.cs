using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Processes;

namespace MetaReasons.Core.Tests.Provenance;

/// <summary>Short ways to check and run processes in a test store.</summary>
internal static class ProcessStore
{
    public static TestStore With(params string[] datasets)
    {
        var store = new TestStore();
        foreach (var dataset in datasets)
            store.Load(dataset, "");
        return store;
    }

    public static string All(string pattern) => $"*exists ?s, ?p, ?o . (?s ?p ?o)^{pattern}";

    public static IReadOnlyList<string> Failures(this TestStore store, string text) =>
        store.Read().Processes(new ProcessInput(text)).Failures();

    /// <summary>The names of the typing rules that fail.</summary>
    public static string FailedRules(this TestStore store, string text) =>
        string.Join(' ', store.Failures(text).Select(failure => failure.Split('[', ']')[1]));

    public static IReadOnlyList<ProcessStep> Run(
        this TestStore store,
        string text,
        string? user = null,
        int limit = ProcessInput.DefaultStepLimit
    )
    {
        IReadOnlyList<ProcessStep> steps = [];
        store.Write(update => steps = update.Processes.Run(new ProcessInput(text) { StepLimit = limit }), user);
        return steps;
    }
}
