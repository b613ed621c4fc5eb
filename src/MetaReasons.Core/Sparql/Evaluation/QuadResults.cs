using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>What a DELETE/INSERT asks for, in the run's ids, by graph name. <see cref="Vocabulary.None"/> names the default graph.</summary>
internal sealed class QuadResults
{
    public QuadResults(Operation.Modify operation, QueryContext context)
    {
        var run = new Run(operation.Symbols, operation.Using, context);
        var unnamed = operation.With is { } with ? run.Terms.Intern(Term.Iri(with)) : Vocabulary.None;
        foreach (var row in GraphResults.WithBlanks(operation.Insert.SelectMany(block => block.Triples), Modifiers.Solve(operation.Where, run.Root), run))
        {
            Fill(operation.Delete, row, Deleted);
            Fill(operation.Insert, row, Inserted);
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
                    if ((graphs.TryGetValue(name, out var triples) ? triples : graphs[name] = []).Add(triple))
                        run.Budget.Hold();
                }
            }
        }
    }

    public Dictionary<int, HashSet<Triple>> Deleted { get; } = [];

    public Dictionary<int, HashSet<Triple>> Inserted { get; } = [];
}
