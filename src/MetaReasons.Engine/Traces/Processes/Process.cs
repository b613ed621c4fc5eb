using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>
/// A process of the where/who calculus. No variable shadows another, so a name identifies it wherever it is in scope.
/// </summary>
internal abstract class Process
{
    public static Process Stop { get; } = new Choice([]);

    /// <summary>A get, del or ins, and what follows it.</summary>
    internal abstract class Prefix(Operation operation, int line) : Process
    {
        public Operation Operation { get; } = operation;

        public int Line { get; } = line;

        public Process Next { get; set; } = Stop;
    }

    internal sealed class Take(Operation operation, int line, DataQuery query, string variable)
        : Prefix(operation, line)
    {
        public DataQuery Query { get; } = query;

        public string Variable { get; } = variable;
    }

    internal sealed class Insert(int line, string location, DataExpression data) : Prefix(Operation.Ins, line)
    {
        public string Location { get; } = location;

        public DataExpression Data { get; } = data;
    }

    internal sealed class Choice(ImmutableArray<Process> options) : Process
    {
        public ImmutableArray<Process> Options { get; } = options;
    }

    /// <summary>Binds a variable to a location whose policy allows at least what is listed.</summary>
    internal sealed class Select(int line, string variable, ImmutableArray<Permission> policy, Process body) : Process
    {
        public int Line { get; } = line;

        public string Variable { get; } = variable;

        public ImmutableArray<Permission> Policy { get; } = policy;

        public Process Body { get; } = body;
    }

    internal sealed class Recursion : Process
    {
        public Process Body { get; set; } = Stop;
    }

    internal sealed class Again(Recursion target) : Process
    {
        public Recursion Target { get; } = target;
    }
}

/// <summary>One part of a system. The agent is null when the text is a bare process.</summary>
internal sealed record AgentProcess(string? Agent, Process Process);
