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
        var start = new PartialMatch(ImmutableDictionary<string, int>.Empty, [], []);
        if (Solve(query, start).FirstOrDefault() is not { } solution)
            return null;
        Accept(solution);
        return found;
    }

    private IEnumerable<PartialMatch> Solve(DataQuery query, PartialMatch partial) =>
        query switch
        {
            DataQuery.Either either => Solve(either.Left, partial).Concat(Solve(either.Right, partial)),
            DataQuery.Both both => Solve(both.Left, partial).SelectMany(left => Solve(both.Right, left)),
            DataQuery.Many many => [partial with { Stars = partial.Stars.Add(many) }],
            _ => Solve((DataQuery.Atom)query, partial),
        };

    private IEnumerable<PartialMatch> Solve(DataQuery.Atom atom, PartialMatch partial)
    {
        var (s, p, o) = atom.Triple;
        if (!candidates.TryGetValue(atom, out var all))
            candidates[atom] = all = CandidatesOf(atom);
        foreach (var index in all.With(partial.ValueOf(s), partial.ValueOf(o)))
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
        var fitting = Enumerable
            .Range(0, data.Count)
            .Where(index => Fits(data[index].Statement) && matches(data[index]));
        return new Candidates([.. fitting], data);
    }

    /// <summary>
    /// Takes the triples of a solution and then those of its stars, and returns the values that the variables have by
    /// then.
    /// </summary>
    private ImmutableDictionary<string, int> Accept(PartialMatch solution)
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
        var solutions = Solve(star.Body, new PartialMatch(values, [], []));
        foreach (var solution in solutions.Where(solution => !solution.Used.Any(used => taken[used])))
        {
            budget.Spend(1);
            var after = Accept(solution);
            var shared = values.SetItems(after.Where(each => star.Shared.Contains(each.Key)));
            if (shared.Count > values.Count)
                return Repeat(shared, star);
        }

        return values;
    }

    private sealed record PartialMatch(
        ImmutableDictionary<string, int> Values,
        ImmutableArray<int> Used,
        ImmutableArray<DataQuery.Many> Stars
    )
    {
        public int? ValueOf(TermText term) =>
            term is TermText.Variable variable && Values.TryGetValue(variable.Name, out var value) ? value : null;

        /// <summary>Binds a variable of the query to the id. Null if it has another value already.</summary>
        public PartialMatch? With(TermText term, int id)
        {
            if (term is not TermText.Variable variable || LocationVariable.Is(variable.Name))
                return this;
            if (ValueOf(term) is not { } value)
                return this with { Values = Values.Add(variable.Name, id) };
            return value == id ? this : null;
        }
    }

    private sealed record Candidates(int[] All, IReadOnlyList<Tracked> Data)
    {
        public ILookup<int, int> BySubject => field ??= All.ToLookup(index => Data[index].Statement.S);

        public ILookup<int, int> ByObject => field ??= All.ToLookup(index => Data[index].Statement.O);

        /// <summary>Those with the subject if it is known, or else those with the object if that is.</summary>
        public IEnumerable<int> With(int? subject, int? value)
        {
            if (subject is { } s)
                return BySubject[s];
            return value is { } o ? ByObject[o] : All;
        }
    }
}
