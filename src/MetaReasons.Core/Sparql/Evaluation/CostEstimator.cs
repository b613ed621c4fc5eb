using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>
/// Guesses how many rows a pattern gives for each row so far, from a few sample values of each bound variable.
/// </summary>
internal sealed class Costs(int[] entry, int[] row, Frame frame)
{
    private const int SampleSize = 8;

    // Guesses for what cannot be estimated without solving it.
    private const double UnknownConnected = 8;
    private const double UnknownAlone = 1000;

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
        return (known[pattern] = (bound, bound == 0 && samples.Count > 0 && rows > 1 ? rows * 1000 : rows)).Item2;
    }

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
        if (
            sample
            && pattern is TriplePattern triple
            && Bound(triple) < triple.InScope.Count
            && Probes(triple) is { Length: > 0 } probes
        )
        {
            Triple[] found =
            [
                .. probes.SelectMany(probe =>
                    frame.Graph.Statements.Match(probe.S, probe.P, probe.O).Take(SampleSize / probes.Length)
                ),
            ];
            Keep(triple.S, found.Select(each => each.S));
            Keep(triple.P, found.Select(each => each.P));
            Keep(triple.O, found.Select(each => each.O));
        }
        Assume(pattern.Certain);

        void Keep(QueryTerm node, IEnumerable<int> ids)
        {
            if (node.IsVariable)
                samples.TryAdd(node.Code, [.. ids]);
        }
    }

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
            ValuesPattern when frame.Run.MatchesAnySpelling => -1,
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
        // The added share keeps a large relation from looking free when the samples happen to miss it.
        return Probes(triple) is { Length: > 0 } probes
            ? probes.Average(probe => (double)statements.Estimate(probe.S, probe.P, probe.O)) + Math.Log10(all) / 10
            : Math.Pow(all, IsBound(triple.S) ? 0.1 : 0.5);
    }

    /// <summary>The pattern with sample values for its bound variables; none if a variable has no samples.</summary>
    private Triple[] Probes(TriplePattern triple)
    {
        int[] sizes =
        [
            .. triple.InScope.Where(samples.ContainsKey).Select(slot => samples[slot].Count).DefaultIfEmpty(1),
        ];
        return
        [
            .. Enumerable
                .Range(0, sizes.Min() == 0 ? 0 : sizes.Max())
                .Select(at => new Triple(Sample(triple.S, at), Sample(triple.P, at), Sample(triple.O, at))),
        ];
    }

    private int Sample(QueryTerm node, int at) =>
        samples.TryGetValue(node.Code, out var ids) ? ids[at % ids.Count] : Constant(node);

    private int Constant(QueryTerm node) => node.IsVariable ? Vocabulary.None : frame.Run.Id(node);

    private bool IsBound(QueryTerm node) => !node.IsVariable || samples.ContainsKey(node.Code);
}
