using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Security;

/// <summary>
/// The statements that a restriction covers in one state of one dataset: those that meet its pattern and its test,
/// and the descriptions of the blank nodes that these lead to. A part that is null asks nothing.
/// </summary>
internal sealed class Coverage(
    HashSet<int>? subjects = null, HashSet<int>? predicates = null, HashSet<int>? objects = null, Func<Triple, bool>? test = null)
{
    public static readonly Coverage All = new();
    public static readonly Coverage None = new(subjects: []);

    private readonly HashSet<int> described = [];

    public long Serial { get; } = Serials.Next();

    public bool IsAll => this == All;

    public long Weight => described.Count + (subjects?.Count ?? 0) + (objects?.Count ?? 0);

    public bool Covers(Triple triple) => Meets(triple) || described.Contains(triple.S);

    public Graph Select(Graph graph)
    {
        if (IsAll)
            return graph;
        var candidates = predicates is null ? graph : Graph.Of(graph.Predicates.Where(predicates.Contains), p => graph[p]);
        var met = subjects is null ? candidates : About(candidates, subjects);
        return (objects is null && test is null ? met : met.Where(Meets)).Union(About(graph, described));
    }

    public Graph Select(StatementSet set) => set is Graph graph ? Select(graph) : Graph.Of(Candidates(set).Where(Covers));

    /// <summary>Extends a new coverage to the blank nodes that it reaches through <paramref name="blankLinks"/>.</summary>
    public Coverage Describing(Graph blankLinks)
    {
        var waiting = new Stack<Triple>(blankLinks.All().Where(Meets));
        var links = waiting.Count == 0 ? null : blankLinks.All().ToLookup(link => link.S);
        while (waiting.TryPop(out var link))
        {
            if (!described.Add(link.O))
                continue;
            foreach (var next in links![link.O])
                waiting.Push(next);
        }
        return this;
    }

    private bool Meets(Triple triple) =>
        predicates?.Contains(triple.P) != false && subjects?.Contains(triple.S) != false && objects?.Contains(triple.O) != false && test?.Invoke(triple) != false;

    private IEnumerable<Triple> Candidates(StatementSet set)
    {
        IEnumerable<Triple> OfSubjects(IEnumerable<int> ids) => ids.SelectMany(s => set.Match(s, Vocabulary.None, Vocabulary.None));
        return predicates is not null ? predicates.SelectMany(p => set.Match(Vocabulary.None, p, Vocabulary.None)).Concat(OfSubjects(described))
            : subjects is not null ? OfSubjects(subjects.Union(described))
            : set.All();
    }

    /// <summary>The statements with one of these subjects, by look-up where they are few.</summary>
    private static Graph About(Graph graph, HashSet<int> ids)
    {
        int[]? ascending = null;
        return ids.Count == 0 ? Graph.Empty : Graph.Of(graph.Predicates, p => graph[p] is var relation && ids.Count * 16 < relation.Count
            ? new Relation([.. (ascending ??= [.. ids.Order()]).SelectMany(s => relation.WithSubject(s))])
            : relation.Where(pair => ids.Contains(Pair.First(pair))));
    }
}
