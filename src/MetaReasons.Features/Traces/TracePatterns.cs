using MetaReasons.Engine.Traces;

namespace MetaReasons.Features.Traces;

/// <summary>Questions about trace patterns that need no store.</summary>
internal static class TracePatterns
{
    public static bool Includes(string pattern, string trace) =>
        TracePattern.Parse(trace).IsIncludedIn(TracePattern.Parse(pattern));
}
