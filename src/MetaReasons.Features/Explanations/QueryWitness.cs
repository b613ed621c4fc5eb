using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Finds the statements that a query matched for one answer, by recording what it reads and halving that. So paths,
/// subqueries and EXISTS need no cases.
/// </summary>
internal static class QueryWitness
{
    /// <summary>
    /// A minimal part of the default graph over which the query still gives the answer; null if it does not give it at
    /// all.
    /// </summary>
    public static Triple[]? Of(QueryContext context, Func<QueryContext, bool> answers)
    {
        bool Over(StatementSet statements) =>
            answers(context with { Dataset = new WithDefaultGraph(statements, context.Dataset) });
        var recording = new RecordingSet(context.Dataset.Default);
        return Over(recording) ? Bisection.Minimal([.. recording.Read], some => Over(Graph.Of(some))) : null;
    }

    /// <summary>A dataset of one graph.</summary>
    public static IQueryDataset Only(StatementSet statements) => new WithDefaultGraph(statements, null);

    private sealed class WithDefaultGraph(StatementSet statements, IQueryDataset? others) : IQueryDataset
    {
        public StatementSet Default => statements;

        public IEnumerable<int> GraphNames => others?.GraphNames ?? [];

        public StatementSet? Named(int graphIri) => others?.Named(graphIri);
    }

    private sealed class RecordingSet(StatementSet source) : StatementSet
    {
        public HashSet<Triple> Read { get; } = [];

        public override bool Contains(Triple triple) => source.Contains(triple) && Record(triple);

        public override IEnumerable<Triple> Match(int s, int p, int o) => source.Match(s, p, o).Where(Record);

        public override long Estimate(int s, int p, int o) => source.Estimate(s, p, o);

        private bool Record(Triple triple)
        {
            Read.Add(triple);
            return true;
        }
    }
}
