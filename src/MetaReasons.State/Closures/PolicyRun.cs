using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.State.Closures;

/// <summary>
/// What a CONSTRUCT policy made, and which predicates and classes it asked for. It need not run again until one of
/// those grows.
/// </summary>
internal sealed class PolicyRun
{
    private readonly HashSet<(int P, int Class)> asked = [];

    public Graph Made { get; private set; } = Graph.Empty;

    /// <summary>What it would have made but for a failed expression, each with a hash of its row.</summary>
    public IReadOnlyCollection<(Triple Statement, int Row)> DoubtfulRows { get; private set; } = [];

    public Graph Doubtful => Graph.Of(DoubtfulRows.Select(each => each.Statement));

    /// <summary>The value on which an expression failed; null if none did.</summary>
    public string? Problem { get; private set; }

    /// <param name="datasets">What GRAPH reads.</param>
    public static PolicyRun Of(
        string construct,
        StatementSet statements,
        DatasetClosures? datasets,
        TermScope terms,
        TimeSpan timeout,
        ProgressMonitor monitor
    )
    {
        var run = new PolicyRun();
        var knownTerms = terms.Count;
        var recording = new RecordingSet(statements, run.asked, knownTerms);
        var context = new QueryContext(new Graphs(recording, datasets, monitor), terms, monitor) { Timeout = timeout };
        var results = StrictQuery.ConstructByRow(StoredQuery.Parse(construct).Algebra, context, knownTerms);
        run.Made = Graph.Of(results.Certain.Select(each => each.Statement));
        run.DoubtfulRows = results.Doubtful ?? [];
        run.Problem = results.Problem;
        return run;
    }

    /// <param name="added">The statements that are new since the run; null if that is not known.</param>
    public bool IsOutdatedBy(Graph? added) =>
        added is null || asked.Any(pattern => added.Estimate(Vocabulary.None, pattern.P, pattern.Class) > 0);

    private sealed class Graphs(StatementSet meta, DatasetClosures? datasets, ProgressMonitor monitor) : IQueryDataset
    {
        public StatementSet Default => meta;

        public IEnumerable<int> GraphNames => datasets?.Names ?? [];

        public StatementSet? Named(int graphIri) => datasets?.Named(graphIri, monitor);
    }

    /// <summary>Passes lookups on to the source, and records the predicate and class of each.</summary>
    private sealed class RecordingSet(StatementSet source, HashSet<(int, int)> asked, int knownTerms) : StatementSet
    {
        public override bool Contains(Triple triple) => Record(triple.P, triple.O).Contains(triple);

        public override IEnumerable<Triple> Match(int s, int p, int o) => Record(p, o).Match(s, p, o);

        public override long Estimate(int s, int p, int o) => Record(p, o).Estimate(s, p, o);

        /// <summary>A term that the store does not know yet may get any id later, so it counts as a wildcard.</summary>
        private StatementSet Record(int p, int o)
        {
            var predicate = p < knownTerms ? p : Vocabulary.None;
            var type = p == Rdf.Type && o < knownTerms ? o : Vocabulary.None;
            asked.Add((predicate, type));
            return source;
        }
    }
}
