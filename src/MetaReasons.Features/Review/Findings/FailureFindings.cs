using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// The findings about queries that fail, and about a meta level that holds what no change could bring about today.
/// </summary>
internal sealed class FailureFindings(Access everything, List<Cohort> cohorts)
{
    private readonly RuleFindings rules = new(everything, cohorts);

    /// <summary>Null if the class's query does not fail.</summary>
    public static (string Message, bool IsFatal)? ProblemOf(SecurityClassEntry type, Access access)
    {
        try
        {
            return PolicyQuery.Of(type.Query).Select(access).Problem is { } problem ? (problem, false) : null;
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return (failure.Message, true);
        }
    }

    /// <summary>One for each rule, security class or policy, with the first value on which it fails.</summary>
    public IEnumerable<Finding> FailingExpressions()
    {
        var classes = everything
            .Catalog.SecurityClasses.Where(type => !PolicyQuery.Of(type.Query).IsPerUser)
            .Select(Of);
        var policies = Faults
            .Where(fault => fault.Policy is not null)
            .DistinctBy(fault => fault.Policy!.Id)
            .Select(fault => new Finding(
                FindingKind.FailingExpression,
                Severity.High,
                fault.Message,
                [fault.Policy!.Name]
            )
            {
                Rule = fault.Policy.Name,
                Dataset = DatasetEntry.MetaName,
            });
        return everything.Catalog.Rules.Select(Of).Concat(classes).OfType<Finding>().Concat(policies);
    }

    /// <summary>Two values that a second value would merge are reported once, by the statement that gives it.</summary>
    public IEnumerable<Finding> OfMetaLevel() =>
        from fault in Faults.Where(fault => fault.Policy is null).DistinctBy(fault => fault.Message)
        where
            fault.Witness.P != Owl.SameAs
            || !Faults.Any(other => other.Witness.P != Owl.SameAs && other.Witness.O == fault.Witness.S)
        let witness = new StatementMaker(everything).Make(fault.Witness, DatasetEntry.MetaName)
        select new Finding(FindingKind.InconsistentDataset, Severity.High, fault.Message, [witness])
        {
            Dataset = DatasetEntry.MetaName,
        };

    private IEnumerable<MetaFault> Faults => new MetaFaults(everything).All();

    private Finding? Of(SecurityClassEntry type)
    {
        if (ProblemOf(type, everything) is not var (problem, _))
            return null;
        var message =
            $"The query of the security class '{type.Name}' fails, "
            + $"and its doubtful members count for a Deny only. {problem}";
        return new Finding(FindingKind.FailingExpression, Severity.Medium, message, [type.Name]) { Rule = type.Name };
    }

    private Finding? Of(RuleEntry rule)
    {
        if (!PolicyQuery.AllOf(rule, everything.Catalog).Any())
            return null;

        Finding Found(string message, Cohort cohort, DatasetEntry? dataset = null) =>
            new(
                FindingKind.FailingExpression,
                rule.Effect == Effect.Deny ? Severity.High : Severity.Medium,
                message,
                [rule.Name]
            )
            {
                Rule = rule.Name,
                User = cohort.Users,
                Dataset = dataset?.Name,
            };

        foreach (var cohort in rules.CohortsToCheck(rule))
        {
            if (
                rule.DatasetQuery is not null
                && DynamicScope.Judge(cohort.Access, rule) is { Problem: { } problem } scope
            )
            {
                var message = scope.Datasets is null
                    ? RuleProblems.Failure(rule, problem)
                    : RuleProblems.Doubt(rule, problem);
                return Found(message, cohort);
            }
            foreach (var dataset in RuleFindings.ScopeOf(cohort, rule))
            {
                var cover = new CoverageJudge(cohort.Access, dataset).Of(rule);
                if (cover.Problem is { } failure)
                    return Found(RuleProblems.Failure(rule, failure), cohort, cover.Dataset);
                if (cover.Doubt is { } doubt)
                    return Found(RuleProblems.Doubt(rule, doubt), cohort, cover.Dataset);
            }
        }
        return null;
    }
}
