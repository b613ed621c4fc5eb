using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>What functions remember during one run of a query.</summary>
internal sealed class FunctionState(QueryBudget budget, DateTimeOffset? now = null)
{
    private readonly Dictionary<string, Term> labelled = [];
    private string? blankPrefix;
    private long blanks;

    public Value Now => field ??= new Value(LiteralValues.FromClr(now?.UtcDateTime ?? DateTime.UtcNow));

    public Regexes Regexes => field ??= new Regexes(budget);

    /// <summary>
    /// A new blank node, or the same one for the same label within a solution. Its random prefix keeps it apart from
    /// stored ones.
    /// </summary>
    public Term Blank(string? label = null)
    {
        if (label is null)
        {
            blankPrefix ??= Guid.NewGuid().ToString("N");
            return Term.Blank($"q{blankPrefix}n{++blanks}");
        }
        if (!labelled.TryGetValue(label, out var node))
            labelled[label] = node = Blank();
        return node;
    }

    public void NextSolution() => labelled.Clear();
}
