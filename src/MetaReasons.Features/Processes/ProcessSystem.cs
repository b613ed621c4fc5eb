using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Traces;
using MetaReasons.Engine.Traces.Processes;
using MetaReasons.Features.Traces;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Processes;

/// <summary>The text of a process or system, bound to the store's users, prefixes and functions.</summary>
internal sealed class ProcessSystem
{
    private readonly UserView view;

    public ProcessSystem(UserView view, ProcessInput input)
    {
        this.view = view;
        var terms = new TermReader(view.Catalog);
        var parts = ProcessParser.Parse(input.Text, input.File, text => terms.Iri(text));
        if (input.User is not null && parts[0].Agent is not null)
            throw Errors.Invalid("The text names its agents itself. Leave out -User.");
        if (!view.Actor.IsOwner && parts.Select(part => part.Agent).Distinct(TraceStep.Names).Count() > 1)
            throw Errors.Denied(
                "Only the store's owner may check or run a system of several agents. Give the process of one."
            );
        Dictionary<string, TraceFunction> functions = new(TraceStep.Names);
        foreach (var function in input.Functions.Select(each => TraceFunction.Find(view, each.Key, each.Value)))
        {
            if (!functions.TryAdd(function.Name, function))
                throw Errors.Invalid($"The function '{function.Name}' is given twice. Give each name once.");
        }

        NamesAgent = (parts[0].Agent ?? input.User) is not null;
        Agents =
        [
            .. parts.Select(part => (new LocationPolicies(ViewOf(part.Agent ?? input.User), functions), part.Process)),
        ];
    }

    public bool NamesAgent { get; }

    public IReadOnlyList<(LocationPolicies Policies, Process Process)> Agents { get; }

    /// <summary>One sentence for each typing rule that fails; none for a well-typed system.</summary>
    public IReadOnlyList<string> Failures() =>
        [.. Agents.SelectMany(agent => TypeChecker.Check(agent.Process, agent.Policies, view.Monitor)).Distinct()];

    /// <summary>True if it is well typed. Each failure is a warning.</summary>
    public bool Test()
    {
        var failures = Failures();
        foreach (var failure in failures)
            view.Monitor.Warn(failure);
        return failures.Count == 0;
    }

    private UserView ViewOf(string? agent) =>
        agent is null || TraceStep.Names.Equals(agent.Trim(), view.Actor.Name) ? view : view.ActAs(agent);
}
