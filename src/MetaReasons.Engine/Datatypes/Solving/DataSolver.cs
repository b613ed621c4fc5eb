using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>Decides whether variables can take values from their data ranges, with some pairs distinct.</summary>
internal static class DataSolver
{
    private const int MaxSteps = 2_000_000;

    /// <summary>Throws MrUnsupported where the answer depends on a datatype or a facet that is not known.</summary>
    public static bool IsSatisfiable(
        IReadOnlyList<IReadOnlyList<Concept>> variables,
        IReadOnlyList<(int, int)> different,
        ProgressMonitor monitor
    )
    {
        if (different.Any(pair => pair.Item1 == pair.Item2))
            return false;
        var rivals = new HashSet<int>?[variables.Count];
        foreach (var (first, second) in different)
        {
            (rivals[first] ??= []).Add(second);
            (rivals[second] ??= []).Add(first);
        }

        // A variable with more values than rivals can always choose last.
        List<Variable> tight = [];
        Dictionary<(Items<Concept>, int), ValueChoices>? known = null;
        for (var i = 0; i < variables.Count; i++)
        {
            var choices = rivals[i] is { } others
                ? CachedChoices(known ??= [], variables[i], others.Count + 1, monitor)
                : new(variables[i], 1, monitor);
            if (choices is { IsAmple: false, IsOpen: false, Certain.Count: 0 })
                return false;
            if (!choices.IsAmple)
                tight.Add(new(i, choices, rivals[i] ?? []));
        }
        if (tight.Count == 0 || CanAssign(tight, monitor))
            return true;
        // The certain values do not suffice. That settles it unless some variable may have other values too.
        if (tight.Find(each => each.Choices.IsOpen) is not { } open)
            return false;
        if (!CanAssign(tight.FindAll(each => !each.Choices.IsOpen), monitor))
            return false;
        throw Undecided(variables[open.Index]);
    }

    private static ValueChoices CachedChoices(
        Dictionary<(Items<Concept>, int), ValueChoices> known,
        IReadOnlyList<Concept> ranges,
        int needed,
        ProgressMonitor monitor
    )
    {
        (Items<Concept>, int) key = ([.. ranges], needed);
        return known.TryGetValue(key, out var choices) ? choices : known[key] = new(ranges, needed, monitor);
    }

    /// <summary>Looks by backtracking for a certain value for each variable that none of its rivals has.</summary>
    private static bool CanAssign(List<Variable> variables, ProgressMonitor monitor)
    {
        variables = [.. variables.OrderBy(each => each.Choices.Certain.Count)];
        if (HasCrowdedClique(variables))
            return false;
        var options = variables.ConvertAll(each => each.Choices.Certain.ToArray());
        var next = new int[variables.Count];
        Dictionary<int, DataValue> chosen = [];
        var at = 0;
        for (var steps = 0; at < variables.Count; steps++)
        {
            monitor.ThrowIfCancelled();
            if (steps > MaxSteps)
            {
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    "Too many data values must differ within small ranges to try every choice. "
                        + "Widen the ranges or lower the cardinalities."
                );
            }
            chosen.Remove(variables[at].Index);
            var held = variables[at].Rivals.Select(chosen.GetValueOrDefault).ToHashSet();
            var free = Array.FindIndex(options[at], next[at], value => !held.Contains(value));
            next[at] = free + 1;
            if (free >= 0)
            {
                chosen[variables[at].Index] = options[at][free];
                at++;
            }
            else if (--at < 0)
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>
    /// Finds more mutual rivals than they have values, which backtracking would take factorial time to see.
    /// </summary>
    private static bool HasCrowdedClique(List<Variable> variables)
    {
        HashSet<int> covered = [];
        foreach (var start in variables.Where(each => !covered.Contains(each.Index)))
        {
            HashSet<int> clique = [];
            HashSet<DataValue> values = [];
            foreach (var member in variables.Prepend(start).Where(each => clique.All(each.Rivals.Contains)))
            {
                clique.Add(member.Index);
                values.UnionWith(member.Choices.Certain);
                if (values.Count < clique.Count)
                    return true;
            }
            covered.UnionWith(clique);
        }
        return false;
    }

    private static MrException Undecided(IReadOnlyList<Concept> ranges)
    {
        var text = string.Join(" and ", ranges.Select(ManchesterPrinter.FullIris.Print));
        return new(
            ErrorId.MrUnsupported,
            $"The reasoner cannot tell which values lie in '{text}'. "
                + "Use the datatypes of OWL 2, with bounds and lengths as facets."
        );
    }

    /// <summary>A variable with its rivals, which are the variables that it must differ from.</summary>
    private sealed record Variable(int Index, ValueChoices Choices, HashSet<int> Rivals);
}
