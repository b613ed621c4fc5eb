using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Evaluation;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql;

/// <summary>
/// The results of a query that decides access: those that are certain, and those that a failed expression leaves in
/// doubt.
/// </summary>
/// <param name="Doubtful">Null if anything at all may be among them.</param>
/// <param name="Problem">The value on which an expression failed, and the remedy; null if nothing is in doubt.</param>
internal sealed record StrictResults<T>(
    IReadOnlyCollection<T> Certain,
    IReadOnlyCollection<T>? Doubtful,
    string? Problem
)
{
    public StrictResults<TResult> Map<TResult>(Func<T, TResult> map) =>
        new([.. Certain.Select(map)], Doubtful?.Select(map).ToList(), Problem);

    /// <summary>These results, and those of another run that pass a test.</summary>
    public StrictResults<T> With(StrictResults<T> other, Func<T, bool> keep) =>
        new(
            [.. Certain, .. other.Certain.Except(Certain).Where(keep)],
            Doubtful is null || other.Doubtful is null ? null : [.. Doubtful, .. other.Doubtful.Where(keep)],
            Problem ?? other.Problem
        );

    /// <summary>
    /// What a rule with this effect counts: a Deny all that is possible, an Allow only what is certain.
    /// </summary>
    /// <exception cref="MrException">A Deny cannot tell what is possible.</exception>
    public IEnumerable<T> For(Effect effect) =>
        effect == Effect.Allow
            ? Certain
            : Certain.Concat(Doubtful ?? throw new MrException(ErrorId.MrInvalidArgument, Problem!));
}

/// <summary>Runs a query so that no failed expression drops a row in silence.</summary>
internal static class StrictQuery
{
    private const int MostResults = 20_000_000;

    /// <summary>The resources in the first column of a SELECT.</summary>
    public static StrictResults<int> Select(Query query, QueryContext context)
    {
        var slot = query.Body.Projection[0];
        IEnumerable<int> Resource(int[] row, QueryExecution run) =>
            row[slot] > Vocabulary.None && !run.Terms.IsLiteral(row[slot]) ? [row[slot]] : [];
        return Solve(query, context, [slot], Resource, id => id);
    }

    /// <summary>
    /// The statements of a CONSTRUCT, in every spelling of their language tags, as far as their terms have ids below a
    /// limit.
    /// </summary>
    public static StrictResults<Triple> Construct(Query query, QueryContext context, int termCount)
    {
        IEnumerable<Triple> Statements(int[] row, QueryExecution run)
        {
            var made = GraphResults.Fill(query.Template, row, run);
            return (
                run.MatchesAnySpelling ? made.SelectMany(triple => AnySpellingSet.Spellings(triple, run.Terms)) : made
            ).Where(triple => IsKnown(triple, termCount));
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
            certain = Collect(run.Root);
            if (!failures.HasFailed)
                return new StrictResults<T>(certain, [], null);
            List<T> doubtful = [.. Collect(run.Root.Opposite).Where(result => !certain.Contains(result))];
            return new StrictResults<T>(
                certain,
                doubtful,
                doubtful.Count == 0 ? null : failures.Describe(subjectOf(doubtful[0]))
            );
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
                    throw failures.CannotTell();
                results.UnionWith(make(row, run));
                if (results.Count > MostResults)
                    throw new MrException(
                        ErrorId.MrLimitExceeded,
                        $"The query gives more than {MostResults} results. Narrow it."
                    );
            }
            return results;
        }
    }
}
