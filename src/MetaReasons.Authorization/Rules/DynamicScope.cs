using System.Runtime.CompilerServices;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Caching;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Manchester;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// The datasets that a rule's -DatasetWhere or -DatasetQuery picks for one user. It never picks meta.
/// </summary>
internal static class DynamicScope
{
    private static readonly ConditionalWeakTable<string, string> StrictQueries = [];

    /// <summary>
    /// A Deny has every dataset in scope that may be, and an Allow only those that certainly are. Any doubt is
    /// reported.
    /// </summary>
    public static IReadOnlySet<int> Of(RuleContext context, RuleEntry rule)
    {
        var verdict = Judge(context, rule);
        if (verdict.Datasets is null)
            context.ReportFailure(rule, verdict.Problem!);
        else if (verdict.Problem is not null)
            context.ReportDoubt(rule, verdict.Problem);

        if (verdict.Datasets is not null)
            return verdict.Datasets;
        if (rule.Effect != Effect.Deny)
            return new HashSet<int>();

        var allButMeta = context.Catalog.Datasets.Unordered.Where(dataset => !dataset.IsMeta);
        return allButMeta.Select(dataset => dataset.Id).ToHashSet();
    }

    public static ScopeVerdict Judge(RuleContext context, RuleEntry rule)
    {
        var query = QueryOf(rule);
        var mirrored = context.WithActiveRolesMirrored;
        return context.Snapshot.Store.Derived.Get(
            mirrored.Snapshot.Meta.Serial,
            new ScopeKey(rule.Effect, ObjectIds.Of(query), query.Inputs(mirrored)),
            () => Evaluate(query, rule.Effect, mirrored),
            found => found.Datasets?.Count ?? 0
        );
    }

    /// <summary>
    /// For a class expression, the query in which a value of the wrong datatype fails, rather than not matching.
    /// </summary>
    private static PolicyQuery QueryOf(RuleEntry rule) =>
        PolicyQuery.Of(
            rule.DatasetWhere is null
                ? rule.DatasetQuery!
                : StrictQueries.GetValue(rule.DatasetWhere, where =>
                    new ScopeQuery(ManchesterPrinter.FullIris, isStrict: true).Select(
                        ConceptParser.Parse(where, NameResolver.FullIris)
                    )
                )
        );

    private static ScopeVerdict Evaluate(PolicyQuery query, Effect effect, RuleContext context)
    {
        try
        {
            var (datasets, problem) = Select(query, effect, context);
            if (context.Snapshot.Meta.WithDoubts(context.Snapshot, context.Monitor) is not { } doubting)
                return new ScopeVerdict(datasets, problem);

            var withDoubts = new RuleContext(context.Snapshot with { Meta = doubting }, context.Actor, context.Monitor);
            var (other, _) = Select(query, effect, withDoubts);
            problem ??= other.SetEquals(datasets)
                ? null
                : "An expression of a policy that it rests on fails. Run Get-MrFinding FailingExpression to see which.";
            return new ScopeVerdict(
                [.. effect == Effect.Deny ? datasets.Union(other) : datasets.Intersect(other)],
                problem
            );
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return new ScopeVerdict(null, failure.Message);
        }
    }

    private static (HashSet<int> Datasets, string? Problem) Select(
        PolicyQuery query,
        Effect effect,
        RuleContext context
    )
    {
        var results = query.Select(context, context.Catalog.Meta);
        var found = results.For(effect).Select(term => context.Catalog.Datasets.FindIri(term.Value));
        return (
            [.. found.OfType<DatasetEntry>().Where(dataset => !dataset.IsMeta).Select(dataset => dataset.Id)],
            results.Problem
        );
    }

    private sealed record ScopeKey(Effect Effect, long Query, QueryInputs Inputs) : CacheKey<ScopeVerdict>;
}

/// <param name="Datasets">Null if the scope cannot be evaluated.</param>
/// <param name="Problem">Why not, or else why some datasets are in doubt.</param>
internal sealed record ScopeVerdict(HashSet<int>? Datasets, string? Problem);
