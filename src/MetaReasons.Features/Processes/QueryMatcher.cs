using System.Collections.Immutable;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Traces;
using MetaReasons.Engine.Traces.Processes;

namespace MetaReasons.Features.Processes;

/// <summary>
/// Finds tracked triples that satisfy a query, each used once. What the query demands is matched first, with
/// backtracking; then each star takes as much of the rest as it can.
/// </summary>
/// <param name="idOf">The id of a constant or a location variable; null for a variable of the query.</param>
/// <param name="matching">A test of a tracked triple against a pattern of the query.</param>
internal sealed class QueryMatcher(
    IReadOnlyList<Tracked> data,
    Func<TermText, int?> idOf,
    Func<TracePattern, Func<Tracked, bool>> matching,
    SearchBudget budget
)
{
    private readonly bool[] taken = new bool[data.Count];
    private readonly List<Tracked> found = [];
    private readonly Dictionary<DataQuery.Atom, Candidates> candidates = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null if no data satisfies it.</summary>
    public IReadOnlyList<Tracked>? Match(DataQuery query)
    {
        if (
            Solve(query, new Partial(ImmutableDictionary<string, int>.Empty, [], [])).FirstOrDefault()
            is not { } solution
        )
            return null;
        Accept(solution);
        return found;
    }

    private IEnumerable<Partial> Solve(DataQuery query, Partial partial) =>
        query switch
        {
            DataQuery.Either either => Solve(either.Left, partial).Concat(Solve(either.Right, partial)),
            DataQuery.Both both => Solve(both.Left, partial).SelectMany(left => Solve(both.Right, left)),
            DataQuery.Many many => [partial with { Stars = partial.Stars.Add(many) }],
            _ => Solve((DataQuery.Atom)query, partial),
        };

    private IEnumerable<Partial> Solve(DataQuery.Atom atom, Partial partial)
    {
        var (s, p, o) = atom.Triple;
        var all = candidates.TryGetValue(atom, out var known) ? known : candidates[atom] = CandidatesOf(atom);
        foreach (
            var index in partial.ValueOf(s) is { } subject ? all.BySubject[subject]
            : partial.ValueOf(o) is { } value ? all.ByObject[value]
            : all.All
        )
        {
            budget.Spend(1);
            if (taken[index] || partial.Used.Contains(index))
                continue;
            if (partial.Used.Any(used => taken[used]))
                yield break;
            var triple = data[index].Statement;
            if (partial.With(s, triple.S)?.With(p, triple.P)?.With(o, triple.O) is { } extended)
                yield return extended with
                {
                    Used = extended.Used.Add(index),
                };
        }
    }

    private Candidates CandidatesOf(DataQuery.Atom atom)
    {
        budget.Spend(data.Count);
        var s = idOf(atom.Triple.Subject);
        var p = idOf(atom.Triple.Predicate);
        var o = idOf(atom.Triple.Object);
        var matches = matching(atom.Traces);
        bool Fits(Triple triple) =>
            (s ?? triple.S) == triple.S && (p ?? triple.P) == triple.P && (o ?? triple.O) == triple.O;
        return new Candidates(
            [.. Enumerable.Range(0, data.Count).Where(index => Fits(data[index].Statement) && matches(data[index]))],
            data
        );
    }

    /// <summary>
    /// Takes the triples of a solution and then those of its stars, and returns the values that the variables have by
    /// then.
    /// </summary>
    private ImmutableDictionary<string, int> Accept(Partial solution)
    {
        foreach (var index in solution.Used)
        {
            taken[index] = true;
            found.Add(data[index]);
        }

        return solution.Stars.Aggregate(solution.Values, Repeat);
    }

    /// <summary>
    /// One pass is enough, since triples are only ever taken. It starts again when a repetition fixes a shared
    /// variable.
    /// </summary>
    private ImmutableDictionary<string, int> Repeat(ImmutableDictionary<string, int> values, DataQuery.Many star)
    {
        foreach (
            var solution in Solve(star.Body, new Partial(values, [], []))
                .Where(solution => !solution.Used.Any(used => taken[used]))
        )
        {
            budget.Spend(1);
            var after = Accept(solution);
            var shared = values.SetItems(after.Where(each => star.Shared.Contains(each.Key)));
            if (shared.Count > values.Count)
                return Repeat(shared, star);
        }

        return values;
    }

    private sealed record Partial(
        ImmutableDictionary<string, int> Values,
        ImmutableArray<int> Used,
        ImmutableArray<DataQuery.Many> Stars
    )
    {
        public int? ValueOf(TermText term) =>
            term is TermText.Variable variable && Values.TryGetValue(variable.Name, out var value) ? value : null;

        public Partial? With(TermText term, int id) =>
            term is not TermText.Variable variable || LocationVariable.Is(variable.Name) ? this
            : ValueOf(term) is not { } value ? this with { Values = Values.Add(variable.Name, id) }
            : value == id ? this
            : null;
    }

    private sealed record Candidates(int[] All, IReadOnlyList<Tracked> Data)
    {
        public ILookup<int, int> BySubject => field ??= All.ToLookup(index => Data[index].Statement.S);

        public ILookup<int, int> ByObject => field ??= All.ToLookup(index => Data[index].Statement.O);
    }
}
