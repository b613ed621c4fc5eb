namespace MetaReasons.Engine.Traces;

/// <summary>
/// Who wrote a statement where, or the function that made it. Names compare ignoring case. In a where/who step, null is
/// a name hidden from the reader, which only the wildcard matches.
/// </summary>
internal readonly record struct TraceStep(string? Agent, string? Location, string? Function)
{
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public bool Equals(TraceStep other) =>
        Names.Equals(Agent, other.Agent)
        && Names.Equals(Location, other.Location)
        && Names.Equals(Function, other.Function);

    public override int GetHashCode() => HashCode.Combine(Hash(Agent), Hash(Location), Hash(Function));

    public override string ToString() => PatternNode.Step.Of(this).ToString();

    private static int Hash(string? name) => name is null ? 0 : Names.GetHashCode(name);
}
