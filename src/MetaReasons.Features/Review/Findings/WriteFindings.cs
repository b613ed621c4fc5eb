using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Finds users who can change what another user's rule covers by writing data. It tries a few likely writes for each
/// rule through the real checks, so each finding has a write that works as its witness; a cleverer write may be missed.
/// </summary>
internal sealed class WriteFindings(Access everything, List<Cohort> cohorts)
{
    private const int MostProbes = 1000;
    private const int MostTrials = 8;
    private const int MostNamed = 5;

    /// <summary>
    /// One finding for each kind of write that works, whichever rules it bears on and whoever may make it.
    /// </summary>
    public IEnumerable<Finding> WritableInputs() => WorkingWrites().GroupBy(write => write.Cause).Select(Describe);

    private IEnumerable<WorkingWrite> WorkingWrites()
    {
        // Writers who differ only in who they are fare alike, so one of each kind is tried.
        var writers = cohorts
            .Where(cohort => !cohort.Access.Actor.IsAdmin && cohort.Access.Actor.Rules.Any(AllowsWriting))
            .GroupBy(writer => Items.Of<int>([.. writer.Access.Actor.Rules.Select(held => held.Id)]))
            .ToList();
        var holders = cohorts
            .SelectMany(cohort => cohort.Access.Actor.Rules, (cohort, rule) => (cohort, rule.Id))
            .ToLookup(each => each.Id, each => each.cohort);
        var rules = everything.Catalog.Rules.Where(rule =>
            rule.Restriction.Kind is not (RestrictionKind.Repository or RestrictionKind.Schema or RestrictionKind.Trace)
            || rule.DatasetQuery is not null
        );
        foreach (var (rule, alike) in rules.SelectMany(_ => writers, (rule, alike) => (rule, alike)))
        {
            var writer = alike.First().Access;
            if (holders[rule.Id].FirstOrDefault(holder => holder != alike.First())?.Access is not { } other)
                continue;
            var probes = WriteProbes.Of(writer, other, rule, everything.Snapshot.NewScope());
            foreach (var ofOneCause in probes.Take(MostProbes).GroupBy(CauseOf))
            {
                foreach (var edit in ofOneCause.Take(MostTrials))
                {
                    if (ChangedDataset(writer, other, rule, edit) is not { } changed)
                        continue;
                    string[] users = [.. alike.SelectMany(cohort => cohort.Users)];
                    yield return new WorkingWrite(ofOneCause.Key, rule, users, other.Actor.Name, edit, changed);
                    break;
                }
            }
        }
    }

    private static Triple StatementOf(Edit edit) => edit.Added.Union(edit.Removed).All().First();

    private static Cause CauseOf(Edit edit)
    {
        var statement = StatementOf(edit);
        return new Cause(
            edit.Added.IsEmpty ? Right.Remove : Right.Add,
            statement.P,
            statement.P == Rdf.Type ? statement.O : Vocabulary.None
        );
    }

    private Finding Describe(IGrouping<Cause, WorkingWrite> writes)
    {
        var first = writes.First();
        var cause = writes.Key;
        string[] users =
        [
            .. writes.SelectMany(write => write.Users).Distinct().Order(StringComparer.OrdinalIgnoreCase),
        ];
        string[] rules = [.. writes.Select(write => write.Rule.Name).Distinct()];
        var witness = new StatementMaker(everything).Make(
            StatementOf(first.Edit),
            first.Edit.Dataset.Name,
            Origin.Asserted
        );
        var remedy = Remedy(cause, users);
        var shownRemedy = Remedy(cause, users.Length > MostNamed ? null : users);
        var rulesCover = rules.Length == 1 ? $"rule {Errors.List(rules)} covers" : $"rules {Errors.List(rules)} cover";
        var message =
            $"{Errors.List(users)} can change what the {rulesCover} for others, "
            + $"such as '{first.Other}' in '{first.Changed.Name}', "
            + $"by {cause.Verb} '{witness}' in '{first.Edit.Dataset.Name}'. "
            + $"If that is not meant, deny them that write: {shownRemedy}";
        return new Finding(FindingKind.WritablePolicyInput, Severity.Medium, message, [witness])
        {
            User = users,
            Dataset = first.Edit.Dataset.Name,
            Rule = first.Rule.Name,
            AffectedRule = rules,
            Remedy = remedy,
        };
    }

    /// <summary>The command that denies the users this kind of write.</summary>
    /// <param name="users">Null where they are too many to show.</param>
    private string Remedy(Cause cause, string[]? users)
    {
        string Name(int id) => everything.Catalog.PrefixMap.Shorten(everything.Snapshot.Terms.Decode(id));
        var hasClass = cause.Class != Vocabulary.None;
        var term = Name(hasClass ? cause.Class : cause.Property);
        var restriction = hasClass ? $"Pattern Property rdf:type ObjectInstance {term}" : $"Property {term}";
        var subject = string.Concat(term.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        var name = UnusedRuleName($"no-{cause.Verb}-{subject}");
        var who = users is null ? "$finding.User" : string.Join(", ", users.Select(Quoted));
        return $"New-MrSecurityRule {Quoted(name)} -Effect Deny -Right {cause.Right} "
            + $"-Restriction {Quoted(restriction)} -User {who}";
    }

    private string UnusedRuleName(string stem)
    {
        var name = stem;
        for (var number = 2; everything.Catalog.Rules.Find(name) is not null; number++)
            name = $"{stem}-{number}";
        return name;
    }

    /// <summary>The text as a PowerShell string. PowerShell also ends a string at a typographic quote.</summary>
    private static string Quoted(string text)
    {
        static bool IsQuote(char letter) => letter is '\'' or (>= '\u2018' and <= '\u201B');
        var escaped = string.Concat(text.Select(letter => IsQuote(letter) ? $"{letter}{letter}" : $"{letter}"));
        return $"'{escaped}'";
    }

    private static bool AllowsWriting(RuleEntry rule) =>
        rule.Effect == Effect.Allow && rule.Rights.Any(right => right is Right.Add or Right.Remove);

    /// <summary>
    /// A dataset in which the write changes what the rule covers for the other user; null if there is none, or the
    /// write is refused.
    /// </summary>
    private DatasetEntry? ChangedDataset(Access writer, Access other, RuleEntry rule, Edit edit)
    {
        var monitor = writer.Monitor;
        monitor.ThrowIfCancelled();
        if (WriteGuard.Try(writer, edit) is not { Error: null, After: var written })
            return null;

        Access Fresh(Snapshot state) =>
            new(state, other.Actor, monitor, everything.Actor) { RefreshedClasses = new SecurityClasses(other).Kept() };

        Graph Covered(Access side, DatasetEntry dataset)
        {
            if (!side.Rules(rule.Rights[0], dataset).Contains(rule))
                return Graph.Empty;
            var coverage = new CoverageJudge(side, dataset).Of(rule).Coverage;
            var untouched = writer.Snapshot.Full(dataset).Base(monitor).Except(edit.Removed).Except(edit.Added);
            return coverage.Select(untouched);
        }

        var before = Fresh(writer.Snapshot);
        var after = Fresh(written);
        var affected = PolicyQuery.AllOf(rule, other.Catalog).Any()
            ? everything.Datasets(null)
            : writer.Snapshot.Lineage.Downstream([edit.Dataset]);
        try
        {
            return affected.FirstOrDefault(dataset =>
            {
                var was = Covered(before, dataset);
                var now = Covered(after, dataset);
                return was.Union(now).Count != was.Intersect(now).Count;
            });
        }
        catch (MrException limit) when (limit.Id == ErrorId.MrLimitExceeded)
        {
            return null;
        }
    }

    /// <summary>A kind of write that one Deny rule would stop.</summary>
    /// <param name="Class">For rdf:type, the class.</param>
    private sealed record Cause(Right Right, int Property, int Class)
    {
        public string Verb => Right == Right.Add ? "adding" : "removing";
    }

    /// <summary>A write by some users that changes what a rule covers for another in a dataset.</summary>
    private sealed record WorkingWrite(
        Cause Cause,
        RuleEntry Rule,
        string[] Users,
        string Other,
        Edit Edit,
        DatasetEntry Changed
    );
}
