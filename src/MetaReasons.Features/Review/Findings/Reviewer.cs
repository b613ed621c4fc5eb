using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Looks for mistakes in a store's policy, which takes Admin. It looks at everything, whatever the administrator may
/// read.
/// </summary>
internal sealed class Reviewer
{
    private readonly Access everything;

    public Reviewer(Access access)
    {
        access.Actor.Require(Right.Admin, "Reviewing the policy");
        everything = new Access(access.Snapshot, Actor.Owner, access.Monitor);
    }

    private List<Cohort> Cohorts => field ??= Cohort.Of(everything, everyRole: true);

    /// <summary>The gravest first.</summary>
    public IEnumerable<Finding> Findings(IReadOnlyCollection<FindingKind>? kinds = null) =>
        (kinds ?? Enum.GetValues<FindingKind>())
            .Distinct()
            .SelectMany(Find)
            .OrderByDescending(finding => finding.Severity);

    private IEnumerable<Finding> Find(FindingKind kind)
    {
        everything.Monitor.Report($"Looking for {kind}");
        return kind switch
        {
            FindingKind.InferenceLeak => new ViewFindings(everything, Cohorts).InferenceLeaks(),
            FindingKind.ExposedElsewhere => new ViewFindings(everything, Cohorts).ExposedElsewhere(),
            FindingKind.MissingSchema => new ViewFindings(everything, Cohorts).MissingSchemas(),
            FindingKind.EmptyRule => new RuleFindings(everything, Cohorts).Empty(),
            FindingKind.ShadowedRule => new RuleFindings(everything, Cohorts).Shadowed(),
            FindingKind.UnassignedRule => new RuleFindings(everything, Cohorts).Unassigned(),
            FindingKind.UnknownTerm => new TermFindings(everything).Unknown(),
            FindingKind.WritablePolicyInput => new WriteFindings(everything, Cohorts).WritableInputs(),
            FindingKind.InconsistentDataset => Inconsistent()
                .Concat(new FailureFindings(everything, Cohorts).OfMetaLevel()),
            FindingKind.FailingExpression => new FailureFindings(everything, Cohorts).FailingExpressions(),
            FindingKind.SelfGrantedAccess => new SelfGrantFindings(everything, Cohorts).SelfGranted(),
            FindingKind.ClassUsedAsInstance => new PunningFindings(everything).ClassesUsedAsInstances(),
            FindingKind.StaleSecurityClass => everything.Catalog.SecurityClasses.Select(Stale).OfType<Finding>(),
            FindingKind.UnsatisfiableClass => new ClassFindings(
                everything,
                new RuleFindings(everything, Cohorts)
            ).Unsatisfiable(),
            _ => throw Errors.Invalid($"{kind} is no kind of finding. Give one by name."),
        };
    }

    private IEnumerable<Finding> Inconsistent() =>
        from conflict in new DatasetReader(new UserView(everything))
            .Conflicts()
            .DistinctBy(conflict => conflict.Dataset)
        select new Finding(
            FindingKind.InconsistentDataset,
            Severity.Medium,
            $"The dataset '{conflict.Dataset}' breaks the rule {conflict.Rule}, "
                + "so what is inferred in it may be wrong. Run Get-MrConflict to see all that clashes.",
            [.. conflict.Statements]
        )
        {
            Dataset = conflict.Dataset,
        };

    private Finding? Stale(SecurityClassEntry type)
    {
        if (type.UpdatePeriod is null || FailureFindings.ProblemOf(type, everything) is { IsFatal: true })
            return null;
        var fresh = new SecurityClasses(everything).Refreshed(type).Members;
        string[] differing = [.. fresh.Except(type.Members), .. type.Members.Except(fresh)];
        if (differing.Length == 0)
            return null;
        var example = everything.Catalog.PrefixMap.Shorten(differing[0]);
        return new Finding(
            FindingKind.StaleSecurityClass,
            Severity.Medium,
            $"The security class '{type.Name}' has gained or lost {differing.Length} members since it was "
                + $"refreshed, such as {example}. Run Update-MrSecurityClass.",
            [.. differing]
        )
        {
            Rule = type.Name,
        };
    }
}
