using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Processes;

/// <summary>
/// Runs a well-typed system. The agents take one step each in turn, in the order written, until none can.
/// </summary>
internal sealed class ProcessRunner(Update update)
{
    public IReadOnlyList<ProcessStep> Run(ProcessInput input)
    {
        if (Math.Min(input.StepLimit, input.Steps ?? 1) is < 1 and var tooFew)
            throw Errors.Invalid($"The step limit {tooFew} allows no step. Give 1 or more.");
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
        bool isEndless;
        do
        {
            var (state, positions) = (update.View, agents.ConvertAll(agent => agent.Position));
            isEndless = RunRound(agents, steps, input);
            if (
                isEndless
                && update.HasStatementsOf(state)
                && agents.Select(agent => agent.Position).SequenceEqual(positions)
            )
                break;
        } while (isEndless);

        update.Resume();
        var wasCut = steps.Count == input.Steps;
        foreach (var agent in agents.Where(agent => agent.IsWaiting && !(agent.IsAtLoop && (wasCut || isEndless))))
            update.Monitor.Warn(
                wasCut
                    ? $"The process of '{agent.Name}' was stopped in the middle of its work."
                    : $"The process of '{agent.Name}' stopped before its end, "
                        + "because no data or dataset fits its next step."
            );
        return steps;
    }

    /// <summary>
    /// Runs until no agent can take a step. When the run is to find a stable state, each also pauses where it would
    /// loop, so that nothing is left half done. Returns true if any has paused.
    /// </summary>
    private bool RunRound(List<RunningAgent> agents, List<ProcessStep> steps, ProcessInput input)
    {
        HashSet<RunningAgent> paused = [];
        // The number of agents in a row that took no step.
        var idle = 0;
        for (var turn = 0; idle < agents.Count; turn = (turn + 1) % agents.Count)
        {
            if (steps.Count == input.Steps)
                return false;
            update.Monitor.Report($"Step {steps.Count + 1:N0}");
            var agent = agents[turn];
            var step = paused.Contains(agent) ? null : agent.Step(steps.Count + 1);
            idle = step is null ? idle + 1 : 0;
            if (step is null)
                continue;

            steps.Add(step);
            if (input.UntilStable && agent.IsAtLoop)
                paused.Add(agent);
            if (steps.Count > (input.Steps ?? input.StepLimit))
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    $"The process did not end within {input.StepLimit:N0} steps, so nothing was written. "
                        + "Make it end, give -UntilStable or -Steps, or raise -StepLimit."
                );
        }
        return paused.Count > 0;
    }
}
