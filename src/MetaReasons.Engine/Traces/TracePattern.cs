namespace MetaReasons.Engine.Traces;

/// <summary>A regular expression over the steps of a trace.</summary>
internal sealed class TracePattern(PatternNode root)
{
    private Automaton? automaton;

    public static TracePattern Any { get; } = new(PatternNode.Any);

    public static TracePattern Empty { get; } = new(PatternNode.Empty);

    public PatternNode Root { get; } = root;

    public IReadOnlyList<string> Agents => Named(step => step.Agent);

    public IReadOnlyList<string> Locations => Named(step => step.Location);

    public IReadOnlyList<string> Functions => Named(step => step.Function);

    /// <summary>The steps with which a matching trace can begin.</summary>
    public IEnumerable<PatternNode.Step> FirstSteps => Automaton.FirstSteps;

    private Automaton Automaton => automaton ??= new Automaton(Root);

    public static TracePattern Parse(string text)
    {
        var scanner = new Scanner(text);
        var root = new PatternParser(scanner).Pattern();
        return scanner.AtEnd
            ? new TracePattern(root)
            : throw scanner.Expected("'.', '|', '*' or the end of the pattern");
    }

    /// <summary>
    /// The traces that match at least one of the patterns. Of no patterns, it matches nothing and has no text form.
    /// </summary>
    public static TracePattern OneOf(IEnumerable<TracePattern> patterns) =>
        new(PatternNode.OneOf(patterns.Select(pattern => pattern.Root).DistinctBy(root => root.ToString())));

    /// <summary>The traces that match this after one newer step, in which a null name is the wildcard.</summary>
    public TracePattern Prepend(TraceStep step) => new(PatternNode.InSequence([PatternNode.Step.Of(step), Root]));

    public bool Matches(Trace trace) => Root == PatternNode.Any || Automaton.Accepts(trace);

    /// <summary>
    /// True if every trace that matches this matches the other. Past <see cref="Automaton.MaxVisits"/> it gives
    /// MrLimitExceeded.
    /// </summary>
    public bool IsIncludedIn(TracePattern other) =>
        other.Root == PatternNode.Any || Automaton.IsIncludedIn(other.Automaton);

    /// <summary>True if some trace matches both.</summary>
    public bool Overlaps(TracePattern other) => Automaton.Overlaps(other.Automaton);

    public TracePattern Renamed(Func<string, string> agent, Func<string, string> location) =>
        new(
            Root.Replace(step => new PatternNode.Step(
                step.IsFunction,
                step.Names with
                {
                    Agent = step.Names.Agent is { } who ? agent(who) : null,
                    Location = step.Names.Location is { } where ? location(where) : null,
                }
            ))
        );

    public override string ToString() => Root.ToString();

    private string[] Named(Func<TraceStep, string?> name) =>
        [.. Root.Steps.Select(step => name(step.Names)).OfType<string>().Distinct(TraceStep.Names)];
}
