using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Guesses how many rows a pattern gives for each row so far, from a few sample values of each bound variable.
/// </summary>
internal sealed class CostEstimator(int[] entry, int[] row, Frame frame)
{
    private const int SampleSize = 8;

    // Guesses for what cannot be estimated without solving it.
    private const double UnknownConnected = 8;
    private const double UnknownAlone = 1000;

    /// <summary>Some values of each variable that is bound so far. The list is empty if none are known.</summary>
    private readonly Dictionary<int, List<int>> samples = entry.ToDictionary(
        slot => slot,
        slot => FailureLog.IsMarker(row[slot]) ? [] : new List<int> { row[slot] }
    );
    private readonly Dictionary<Pattern, (int Bound, double Cost)> known = [];

    public double Of(Pattern pattern)
    {
        var bound = Bound(pattern);
        if (known.TryGetValue(pattern, out var last) && last.Bound == bound)
            return last.Cost;
        var rows = FanOut(pattern);
        // A cross product goes last, since it multiplies the work of every join after it.
        var isCrossProduct = bound == 0 && samples.Count > 0 && rows > 1;
        var cost = isCrossProduct ? rows * 1000 : rows;
        known[pattern] = (bound, cost);
        return cost;
    }

    /// <summary>Notes that variables are bound, to values that are not known.</summary>
    public void Assume(IEnumerable<int> slots)
    {
        foreach (var slot in slots)
            samples.TryAdd(slot, []);
    }

    public void Equate(Equation equation) =>
        samples[equation.Open] = equation.Known.IsVariable
            ? samples.GetValueOrDefault(equation.Known.Code, [])
            : [frame.Run.Id(equation.Known)];

    /// <summary>Notes the variables that a pattern binds.</summary>
    public void Learn(Pattern pattern, bool sample)
    {
        if (sample && pattern is TriplePattern triple && Bound(triple) < triple.InScope.Count)
            TakeSamples(triple);
        Assume(pattern.Certain);
    }

    private void TakeSamples(TriplePattern triple)
    {
        var probes = Probes(triple);
        if (probes.Length == 0)
            return;
        var statements = frame.Graph.Statements;
        var perProbe = SampleSize / probes.Length;
        Triple[] found = [.. probes.SelectMany(probe => statements.Match(probe.S, probe.P, probe.O).Take(perProbe))];
        Keep(triple.S, found.Select(each => each.S));
        Keep(triple.P, found.Select(each => each.P));
        Keep(triple.O, found.Select(each => each.O));

        void Keep(QueryTerm node, IEnumerable<int> ids)
        {
            if (node.IsVariable)
                samples.TryAdd(node.Code, [.. ids]);
        }
    }

    /// <summary>How many of the pattern's variables are bound so far.</summary>
    private int Bound(Pattern pattern)
    {
        var count = 0;
        foreach (var slot in pattern.InScope)
            count += samples.ContainsKey(slot) ? 1 : 0;
        return count;
    }

    private double FanOut(Pattern pattern) =>
        pattern switch
        {
            TriplePattern triple => FanOut(triple),
            // Tables join by id, so their language tags match in any case only if they come before the triple patterns.
            ValuesPattern when frame.Run.IgnoresLanguageCase => -1,
            ValuesPattern values => Bound(values) > 0 ? 1 : values.Rows.Count,
            UnionPattern union => union.Branches.Sum(FanOut),
            GroupPattern group => group.Steps.TakeWhile(step => step.Commutes).Select(FanOut).DefaultIfEmpty(1).Min(),
            PathPattern path => (IsBound(path.S), IsBound(path.O)) switch
            {
                (true, true) => 1,
                (false, false) => 1e12,
                _ => UnknownConnected,
            },
            SubqueryPattern subquery => Bound(subquery) > 0 ? 1 : Math.Min(subquery.Selection.Limit, UnknownConnected),
            _ => Bound(pattern) > 0 ? UnknownConnected : UnknownAlone,
        };

    private double FanOut(TriplePattern triple)
    {
        if (Bound(triple) == triple.InScope.Count)
            return 0;
        var statements = frame.Graph.Statements;
        var all = statements.Estimate(Constant(triple.S), Constant(triple.P), Constant(triple.O));
        if (all == 0 || Bound(triple) == 0)
            return all;
        var probes = Probes(triple);
        if (probes.Length == 0)
            return Math.Pow(all, IsBound(triple.S) ? 0.1 : 0.5);
        var average = probes.Average(probe => (double)statements.Estimate(probe.S, probe.P, probe.O));
        // The added share keeps a large relation from looking free when the samples happen to miss it.
        return average + Math.Log10(all) / 10;
    }

    /// <summary>The pattern with sample values for its bound variables; none if a variable has no samples.</summary>
    private Triple[] Probes(TriplePattern triple)
    {
        int[] sizes =
        [
            .. triple.InScope.Where(samples.ContainsKey).Select(slot => samples[slot].Count).DefaultIfEmpty(1),
        ];
        var count = sizes.Min() == 0 ? 0 : sizes.Max();
        return [.. Enumerable.Range(0, count).Select(Probe)];

        Triple Probe(int at) => new(Sample(triple.S, at), Sample(triple.P, at), Sample(triple.O, at));
    }

    private int Sample(QueryTerm node, int at) =>
        samples.TryGetValue(node.Code, out var ids) ? ids[at % ids.Count] : Constant(node);

    private int Constant(QueryTerm node) => node.IsVariable ? Vocabulary.None : frame.Run.Id(node);

    private bool IsBound(QueryTerm node) => !node.IsVariable || samples.ContainsKey(node.Code);
}
