namespace MetaReasons.Engine.Traces.Processes;

internal enum Operation
{
    Get,
    Del,
    Ins,
}

/// <summary>An access triple or an insert pair, with a null agent for anyone.</summary>
/// <param name="Traces">
/// For get and del, whole traces, from the step into the location on. For ins, the traces that data arrives with.
/// </param>
internal sealed record Permission(Operation Operation, string? Agent, TracePattern Traces)
{
    public bool IsFor(string agent) => Agent is null || TraceStep.Names.Equals(Agent, agent);
}
