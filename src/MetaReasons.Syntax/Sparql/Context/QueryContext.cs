using MetaReasons.Engine;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Sparql.Context;

/// <summary>
/// What one run of a query reads. Constants and computed values are interned in <paramref name="Terms"/>.
/// </summary>
internal sealed record QueryContext(IQueryDataset Dataset, TermSource Terms, ProgressMonitor Monitor)
{
    /// <summary>Variables bound beforehand, by name without the question mark.</summary>
    public IReadOnlyDictionary<string, Term> Parameters { get; init; } = new Dictionary<string, Term>();

    /// <summary>IRIs written in the query, and the IRIs that stand in their place.</summary>
    public IReadOnlyDictionary<string, string> IriSubstitutions { get; init; } = new Dictionary<string, string>();

    /// <summary>What NOW() gives; by default, the time at which it is first asked.</summary>
    public DateTimeOffset? Now { get; init; }

    /// <summary>Counted from the call that starts the query.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>The bytes that the query may keep for sorting, grouping, joining and computed terms.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>
    /// Called now and then while the query does work of its own, and never in reasoning that others share. It may
    /// wait, or throw to end the query.
    /// </summary>
    public Action? Pace { get; init; }
}
