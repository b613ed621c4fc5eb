using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Caching;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// The statements that a restriction covers in one state of one dataset: those that meet its pattern and its test,
/// and the descriptions of the blank nodes that these lead to. A part that is null asks nothing.
/// </summary>
internal sealed class Coverage(
    IdSet? subjects = null,
    IdSet? predicates = null,
    IdSet? objects = null,
    Func<Triple, bool>? test = null
)
{
    public static readonly Coverage All = new();
    public static readonly Coverage None = new(subjects: IdSet.Empty);

    private const int MostDiffering = 4096;

    /// <summary>So few are quicker to test one by one than to search.</summary>
    private const int FewStatements = 256;

    private IdSet described = IdSet.Empty;

    public static Coverage Exactly(Graph statements) =>
        new(new(statements.All().Select(triple => triple.S)), new(statements.Predicates), test: statements.Contains)
        {
            Listed = statements,
        };

    public long Serial { get; } = ObjectIds.Next();

    /// <summary>A quick way to a part of a graph that holds everything that passes the test.</summary>
    public Func<Graph, Graph>? Narrow { get; init; }

    /// <summary>Equal for two whose tests agree on every statement. Null if nothing is known of the test.</summary>
    public object? TestMeaning { get; init; }

    /// <summary>The statements that meet it, if it is no more than a list of them.</summary>
    private Graph? Listed { get; init; }

    private (IdSet? Subjects, IdSet? Predicates, IdSet? Objects, bool HasTest) Parts =>
        (subjects, predicates, objects, test is not null);

    public bool IsAll => this == All;

    public long Weight => described.Count + (Listed?.Count ?? 0) + (subjects?.Count ?? 0) + (objects?.Count ?? 0);

    /// <summary>
    /// The terms that it asks for. Coverages of one restriction that agree on these treat statements to come alike.
    /// </summary>
    public IEnumerable<int> Terms =>
        new[] { subjects, predicates, objects, described }.SelectMany(ids => ids?.Ascending.Append(0) ?? [0]);

    /// <summary>True if it covers every statement about the resource, whatever its property and value.</summary>
    public bool CoversSubject(int resource) =>
        described.Contains(resource)
        || (subjects?.Contains(resource) == true && predicates is null && objects is null && test is null);

    public bool Covers(Triple triple) => Meets(triple) || described.Contains(triple.S);

    /// <summary>True if some statement made of these terms meets the pattern. The test is taken to pass.</summary>
    public bool MayMeetAny(IEnumerable<int> s, IEnumerable<int> p, IEnumerable<int> o) =>
        (subjects is null || s.Any(subjects.Contains))
        && (predicates is null || p.Any(predicates.Contains))
        && (objects is null || o.Any(objects.Contains));

    public Graph Select(Graph graph)
    {
        if (IsAll)
            return graph;
        if (Listed is not null)
            return Listed.Intersect(graph).Union(About(graph, described));
        if (graph.Count <= FewStatements)
            return graph.Where(Covers);
        var candidates = predicates is null
            ? graph
            : Graph.Of(graph.Predicates.Where(predicates.Contains), p => graph[p]);
        var met = subjects is null ? candidates : About(candidates, subjects);
        if (objects is not null || test is not null)
            met = (Narrow?.Invoke(met) ?? met).Where(Meets);
        return met.Union(About(graph, described));
    }

    public Graph Select(StatementSet set) =>
        set is Graph graph ? Select(graph) : Graph.Of(Candidates(set).Where(Covers));

    /// <summary>The statements that it does not cover.</summary>
    public Graph Reject(Graph graph)
    {
        if (subjects is null || objects is not null || test is not null)
            return graph.Except(Select(graph));
        var rest = Graph.Of(graph.Predicates, p =>
            predicates?.Contains(p) == false ? graph[p] : SubjectFilter.Apply(graph[p], subjects, inside: false)
        );
        return rest.Count == graph.Count && described.Count == 0 ? graph : rest.Except(About(rest, described));
    }

    /// <summary>
    /// Extends a new coverage to the blank nodes that it reaches through <paramref name="blankLinks"/>.
    /// </summary>
    public Coverage Describing(Graph blankLinks)
    {
        var waiting = new Stack<Triple>(Select(blankLinks).All());
        if (waiting.Count == 0)
            return this;
        HashSet<int> reached = [];
        while (waiting.TryPop(out var link))
        {
            if (!reached.Add(link.O))
                continue;
            foreach (var next in blankLinks.Match(link.O, Vocabulary.None, Vocabulary.None))
                waiting.Push(next);
        }
        described = new IdSet(reached);
        return this;
    }

    /// <summary>
    /// Notes terms such that the two agree on every statement which has none of them as its subject or object. Returns
    /// false if that cannot be told, or if they are many.
    /// </summary>
    public bool AddDifferences(Coverage other, HashSet<int> ofSubjects, HashSet<int> ofObjects)
    {
        static bool Add(IdSet? own, IdSet? theirs, HashSet<int> found, int most = MostDiffering)
        {
            if (own is null || theirs is null)
                return own == theirs;
            var differing = own.Differing(theirs, most);
            found.UnionWith(differing ?? []);
            return differing is not null;
        }

        if (other == this)
            return true;
        if (Listed is not null && other.Listed is not null)
        {
            var change = Listed.ChangeFrom(other.Listed);
            ofSubjects.UnionWith(change.Touched.All().Take(MostDiffering).Select(triple => triple.S));
            return change.Count < MostDiffering && Add(described, other.described, ofSubjects);
        }

        var hasSameTest = test is null
            ? !other.Parts.HasTest
            : other.Parts.HasTest && TestMeaning?.Equals(other.TestMeaning) == true;
        return hasSameTest
            && Add(predicates, other.Parts.Predicates, [], most: 0)
            && Add(subjects, other.Parts.Subjects, ofSubjects)
            && Add(objects, other.Parts.Objects, ofObjects)
            && Add(described, other.described, ofSubjects);
    }

    private bool Meets(Triple triple) =>
        predicates?.Contains(triple.P) != false
        && subjects?.Contains(triple.S) != false
        && objects?.Contains(triple.O) != false
        && test?.Invoke(triple) != false;

    private IEnumerable<Triple> Candidates(StatementSet set)
    {
        IEnumerable<Triple> OfSubjects(IEnumerable<int> ids) =>
            ids.SelectMany(s => set.Match(s, Vocabulary.None, Vocabulary.None));
        if (predicates is not null)
        {
            var withPredicate = predicates.Ascending.SelectMany(p => set.Match(Vocabulary.None, p, Vocabulary.None));
            return withPredicate.Concat(OfSubjects(described.Ascending));
        }
        return subjects is null ? set.All() : OfSubjects(subjects.Ascending.Union(described.Ascending));
    }

    private static Graph About(Graph graph, IdSet ids) =>
        ids.Count == 0
            ? Graph.Empty
            : Graph.Of(graph.Predicates, p => SubjectFilter.Apply(graph[p], ids, inside: true));
}
