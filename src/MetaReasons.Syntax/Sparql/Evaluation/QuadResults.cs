using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// What a DELETE/INSERT asks for, in the run's ids, by graph name. <see cref="Vocabulary.None"/> names the default
/// graph.
/// </summary>
internal sealed class QuadResults
{
    public QuadResults(UpdateOperation.Modify operation, QueryContext context)
    {
        var run = new QueryExecution(operation.Symbols, operation.Using, context);
        var unnamed = operation.With is { } with ? run.Terms.Intern(Term.Iri(with)) : Vocabulary.None;
        var matched = PatternsIn(operation.Where.Where).ToList();
        bool IsMatched(TriplePattern template) =>
            template.InScope.Count > 0
            && matched.Exists(pattern =>
                IsSame(pattern.S, template.S) && IsSame(pattern.P, template.P) && IsSame(pattern.O, template.O)
            );
        bool IsSame(QueryTerm one, QueryTerm other) =>
            one == other || (!one.IsVariable && !other.IsVariable && run.Id(one) == run.Id(other));
        QuadBlock[] copies =
        [
            .. operation.Insert.Select(block => block with { Triples = Array.FindAll(block.Triples, IsMatched) }),
        ];

        var templates = operation.Insert.SelectMany(block => block.Triples);
        var solutions = Modifiers.Solve(operation.Where, run.Root);
        foreach (var row in GraphResults.WithBlanks(templates, solutions, run))
        {
            Fill(operation.Delete, row, Deleted);
            Fill(operation.Insert, row, Inserted);
            Fill(copies, row, Copied);
        }

        void Fill(QuadBlock[] blocks, int[] row, Dictionary<int, HashSet<Triple>> graphs)
        {
            foreach (var block in blocks)
            {
                var name = block.Graph is { } graph ? run.Id(graph, row) : unnamed;
                if (block.Graph is not null && (name == Vocabulary.None || !run.Terms.IsIri(name)))
                    continue;
                foreach (var triple in GraphResults.Fill(block.Triples, row, run))
                {
                    if (!graphs.TryGetValue(name, out var triples))
                        graphs[name] = triples = [];
                    if (triples.Add(triple))
                        run.Budget.Hold();
                }
            }
        }
    }

    public Dictionary<int, HashSet<Triple>> Deleted { get; } = [];

    public Dictionary<int, HashSet<Triple>> Inserted { get; } = [];

    /// <summary>
    /// Those of the inserted statements that come from a template which repeats a pattern of the WHERE clause.
    /// </summary>
    public Dictionary<int, HashSet<Triple>> Copied { get; } = [];

    private static IEnumerable<TriplePattern> PatternsIn(Pattern pattern) =>
        pattern switch
        {
            TriplePattern triple => [triple],
            GroupPattern group => group.Steps.SelectMany(PatternsIn),
            UnionPattern union => union.Branches.SelectMany(PatternsIn),
            GraphPattern graph => PatternsIn(graph.Body),
            OptionalPattern optional => PatternsIn(optional.Body),
            SubqueryPattern subquery => PatternsIn(subquery.Selection.Where),
            _ => [],
        };
}
