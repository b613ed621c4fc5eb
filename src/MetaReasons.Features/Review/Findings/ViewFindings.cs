using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>The findings about what users see. Each is made once for all the users who share a view.</summary>
internal sealed class ViewFindings(Access everything, List<Cohort> cohorts)
{
    private readonly StatementMaker maker = new(everything);
    private readonly AccessProfiles profiles = new(everything);

    /// <summary>The witness is the denied statement, and then the readable ones that it follows from.</summary>
    public IEnumerable<Finding> InferenceLeaks()
    {
        // A personal layer seldom changes what leaks, and then the shared view has one finding for all its users.
        var leaks =
            from view in Views()
            let visible = view.Access.Visible(view.Dataset)
            let leaked = visible.Leaked(everything.Monitor)
            where !leaked.IsEmpty
            group view by (visible.Shared, Leaked: leaked);
        foreach (var alike in leaks)
        {
            var (access, dataset, _) = alike.First();
            var (denied, leaked) = (access.Policy(dataset).Denied, alike.Key.Leaked);
            string[] users = [.. alike.SelectMany(view => view.Users)];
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
                User = [.. users],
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
        Dictionary<(int Rule, int User), List<Copies>> copies = [];
        Dictionary<(Graph, VisibleStatements), Graph> seen = [];
        List<(Exposure What, string[] Users)> found = [];
        foreach (var cohort in cohorts)
        {
            var denying = cohort.Access.Actor.Rules.Where(rule =>
                rule.Effect == Effect.Deny && rule.Rights.Contains(Right.Read)
            );
            foreach (var rule in denying)
            {
                var key = (rule.Id, Cohort.IsPerUser(everything, rule) ? cohort.Access.Actor.Id : 0);
                if (!copies.TryGetValue(key, out var all))
                    copies[key] = all = CopiesOfDenied(cohort, rule);
                found.AddRange(
                    all.Select(each => FirstSeen(cohort, rule, each, seen))
                        .OfType<Exposure>()
                        .Select(what => (what, cohort.Users))
                );
            }
        }
        return found
            .GroupBy(each => each.What, each => each.Users)
            .Select(alike => Describe(alike.Key, [.. alike.SelectMany(users => users)]));
    }

    /// <summary>
    /// For each dataset in the rule's scope, where else what it hides there holds and is not hidden by it.
    /// </summary>
    private List<Copies> CopiesOfDenied(Cohort cohort, RuleEntry rule)
    {
        var (access, monitor) = (cohort.Access, everything.Monitor);
        var covered = cohort
            .Scope(rule)
            .ToDictionary(dataset => dataset.Id, dataset => new CoverageJudge(access, dataset).Of(rule).Coverage);
        var open = (
            from other in Cohort.IsPerUser(everything, rule) ? cohort.Candidates : everything.Datasets(null)
            let coverage = covered.GetValueOrDefault(other.Id, Coverage.None)
            where !coverage.IsAll
            select (Dataset: other, Coverage: coverage, everything.Snapshot.Full(other).Closure(monitor).Statements)
        ).ToList();

        List<Copies> copies = [];
        foreach (var dataset in open.Count == 0 ? [] : cohort.Scope(rule))
        {
            monitor.ThrowIfCancelled();
            var full = everything.Snapshot.Full(dataset);
            var denied = rule.IsWhole
                ? full.Asserted(monitor)
                : covered[dataset.Id].Select(full.Closure(monitor).Statements);
            var elsewhere =
                from other in denied.IsEmpty ? [] : open
                where other.Dataset.Id != dataset.Id
                let shared = other.Statements is Graph graph
                    ? denied.Intersect(graph)
                    : denied.Where(other.Statements.Contains)
                let uncovered = shared.IsEmpty ? shared : other.Coverage.Reject(shared)
                where !uncovered.IsEmpty
                select (other.Dataset, uncovered);
            if (elsewhere.ToList() is [_, ..] places)
                copies.Add(new Copies(dataset, places));
        }
        return copies;
    }

    /// <summary>The first dataset in which the cohort reads a copy.</summary>
    private Exposure? FirstSeen(
        Cohort cohort,
        RuleEntry rule,
        Copies copies,
        Dictionary<(Graph, VisibleStatements), Graph> seen
    )
    {
        foreach (var (other, statements) in copies.Places)
        {
            var visible = profiles.Of(cohort.Access, other).Visible;
            if (!seen.TryGetValue((statements, visible), out var exposed))
                seen[(statements, visible)] = exposed = statements.Where(
                    visible.Statements(everything.Monitor).Contains
                );
            if (!exposed.IsEmpty)
                return new Exposure(rule.Name, copies.Dataset.Name, other, exposed.All().First(), exposed.Count);
        }
        return null;
    }

    private Finding Describe(Exposure exposure, string[] users)
    {
        var witness = Make(exposure.Other, exposure.First);
        return new Finding(
            FindingKind.ExposedElsewhere,
            Severity.High,
            $"The rule '{exposure.Rule}' hides '{witness}'{More(exposure.Count)} from "
                + $"{Errors.List(users)} in '{exposure.Dataset}', but they can read it in '{exposure.Other.Name}'. "
                + "Widen the rule's scope, or remove the copy.",
            [witness]
        )
        {
            User = users,
            Dataset = exposure.Dataset,
            Rule = exposure.Rule,
        };
    }

    /// <summary>The witness is a statement that they would infer if they could read the schema.</summary>
    public IEnumerable<Finding> MissingSchemas()
    {
        Dictionary<VisibleStatements, ClosedGraph> near = [];
        var missing =
            from view in Views()
            let shared = view.Access.Visible(view.Dataset).Shared
            let missed = MissedInference(view.Access, view.Dataset, near)
            where missed is not null
            group view by (shared, Missed: missed.Value);
        foreach (var alike in missing)
        {
            var dataset = alike.First().Dataset;
            var witness = Make(dataset, alike.Key.Missed);
            string[] users = [.. alike.SelectMany(view => view.Users)];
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

    /// <param name="near">For each shared view, a closure with the schema, from which those of its other users
    /// continue.</param>
    private Triple? MissedInference(
        Access access,
        DatasetEntry dataset,
        Dictionary<VisibleStatements, ClosedGraph> near
    )
    {
        var (visible, full, monitor) = (access.Visible(dataset), access.Snapshot.Full(dataset), access.Monitor);
        if (visible.Count(monitor) > visible.Base(monitor).Count)
            return null;
        var allowSchema = new RuleEntry(Effect.Allow, [], new Restriction(RestrictionKind.Schema), false, [])
        {
            Id = 0,
            Name = "",
        };
        var schema = new CoverageJudge(everything, dataset).Of(allowSchema).Coverage;
        var denied = access.Policy(dataset).Denied;
        var given = visible.Base(monitor).Union(denied.RemoveFrom(schema.Select(full.Base(monitor))));
        var closure = full.Close(given, monitor, near.GetValueOrDefault(visible.Shared));
        if (visible != visible.Shared)
            near.TryAdd(visible.Shared, new ClosedGraph(given, closure));
        return closure
            .Statements.All()
            .Where(triple => !given.Contains(triple) && !schema.Covers(triple) && !denied.Covers(triple))
            .Cast<Triple?>()
            .FirstOrDefault();
    }

    private IEnumerable<(Access Access, DatasetEntry Dataset, IEnumerable<string> Users)> Views() =>
        from cohort in PersonalViews.Ahead(cohorts, everything.Catalog, cohort => [cohort.Access])
        from dataset in cohort.Candidates
        group cohort by profiles.Of(cohort.Access, dataset) into alike
        where !alike.Key.Visible.IsWhole && !alike.Key.Visible.IsEmpty(everything.Monitor)
        group alike by alike.Key.Visible into shared
        select (
            shared.First().Key.Access,
            shared.First().Key.Dataset,
            shared.SelectMany(alike => alike).SelectMany(cohort => cohort.Users)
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

    private sealed record Copies(DatasetEntry Dataset, List<(DatasetEntry Other, Graph Statements)> Places);

    private sealed record Exposure(string Rule, string Dataset, DatasetEntry Other, Triple First, long Count);
}
