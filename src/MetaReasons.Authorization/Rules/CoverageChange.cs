using MetaReasons.Engine.Graphs;

namespace MetaReasons.Authorization.Rules;

/// <summary>Where the same rules may cover other statements in one state than in another.</summary>
internal sealed class CoverageChange
{
    private readonly HashSet<int> subjects = [];
    private readonly HashSet<int> objects = [];

    private CoverageChange() { }

    public bool IsEmpty => subjects.Count + objects.Count == 0;

    /// <summary>Null if the rules differ, or if what they cover may differ anywhere.</summary>
    public static CoverageChange? Between(IEnumerable<RuleCoverage> before, IEnumerable<RuleCoverage> after)
    {
        var change = new CoverageChange();
        var (old, now) = (before.ToList(), after.ToList());
        var isKnown =
            old.Count == now.Count
            && old.Zip(now)
                .All(pair =>
                    pair.First.Rule.Effect == pair.Second.Rule.Effect
                    && pair.First.Rule.IsWhole == pair.Second.Rule.IsWhole
                    && pair.Second.Coverage.AddDifferences(pair.First.Coverage, change.subjects, change.objects)
                );
        return isKnown ? change : null;
    }

    /// <summary>Those of the statements that one of the rules may treat otherwise than before.</summary>
    public Graph Within(Graph graph)
    {
        if (IsEmpty)
            return Graph.Empty;
        var ids = new IdSet(subjects);
        return Graph
            .Of(graph.Predicates, p => SubjectFilter.Apply(graph[p], ids, inside: true))
            .Union(graph.Mentioning([.. objects]));
    }
}
