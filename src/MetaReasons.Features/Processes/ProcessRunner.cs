using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Processes;

/// <summary>
/// Runs a well-typed system. The agents take one step each in turn, in the order written, until none can.
/// </summary>
internal sealed class ProcessRunner(Update update)
{
    public IReadOnlyList<ProcessStep> Run(ProcessInput input)
    {
        if (input.StepLimit < 1)
            throw Errors.Invalid($"The step limit {input.StepLimit} allows no step. Give 1 or more.");
        var system = new ProcessSystem(update.View, input);
        if (system.Failures() is [var failure, ..])
            throw Errors.Denied($"The process is not well typed, so it was not run. {failure}");
        List<RunningAgent> agents =
        [
            .. system.Agents.Select(agent => new RunningAgent(
                update.As(agent.Policies.View),
                agent.Policies,
                agent.Process
            )),
        ];
        List<ProcessStep> steps = [];
        // The number of agents in a row that could take no step.
        var idle = 0;
        for (var turn = 0; idle < agents.Count; turn = (turn + 1) % agents.Count)
        {
            update.Monitor.Report($"Step {steps.Count + 1:N0}");
            var step = agents[turn].Step(steps.Count + 1);
            idle = step is null ? idle + 1 : 0;
            if (step is not null)
                steps.Add(step);
            if (steps.Count > input.StepLimit)
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    $"The process did not end within {input.StepLimit:N0} steps, so nothing was written. "
                        + "Make it end, or raise -StepLimit."
                );
        }

        update.Resume();
        foreach (var agent in agents.Where(agent => agent.IsWaiting))
            update.Monitor.Warn(
                $"The process of '{agent.Name}' stopped before its end, because no data or dataset fits its next step."
            );
        return steps;
    }
}
