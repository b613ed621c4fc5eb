using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Evaluation;

namespace MetaReasons.Syntax.Sparql;

/// <summary>Runs a query so that no failed expression drops a row in silence.</summary>
internal static class StrictQuery
{
    private const int MaxResults = 20_000_000;

    /// <summary>The resources in the first column of a SELECT.</summary>
    public static StrictResults<int> Select(Query query, QueryContext context)
    {
        var slot = query.Body.Projection[0];
        IEnumerable<int> Resource(int[] row, QueryExecution run) =>
            row[slot] > Vocabulary.None && !run.Terms.IsLiteral(row[slot]) ? [row[slot]] : [];
        return Solve(query, context, [slot], Resource, id => id);
    }

    /// <summary>
    /// The statements of a CONSTRUCT, with their language tags in every case that is stored. Those with a term whose id
    /// is not below <paramref name="termCount"/> are left out.
    /// </summary>
    public static StrictResults<Triple> Construct(Query query, QueryContext context, int termCount)
    {
        IEnumerable<Triple> Statements(int[] row, QueryExecution run)
        {
            var made = GraphResults.Fill(query.Template, row, run);
            if (run.IgnoresLanguageCase)
                made = made.SelectMany(triple => AnySpellingSet.Spellings(triple, run.Terms));
            return made.Where(triple => IsKnown(triple, termCount));
        }

        return Solve(query, context, TemplateSlots(query), Statements, triple => triple.S);
    }

    /// <summary>
    /// The statements of a CONSTRUCT, each with a hash of its row, so that a failed row shows even where another makes
    /// the same.
    /// </summary>
    public static StrictResults<(Triple Statement, int Row)> ConstructByRow(
        Query query,
        QueryContext context,
        int termCount
    )
    {
        IEnumerable<(Triple Statement, int Row)> Statements(int[] row, QueryExecution run)
        {
            var hash = Rows.Comparer.GetHashCode(Array.ConvertAll(row, id => id < termCount ? id : Vocabulary.None));
            return GraphResults
                .Fill(query.Template, row, run)
                .Where(triple => IsKnown(triple, termCount))
                .Select(triple => (triple, hash));
        }

        return Solve(query, context, TemplateSlots(query), Statements, made => made.Statement.S);
    }

    private static bool IsKnown(Triple triple, int termCount) =>
        triple.S < termCount && triple.P < termCount && triple.O < termCount;

    private static int[] TemplateSlots(Query query) =>
        [.. query.Template.SelectMany(pattern => pattern.InScope).Distinct()];

    /// <param name="slots">The variables from which results are made.</param>
    /// <param name="subjectOf">The term by which a doubtful result is traced to its failure.</param>
    private static StrictResults<T> Solve<T>(
        Query query,
        QueryContext context,
        int[] slots,
        Func<int[], QueryExecution, IEnumerable<T>> make,
        Func<T, int> subjectOf
    )
    {
        var failures = new FailureLog(query.Body);
        var run = new QueryExecution(query.Symbols, query.From, context) { Failures = failures };
        HashSet<T> certain = [];
        try
        {
            certain = MemoryUse.StoredQuery.Run(() => Collect(run.Root));
            if (!failures.HasFailed)
                return new StrictResults<T>(certain, [], null);
            var possible = MemoryUse.StoredQuery.Run(() => Collect(run.Root.Opposite));
            List<T> doubtful = [.. possible.Where(result => !certain.Contains(result))];
            var problem = doubtful.Count == 0 ? null : failures.Describe(subjectOf(doubtful[0]));
            return new StrictResults<T>(certain, doubtful, problem);
        }
        catch (MrException undecided) when (undecided.Id == ErrorId.MrInvalidArgument)
        {
            return new StrictResults<T>(certain, null, undecided.Message);
        }

        HashSet<T> Collect(Frame frame)
        {
            HashSet<T> results = [];
            foreach (var row in Modifiers.Solve(query.Body, frame))
            {
                if (frame.KeepsDoubtful && slots.Any(slot => FailureLog.IsMarker(row[slot])))
                    throw failures.UndecidableError();
                results.UnionWith(make(row, run));
                if (results.Count > MaxResults)
                    throw new MrException(
                        ErrorId.MrLimitExceeded,
                        $"The query gives more than {MaxResults} results. Narrow it."
                    );
            }
            return results;
        }
    }
}
