using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Finds users who have rights over the statements of others only because of what they asserted themselves. No check
/// could refuse that at the time if the other statements came later, so it asks whether the same write would be refused
/// today.
/// </summary>
internal sealed class SelfGrantFindings(Access everything, List<Cohort> cohorts)
{
    private readonly Snapshot state = everything.Snapshot;

    /// <summary>
    /// An alias or an axiom gets a finding of its own. Creating a record that others then add to is common, and gets
    /// one for each dataset.
    /// </summary>
    public IEnumerable<Finding> SelfGranted()
    {
        var writers = cohorts
            .Select(cohort => cohort.Access)
            .Where(access => !access.Actor.IsAdmin && EscalationGuard.Binds(access.Actor));
        List<Finding> found = [.. writers.Select(Of).OfType<Finding>()];
        var ordinary = found
            .Where(finding => finding.Severity == Severity.Low)
            .GroupBy(finding => finding.Dataset)
            .Select(Merge);
        return found.Where(finding => finding.Severity != Severity.Low).Concat(ordinary);
    }

    private static Finding Merge(IEnumerable<Finding> alike)
    {
        var first = alike.First();
        var others = alike.Skip(1).SelectMany(finding => finding.User).ToList();
        if (others.Count == 0)
            return first;
        return first with
        {
            User = [.. first.User, .. others],
            Message = $"{first.Message} The like holds for {Errors.List(others)}.",
        };
    }

    private Finding? Of(Access user)
    {
        everything.Monitor.ThrowIfCancelled();
        var own = state.Catalog.Datasets.Where(user.Owns).ToDictionary(dataset => dataset, user.Owned);
        var axioms = own.ToDictionary(each => each.Key, each => OwnAxioms.Among(each.Value, user, each.Key));
        return Gained(user, axioms, Severity.High) ?? Gained(user, own, Severity.Low);
    }

    private Finding? Gained(Access user, Dictionary<DatasetEntry, Graph> sent, Severity severity)
    {
        if (Escalation(user, sent) is not { } refusal)
            return null;

        var maker = new StatementMaker(everything);
        var (dataset, cause) = Cause(
            user,
            [.. sent.SelectMany(each => each.Value.All(), (each, triple) => (each.Key, triple))]
        );
        var asserted = maker.Make(cause, dataset.Name, Origin.Asserted);
        Statement[] gained = refusal.Statement is { } triple ? [maker.Make(triple, refusal.Dataset.Name)] : [];
        var example = gained is [var only] ? $"'{only}' in " : "";
        return new Finding(
            FindingKind.SelfGrantedAccess,
            severity,
            $"'{user.Actor.Name}' has {refusal.Right} over {example}'{refusal.Dataset.Name}' only because of "
                + $"their own statements, such as '{asserted}' in '{dataset.Name}'. Remove that, unless it is meant.",
            [asserted, .. gained]
        )
        {
            User = [user.Actor.Name],
            Dataset = refusal.Dataset.Name,
        };
    }

    /// <summary>Halves the statements for as long as one half alone makes the difference.</summary>
    private (DatasetEntry Dataset, Triple Statement) Cause(
        Access user,
        (DatasetEntry Dataset, Triple Statement)[] suspects
    )
    {
        bool Matters((DatasetEntry Dataset, Triple Statement)[] part)
        {
            var byDataset = part.GroupBy(each => each.Dataset, each => each.Statement);
            return Escalation(user, byDataset.ToDictionary(group => group.Key, Graph.Of)) is not null;
        }
        while (suspects.Length > 1)
        {
            var middle = suspects.Length / 2;
            if (Array.Find([suspects[..middle], suspects[middle..]], Matters) is not { } half)
                break;
            suspects = half;
        }
        return suspects[0];
    }

    /// <summary>
    /// Why the guard against escalation would refuse these statements if the user wrote them today; null if it would
    /// not.
    /// </summary>
    private Refusal? Escalation(Access user, Dictionary<DatasetEntry, Graph> sent)
    {
        var without = state;
        foreach (var (dataset, statements) in sent.Where(each => !each.Value.IsEmpty))
        {
            var rest = state
                .ContentOf(dataset)
                .Load(user.Monitor)
                .Without(by => by.Owner == user.Actor.Id ? statements : Graph.Empty);
            without = without.With(dataset, new Content(rest));
        }
        return without == state ? null : new EscalationGuard(without, state, user.Actor, user.Monitor).Judge(sent);
    }
}
