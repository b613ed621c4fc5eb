using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces;

/// <summary>One way by which a statement came to be where it is, newest step first.</summary>
internal sealed record Trace(ImmutableArray<TraceStep> Steps)
{
    public static Trace Empty { get; } = new([]);

    public Trace Prepend(TraceStep step) => new(Steps.Insert(0, step));

    public bool Equals(Trace? other) => other is not null && Steps.AsSpan().SequenceEqual(other.Steps.AsSpan());

    public override int GetHashCode() => Steps.Aggregate(0, HashCode.Combine);

    public override string ToString() => Steps.IsEmpty ? "empty" : string.Join(" . ", Steps);
}
