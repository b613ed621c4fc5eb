using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Traces;
using MetaReasons.Engine.Traces.Processes;
using MetaReasons.Features.Traces;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Processes;

/// <summary>
/// One user's rules as the policies of locations. Only Trace and Repository rules grant, since only they hold whatever
/// the data is, and any rule that might refuse the operation for some data counts against it.
/// </summary>
internal sealed class LocationPolicies(UserView view, IReadOnlyDictionary<string, TraceFunction> given)
    : ILocationPolicies
{
    public string Agent => view.Actor.Name;

    public UserView View => view;

    private Actor Actor => view.Actor;

    public IReadOnlyList<DatasetEntry> Locations =>
        field ??= [.. view.KnownDatasets().OrderBy(dataset => dataset.Name, TraceStep.Names)];

    /// <summary>The guard against escalation counts every role as active.</summary>
    private Func<Right, DatasetEntry, IReadOnlyList<RuleEntry>> RulesWithEveryRole =>
        field ??= view.RulesWithEveryRole();

    public string? FindLocation(string name) =>
        view.FindDataset(name) is { IsMeta: false } dataset ? dataset.Name : null;

    public DatasetEntry Location(string name) => view.Dataset(name);

    public bool HasFunction(string name) =>
        given.ContainsKey(name) || view.Catalog.Of<FunctionEntry>().Find(name) is not null;

    public TraceFunction Function(string name) => given.GetValueOrDefault(name) ?? TraceFunction.Find(view, name, null);

    /// <summary>
    /// Why the agent may be refused the operation on data with these traces; null if it is sure to be allowed.
    /// </summary>
    public string? WhyNotAllowed(Operation operation, string location, TracePattern traces)
    {
        if (Actor.IsOwner)
            return null;
        var dataset = Location(location);

        // A del hands what it removes to the process, so it reads too.
        Right[] rights = operation switch
        {
            Operation.Get => [Right.Read],
            Operation.Del => [Right.Remove, Right.Read],
            _ => [Right.Add],
        };
        foreach (var right in rights)
        {
            var isGranted = view.Rules(right, dataset).Any(rule => Grants(rule, traces));
            var obstacle = isGranted ? Obstacles(right, dataset, traces).FirstOrDefault() : null;
            if (isGranted && obstacle is null)
                continue;

            // Which rule stands in the way, or that one does, is for administrators.
            var missing = $"'{Agent}' is not sure to have the right {right} there on all such data";
            return obstacle is not null && (view.Caller.IsAdmin || Actor.Impersonator is not null)
                ? $"{missing}: the security rule '{obstacle.Name}' may stand in the way"
                : missing;
        }

        return null;
    }

    private bool Grants(RuleEntry rule, TracePattern traces)
    {
        if (rule.Effect != Effect.Allow || HasShiftingScope(rule))
            return false;
        if (rule.IsWhole)
            return true;
        return rule.Restriction.Trace is not null && traces.IsIncludedIn(TraceNames.PatternOf(rule.Restriction));
    }

    /// <summary>
    /// True if the scope reads the contents of datasets or the clock, and so may change with any step.
    /// </summary>
    private bool HasShiftingScope(RuleEntry rule) =>
        rule.DatasetQuery is { } query
        && (
            View.Catalog.HasAuthorizations
            || PolicyQuery.Of(query) is { ReadsNamedGraphs: true } or { IsVolatile: true }
        );

    private IEnumerable<RuleEntry> Denies(UserView of, Right right, IEnumerable<DatasetEntry> datasets) =>
        datasets
            .SelectMany(dataset => of.Rules(right, dataset))
            .Concat(of.Actor.Rules.Where(rule => rule.Rights.Contains(right) && HasShiftingScope(rule)))
            .Where(rule => rule.Effect == Effect.Deny);

    /// <summary>The rules that might refuse the right for some data with these traces.</summary>
    private IEnumerable<RuleEntry> Obstacles(Right right, DatasetEntry dataset, TracePattern traces) =>
        right switch
        {
            // A Trace Deny on Read or Remove covers a statement by any of its traces, so a pattern that avoids it is no
            // help.
            Right.Read => Denies(view, right, [dataset]).Concat(Denies(view, right, view.Lineage.Sources(dataset))),
            Right.Remove => Denies(view, right, [dataset]).Concat(MayWiden(dataset, removes: true)),
            _ => ObstaclesToAdding(right, dataset, traces),
        };

    private IEnumerable<RuleEntry> ObstaclesToAdding(Right right, DatasetEntry dataset, TracePattern traces)
    {
        var byContent = Denies(view, right, view.Lineage.Downstream([dataset]))
            .Where(rule => rule.Restriction.Trace is null);
        var byTrace = Denies(view, right, [dataset])
            .Where(rule => rule.Restriction.Trace is not null)
            .Where(rule => Anywhere(traces).Overlaps(TraceNames.PatternOf(rule.Restriction)));
        return byContent.Concat(byTrace).Concat(MayWiden(dataset, removes: false));
    }

    /// <summary>The rules under which a write might widen the writer's own rights, and be refused for that.</summary>
    private IEnumerable<RuleEntry> MayWiden(DatasetEntry dataset, bool removes)
    {
        if (Actor.IsAdmin)
            return [];
        var nearby =
            from affected in view.Lineage.Downstream([dataset])
            from right in new[] { Right.Read, Right.Add, Right.Remove }
            from rule in RulesWithEveryRole(right, affected)
            where
                !rule.IsWhole
                && (rule.Restriction.Trace is null || (removes && rule.Effect == Effect.Deny && right != Right.Add))
            select rule;
        bool ReadsAcross(RuleEntry rule) =>
            HasShiftingScope(rule)
            || rule.Restriction.Query is not null
            || SecurityClasses.In(rule.Restriction, view.Catalog).Any();
        return nearby.Concat(Actor.WithEveryRole(view.Catalog).Rules.Where(ReadsAcross));
    }

    /// <summary>A location variable may turn out to be any location.</summary>
    private static TracePattern Anywhere(TracePattern traces) =>
        new(
            traces.Root.Replace(step =>
                step.Names.Location is { } location && LocationVariable.Is(location)
                    ? PatternNode.Step.Of(step.Names with { Location = null })
                    : step
            )
        );
}
