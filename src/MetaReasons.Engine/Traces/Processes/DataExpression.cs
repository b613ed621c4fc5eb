using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>What an ins publishes.</summary>
internal abstract record DataExpression
{
    internal sealed record Variable(string Name) : DataExpression;

    /// <summary>New data, whose trace is always empty.</summary>
    internal sealed record Fresh(TripleText Triple) : DataExpression;

    internal sealed record Call(string Function, DataExpression Argument) : DataExpression;

    internal sealed record Union(ImmutableArray<DataExpression> Parts) : DataExpression;
}
