namespace MetaReasons.Engine.Traces;

/// <summary>
/// A pattern as a nondeterministic automaton, by Thompson's construction. It never changes, so threads may share it.
/// </summary>
internal sealed class Automaton
{
    /// <summary>How many states a comparison of two patterns may visit. Inclusion is exponential at worst.</summary>
    public const int MaxVisits = 2_000_000;

    private const int Accept = 0;

    // A state either reads one step and has one successor, or reads nothing and has any number.
    private readonly List<(PatternNode.Step? Reads, int[] Next)> states = [(null, [])];
    private readonly int[] start;

    public Automaton(PatternNode pattern) => start = Close([Build(pattern, Accept)]);

    public IEnumerable<PatternNode.Step> FirstSteps =>
        start.Select(state => states[state].Reads).OfType<PatternNode.Step>();

    public bool Accepts(Trace trace)
    {
        var current = start;
        foreach (var step in trace.Steps)
            current = After(current, step.Function is not null, step);
        return current is [Accept, ..];
    }

    /// <summary>
    /// Looks for a trace that this accepts and the other does not. A wildcard here is read as a fresh name: patterns
    /// have no negation, so whatever matches a fresh name matches every name, and no other choice can be a better
    /// counterexample.
    /// </summary>
    public bool IsIncludedIn(Automaton other) =>
        !Reaches(
            start.Select(state => (state, other.start)),
            (state, theirs) => state == Accept && theirs is not [Accept, ..],
            (step, theirs) => [other.After(theirs, step.IsFunction, step.Names)],
            other
        );

    public bool Overlaps(Automaton other) =>
        Reaches(
            from state in start
            from theirs in other.start
            select (state, new[] { theirs }),
            (state, theirs) => state == Accept && theirs is [Accept],
            (step, theirs) =>
                other.states[theirs[0]] is ({ } reads, var next) && reads.Overlaps(step)
                    ? other.Close(next).Select(state => new[] { state })
                    : [],
            other
        );

    /// <summary>Searches the pairs of a state here and a set of the other's states for one that is a goal.</summary>
    private bool Reaches(
        IEnumerable<(int, int[])> first,
        Func<int, int[], bool> isGoal,
        Func<PatternNode.Step, int[], IEnumerable<int[]>> follow,
        Automaton other
    )
    {
        HashSet<(int, string)> seen = [];
        Stack<(int State, int[] Theirs)> open = [];
        var visits = 0L;
        foreach (var (state, theirs) in first)
            Visit(state, theirs);
        while (open.TryPop(out var pair))
        {
            if (isGoal(pair.State, pair.Theirs))
                return true;
            if (states[pair.State] is not ({ } reads, var next))
                continue;
            var ours = Close(next);
            foreach (var theirs in follow(reads, pair.Theirs))
                Array.ForEach(ours, state => Visit(state, theirs));
        }

        return false;

        void Visit(int state, int[] theirs)
        {
            visits += 1 + theirs.Length;
            if (visits > MaxVisits)
            {
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    $"Comparing trace patterns of {states.Count} and {other.states.Count} states takes more "
                        + $"than {MaxVisits:N0} visits. Simplify them."
                );
            }

            if (seen.Add((state, string.Join(',', theirs))))
                open.Push((state, theirs));
        }
    }

    private int[] After(int[] current, bool function, TraceStep step) =>
        Close(
            current
                .Where(state => states[state].Reads?.Covers(function, step) == true)
                .Select(state => states[state].Next[0])
        );

    /// <summary>The states that read or accept and are reached without reading, in order.</summary>
    private int[] Close(IEnumerable<int> from)
    {
        HashSet<int> seen = [];
        Stack<int> open = new(from);
        while (open.TryPop(out var state))
        {
            if (seen.Add(state) && states[state] is (null, var next))
                Array.ForEach(next, open.Push);
        }

        return [.. seen.Where(state => state == Accept || states[state].Reads is not null).Order()];
    }

    /// <summary>
    /// Adds the states for a pattern that is followed by the state <paramref name="next"/>, and returns its first.
    /// </summary>
    private int Build(PatternNode node, int next)
    {
        switch (node)
        {
            case PatternNode.Sequence sequence:
                return sequence.Parts.Reverse().Aggregate(next, (after, part) => Build(part, after));
            case PatternNode.Choice choice:
                return Add(null, [.. choice.Options.Select(option => Build(option, next))]);
            case PatternNode.Repeat repeat:
                int[] exits = [next, next];
                var loop = Add(null, exits);
                exits[0] = Build(repeat.Body, loop);
                return loop;
            default:
                return Add((PatternNode.Step)node, [next]);
        }
    }

    private int Add(PatternNode.Step? reads, int[] next)
    {
        states.Add((reads, next));
        return states.Count - 1;
    }
}
