using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>The syntax-directed typing rules of the calculus, for one agent.</summary>
internal sealed class TypeChecker(ILocationPolicies policies, ProgressMonitor monitor)
{
    private readonly List<string> failures = [];

    // Variables never shadow, and are bound before they are used, so the latest binding of a name is the one in scope.
    private readonly Dictionary<string, TracePattern> data = [];
    private readonly Dictionary<string, ImmutableArray<Permission>> locations = [];

    /// <summary>One sentence for each rule that fails; none for a well-typed process.</summary>
    public static IReadOnlyList<string> Check(Process process, ILocationPolicies policies, ProgressMonitor monitor)
    {
        var checker = new TypeChecker(policies, monitor);
        checker.Check(process);
        return checker.failures;
    }

    /// <summary>The one location at which every trace of the type starts, or null.</summary>
    public static string? LocationOf(TracePattern type)
    {
        if (type.Matches(Trace.Empty))
            return null;
        var starts = type.FirstSteps.Select(step => step.Names.Location).Distinct(TraceStep.Names).ToList();
        return starts is [var only] ? only : null;
    }

    private void Check(Process process)
    {
        for (; process is Process.Prefix prefix; process = prefix.Next)
        {
            monitor.ThrowIfCancelled();
            var before = failures.Count;
            var (location, type) = prefix is Process.Take take ? Infer(take) : Infer((Process.Insert)prefix);
            if (failures.Count == before && Missing(prefix.Operation, location!, type) is { } missing)
                Fail(
                    RuleOf(prefix),
                    prefix,
                    $"It works on {LocationVariable.Print(location!)} with data of type {type}, and {missing}."
                );
        }

        switch (process)
        {
            case Process.Choice choice:
                foreach (var option in choice.Options)
                    Check(option);
                break;
            case Process.Recursion recursion:
                Check(recursion.Body);
                break;
            case Process.Select select:
                locations[select.Variable] =
                [
                    .. select
                        .Policy.Where(each => each.IsFor(policies.Agent))
                        .Select(each => each with { Traces = Resolved(each.Traces, select) }),
                ];
                Check(select.Body);
                break;
        }
    }

    private (string? Location, TracePattern Type) Infer(Process.Take take)
    {
        var type = data[take.Variable] = Resolved(take.Query.Type, take);
        var location = LocationOf(type);
        if (location is null)
            Fail(
                RuleOf(take),
                take,
                $"Its query has the type {type}, which does not start at exactly one dataset. "
                    + "Begin every pattern with (?, dataset)."
            );
        return (location, type);
    }

    private (string? Location, TracePattern Type) Infer(Process.Insert insert) =>
        (Resolved(insert.Location, insert), TypeOf(insert.Data, insert));

    private TracePattern TypeOf(DataExpression expression, Process.Insert insert)
    {
        switch (expression)
        {
            case DataExpression.Variable variable:
                return data[variable.Name];
            case DataExpression.Union union:
                return TracePattern.OneOf([.. union.Parts.Select(part => TypeOf(part, insert))]);
            case DataExpression.Call call:
                if (!policies.HasFunction(call.Function))
                    Fail("Ef", insert, $"There is no function '{call.Function}'.");
                return TypeOf(call.Argument, insert).Prepend(new TraceStep(null, null, call.Function));
            default:
                return TracePattern.Empty;
        }
    }

    private string? Missing(Operation operation, string location, TracePattern type)
    {
        if (!LocationVariable.Is(location))
            return policies.WhyNotAllowed(operation, location, type);
        if (locations[location].Any(each => each.Operation == operation && type.IsIncludedIn(each.Traces)))
            return null;
        var permission = operation == Operation.Ins ? "insert pair" : $"{Keyword(operation)} triple";
        return $"the variable's Loc policy has no {permission} for '{policies.Agent}' that covers it";
    }

    private TracePattern Resolved(TracePattern pattern, Process at) =>
        pattern.Renamed(agent => agent, location => Resolved(location, at));

    private string Resolved(string location, Process at)
    {
        if (LocationVariable.Is(location))
            return location;
        if (policies.FindLocation(location) is { } found)
            return found;
        Fail("Lℓ", at, $"There is no dataset '{location}' in which '{policies.Agent}' has a right.");
        return location;
    }

    private void Fail(string rule, Process at, string problem)
    {
        var (what, line) = at is Process.Prefix prefix
            ? (Keyword(prefix.Operation), prefix.Line)
            : ("exists", ((Process.Select)at).Line);
        failures.Add($"Rule [{rule}] fails for the {what} of '{policies.Agent}' at line {line}. {problem}");
    }

    private static string RuleOf(Process.Prefix prefix) => $"P{Keyword(prefix.Operation)[0]}";

    private static string Keyword(Operation operation) => operation.ToString().ToLowerInvariant();
}
