using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>The findings about what users see. Each is made once for all the users who share a view.</summary>
internal sealed class ViewFindings(Access everything, List<Cohort> cohorts)
{
    private readonly StatementMaker maker = new(everything);

    /// <summary>The witness is the denied statement, and then the readable ones that it follows from.</summary>
    public IEnumerable<Finding> InferenceLeaks()
    {
        foreach (var (access, dataset, users) in Views())
        {
            var denied = access.Policy(dataset).Denied;
            if (denied.IsEmpty)
                continue;
            var leaked = denied.Select(access.Visible(dataset).ClosureWithDenied(access.Monitor).Statements);
            if (leaked.IsEmpty)
                continue;
            var first = leaked.All().First();
            Statement[] witness =
            [
                Make(dataset, first),
                .. new PremiseFinder(access, dataset).Readable(first).Select(premise => Make(dataset, premise)),
            ];
            var rule = denied.Covering(first).First().Rule.Name;
            yield return new Finding(
                FindingKind.InferenceLeak,
                Severity.High,
                $"In '{dataset.Name}', {Errors.List(users)} can work out '{witness[0]}'{More(leaked.Count)}, "
                    + $"which the rule '{rule}' denies, from {Premises(witness[1..])}. Deny a premise too.",
                [.. witness]
            )
            {
                User = users,
                Dataset = dataset.Name,
                Rule = rule,
            };
        }
    }

    /// <summary>
    /// A Deny of a whole dataset is not about what it inherits, so that may be readable in its source.
    /// </summary>
    public IEnumerable<Finding> ExposedElsewhere()
    {
        foreach (var cohort in cohorts)
        {
            var denying = cohort.Access.Actor.Rules.Where(rule =>
                rule.Effect == Effect.Deny && rule.Rights.Contains(Right.Read)
            );
            foreach (var rule in denying)
            {
                foreach (var dataset in cohort.Scope(rule))
                {
                    if (Exposure(cohort, rule, dataset) is { } finding)
                        yield return finding;
                }
            }
        }
    }

    /// <summary>Reports the first dataset in which the cohort reads what the rule hides in this one.</summary>
    private Finding? Exposure(Cohort cohort, RuleEntry rule, DatasetEntry dataset)
    {
        var access = cohort.Access;
        var full = access.Snapshot.Full(dataset);
        bool IsDeniedToo(DatasetEntry other) =>
            access.Rules(Right.Read, other).Contains(rule) && (rule.IsWhole || other == dataset);
        var others = cohort.Candidates.Where(other => !IsDeniedToo(other)).ToList();
        if (others.Count == 0)
            return null;
        var denied = rule.IsWhole
            ? full.Asserted(access.Monitor)
            : new CoverageJudge(access, dataset).Of(rule).Coverage.Select(full.Closure(access.Monitor).Statements);
        if (denied.IsEmpty)
            return null;

        foreach (var other in others)
        {
            var exposed = denied.Where(access.Visible(other).Statements(access.Monitor).Contains);
            if (exposed.IsEmpty)
                continue;
            var witness = Make(other, exposed.All().First());
            return new Finding(
                FindingKind.ExposedElsewhere,
                Severity.High,
                $"The rule '{rule.Name}' hides '{witness}'{More(exposed.Count)} from "
                    + $"{Errors.List(cohort.Users)} in '{dataset.Name}', but they can read it in '{other.Name}'. "
                    + "Widen the rule's scope, or remove the copy.",
                [witness]
            )
            {
                User = cohort.Users,
                Dataset = dataset.Name,
                Rule = rule.Name,
            };
        }
        return null;
    }

    /// <summary>The witness is a statement that they would infer if they could read the schema.</summary>
    public IEnumerable<Finding> MissingSchemas()
    {
        foreach (var (access, dataset, users) in Views())
        {
            var visible = access.Visible(dataset);
            var full = access.Snapshot.Full(dataset);
            var monitor = access.Monitor;
            if (visible.IsWhole || visible.Count(monitor) > visible.Base(monitor).Count)
                continue;
            var allowSchema = new RuleEntry(Effect.Allow, [], new Restriction(RestrictionKind.Schema), false, [])
            {
                Id = 0,
                Name = "",
            };
            var schema = new CoverageJudge(everything, dataset).Of(allowSchema).Coverage;
            var denied = access.Policy(dataset).Denied;
            var given = visible.Base(monitor).Union(denied.RemoveFrom(schema.Select(full.Base(monitor))));
            var missed = full.Close(given, monitor)
                .Statements.All()
                .Where(triple => !given.Contains(triple) && !schema.Covers(triple) && !denied.Covers(triple));
            foreach (var witness in missed.Take(1).Select(triple => Make(dataset, triple)))
            {
                yield return new Finding(
                    FindingKind.MissingSchema,
                    Severity.Low,
                    $"{Errors.List(users)} can read data in '{dataset.Name}' but get none of its inferences, "
                        + $"such as '{witness}'. Allow them the Schema too.",
                    [witness]
                )
                {
                    User = users,
                    Dataset = dataset.Name,
                };
            }
        }
    }

    private IEnumerable<(Access Access, DatasetEntry Dataset, string[] Users)> Views() =>
        from cohort in cohorts
        from dataset in cohort.Candidates
        where cohort.Access.Visible(dataset) is { IsWhole: false } visible && !visible.IsEmpty(everything.Monitor)
        group (cohort, dataset) by cohort.Access.Visible(dataset) into shared
        select (
            shared.First().cohort.Access,
            shared.First().dataset,
            shared.SelectMany(each => each.cohort.Users).ToArray()
        );

    private Statement Make(DatasetEntry dataset, Triple triple) =>
        maker.Make(dataset, everything.Visible(dataset), triple);

    /// <summary>The parts of an axiom say little one by one, so they are only counted.</summary>
    private static string Premises(Statement[] premises)
    {
        List<string> named =
        [
            .. premises
                .Where(each => each.Subject.Kind != TermKind.Blank && each.Object.Kind != TermKind.Blank)
                .Take(3)
                .Select(each => $"'{each}'"),
        ];
        var unnamed = premises.Length - named.Count;
        if (unnamed > 0)
            named.Add($"{unnamed} further statements");
        return string.Join(" and ", named);
    }

    private static string More(long count) => count > 1 ? $" and {count - 1} more" : "";
}
