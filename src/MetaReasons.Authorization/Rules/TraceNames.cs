using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MetaReasons.Engine.Traces;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>Gives the steps of stored traces their present names; what has been removed keeps its last one.</summary>
/// <param name="knows">If given, the names of the datasets that fail this test are hidden.</param>
internal sealed class TraceNames(RuleContext context, Func<DatasetEntry, bool>? knows = null)
{
    private static readonly ConditionalWeakTable<string, TracePattern> Patterns = [];

    private readonly ConcurrentDictionary<int, string?> agents = [];
    private readonly ConcurrentDictionary<int, string?> locations = [];

    /// <summary>The steps that all alternatives share, and then a choice between the rest.</summary>
    public static string Format(IReadOnlyList<Trace> alternatives)
    {
        if (alternatives is [var only])
            return only.ToString();
        var shared = alternatives[0]
            .Steps.TakeWhile(
                (step, at) => alternatives.All(other => at < other.Steps.Length && other.Steps[at] == step)
            )
            .ToList();
        var endings = alternatives.Select(each => new Trace([.. each.Steps.Skip(shared.Count)]).ToString());
        var choice = $"({string.Join(" | ", endings.Order(StringComparer.Ordinal))})";
        return shared.Count == 0 ? choice : $"{new Trace([.. shared])} . {choice}";
    }

    public IReadOnlyList<Trace> Of(StoredTrace trace)
    {
        var alternatives = trace.Alternatives.Select(steps => new Trace([
            .. steps.Select(step =>
                step.Function is { } function ? new TraceStep(null, null, function) : NamedStep(step.User, step.Dataset)
            ),
        ]));
        return [.. alternatives.Distinct()];
    }

    public IReadOnlyList<Trace> Of(int dataset, Assertor by) => Of(StoredTrace.Of(dataset, by, context.Snapshot.Terms));

    /// <summary>True if the rule matches the trace of an assertion in a dataset.</summary>
    public bool Covers(RuleEntry rule, int dataset, Assertor by) =>
        (rule.Effect == Effect.Deny || !SilentTraces.IsSilent(by, context.Snapshot.Terms))
        && Covers(rule, Of(dataset, by));

    /// <summary>When in doubt, deny: an Allow must match every alternative, and a Deny need only match one.</summary>
    public static bool Covers(RuleEntry rule, IReadOnlyList<Trace> alternatives)
    {
        var pattern = PatternOf(rule.Restriction);
        return rule.Effect == Effect.Allow ? alternatives.All(pattern.Matches) : alternatives.Any(pattern.Matches);
    }

    public static TracePattern PatternOf(Restriction restriction) =>
        Patterns.GetValue(restriction.Trace!, TracePattern.Parse);

    private TraceStep NamedStep(int user, int dataset) =>
        new(agents.GetOrAdd(user, context.UserName), locations.GetOrAdd(dataset, Location), null);

    /// <summary>In a past state the rules are today's, and so are the names in them.</summary>
    private string? Location(int id)
    {
        if ((context.Present?.Catalog.Datasets.Find(id) ?? context.Catalog.Datasets.Find(id)) is { } dataset)
            return knows is null || knows(dataset) ? dataset.Name : null;
        return knows is null || context.Actor.IsAdmin ? context.Snapshot.Store.History.LastEntry(id)?.Name : null;
    }
}
