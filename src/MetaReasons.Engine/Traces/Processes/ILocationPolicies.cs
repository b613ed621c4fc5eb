namespace MetaReasons.Engine.Traces.Processes;

/// <summary>The store as the typing of one agent's process needs it.</summary>
internal interface ILocationPolicies
{
    string Agent { get; }

    /// <summary>The location's own name, or null if the agent knows of none that is called so.</summary>
    string? FindLocation(string name);

    bool HasFunction(string name);

    /// <summary>
    /// The permission that is missing, or null if the operation is certain to be allowed on data with any of these
    /// traces.
    /// </summary>
    string? WhyNotAllowed(Operation operation, string location, TracePattern traces);
}
