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
    private const int SamplesOfEach = 3;
    private const int MostProbes = 1000;
    private const int MostTrials = 8;
    private const int MostNamed = 5;

    /// <summary>
    /// One finding for each kind of write that works, whichever rules it bears on and whoever may make it.
    /// </summary>
    public IEnumerable<Finding> WritableInputs() => Leads().GroupBy(lead => lead.Cause).Select(Describe);

    private IEnumerable<Lead> Leads()
    {
        // Writers who differ only in who they are fare alike, so one of each kind is tried.
        var writers = cohorts
            .Where(cohort =>
                !cohort.Access.Actor.IsAdmin
                && cohort.Access.Actor.Rules.Any(rule => rule.Effect == Effect.Allow && rule.Rights.Any(IsWrite))
            )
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

            foreach (var probes in Probes(writer, other, rule).Take(MostProbes).GroupBy(CauseOf))
            {
                if (
                    probes
                        .Take(MostTrials)
                        .Select(edit => (Edit: edit, Changed: Effects(writer, other, rule, edit)))
                        .FirstOrDefault(each => each.Changed is not null) is
                    ({ } edit, { } changed)
                )
                    yield return new Lead(
                        probes.Key,
                        rule,
                        [.. alike.SelectMany(cohort => cohort.Users)],
                        other.Actor.Name,
                        edit,
                        changed
                    );
            }
        }
    }

    private static Cause CauseOf(Edit edit)
    {
        var statement = edit.Added.Union(edit.Removed).All().First();
        return new Cause(
            edit.Added.IsEmpty ? Right.Remove : Right.Add,
            statement.P,
            statement.P == Rdf.Type ? statement.O : Vocabulary.None
        );
    }

    private Finding Describe(IGrouping<Cause, Lead> leads)
    {
        var first = leads.First();
        var cause = leads.Key;
        string[] users = [.. leads.SelectMany(lead => lead.Users).Distinct().Order(StringComparer.OrdinalIgnoreCase)];
        string[] rules = [.. leads.Select(lead => lead.Rule.Name).Distinct()];
        var witness = new StatementMaker(everything).Make(
            first.Edit.Added.Union(first.Edit.Removed).All().First(),
            first.Edit.Dataset.Name,
            Origin.Asserted
        );
        var remedy = Remedy(cause, users);
        return new Finding(
            FindingKind.WritablePolicyInput,
            Severity.Medium,
            $"{Errors.List(users)} can change what the {(rules.Length == 1 ? "rule" : "rules")} {Errors.List(rules)} {(rules.Length == 1 ? "covers" : "cover")} for others, such as '{first.Other}' in '{first.Changed.Name}', "
                + $"by {(cause.Right == Right.Add ? "adding" : "removing")} '{witness}' in '{first.Edit.Dataset.Name}'. If that is not meant, deny them that write: {Remedy(cause, users.Length > MostNamed ? null : users)}",
            [witness]
        )
        {
            User = users,
            Dataset = first.Edit.Dataset.Name,
            Rule = first.Rule.Name,
            AffectedRule = rules,
            Remedy = remedy,
        };
    }

    /// <param name="users">Null where they are too many to show.</param>
    private string Remedy(Cause cause, string[]? users)
    {
        // PowerShell also ends a string at a typographic quote.
        static string Quoted(string text) =>
            $"'{string.Concat(text.Select(letter => letter is '\'' or (>= '\u2018' and <= '\u201B') ? $"{letter}{letter}" : $"{letter}"))}'";
        string Name(int id) => everything.Catalog.PrefixMap.Shorten(everything.Snapshot.Terms.Decode(id));

        var restriction =
            cause.Class == Vocabulary.None
                ? $"Property {Name(cause.Property)}"
                : $"Pattern Property rdf:type ObjectInstance {Name(cause.Class)}";
        var subject = string.Concat(
                Name(cause.Class == Vocabulary.None ? cause.Property : cause.Class)
                    .Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')
            )
            .Trim('-');
        var plain = $"no-{(cause.Right == Right.Add ? "adding" : "removing")}-{subject}";
        var name = Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(number => $"{plain}-{number}")
            .Prepend(plain)
            .First(each => everything.Catalog.Rules.Find(each) is null);
        return $"New-MrSecurityRule {Quoted(name)} -Effect Deny -Right {cause.Right} -Restriction {Quoted(restriction)} -User {(users is null ? "$finding.User" : string.Join(", ", users.Select(Quoted)))}";
    }

    private static bool IsWrite(Right right) => right is Right.Add or Right.Remove;

    private IEnumerable<Edit> Probes(Access writer, Access other, RuleEntry rule)
    {
        var terms = everything.Snapshot.NewScope();
        List<int> Ids(IEnumerable<string> iris) =>
            [.. iris.Select(iri => terms.Find(Term.Iri(iri))).Where(id => id != Vocabulary.None)];
        var restriction = rule.Restriction;
        var asked = Ids(PolicyQuery.AllOf(rule, other.Catalog).SelectMany(query => query.Query.Iris));
        var classes = Ids([.. restriction.Class, .. restriction.ObjectClass]).Union(asked).ToList();
        foreach (
            var dataset in writer
                .Datasets(null)
                .Where(dataset =>
                    writer.Rules(Right.Add, dataset).Count + writer.Rules(Right.Remove, dataset).Count > 0
                )
        )
        {
            var asserted = writer.Snapshot.Full(dataset).Asserted(writer.Monitor);
            var matched = classes
                .SelectMany(type => asserted.Match(Vocabulary.None, Rdf.Type, type).Take(SamplesOfEach))
                .Concat(
                    asked
                        .Where(p => p != Rdf.Type)
                        .SelectMany(p => asserted.Match(Vocabulary.None, p, Vocabulary.None).Take(SamplesOfEach))
                )
                .ToList();
            foreach (var triple in new WritePolicy(writer, Right.Remove, dataset).Permitted(Graph.Of(matched)).All())
                yield return new Edit(dataset) { Removed = Graph.Of([triple]) };

            var covered = new CoverageJudge(other, dataset).Of(rule).Coverage;
            var outside = new WritePolicy(writer, Right.Add, dataset)
                .Permitted(asserted)
                .All()
                .Concat(asserted.All())
                .Where(triple => covered.IsAll || !covered.Covers(triple));
            var samples = outside.DistinctBy(triple => triple.S).Take(SamplesOfEach).ToList();
            var additions = samples.SelectMany(sample =>
                (Triple[])
                    [
                        .. Ids([.. restriction.Class]).Select(type => new Triple(sample.S, Rdf.Type, type)),
                        .. Ids([.. restriction.Instance])
                            .Select(instance => new Triple(sample.S, Owl.SameAs, instance)),
                        .. Ids([.. restriction.Property])
                            .Select(property => new Triple(sample.P, Rdfs.SubPropertyOf, property)),
                        .. matched.Select(triple => triple with { S = sample.S }),
                        .. asked.SelectMany(
                            p => Ids([other.Actor.User!.Iri]),
                            (p, user) => new Triple(sample.S, p, user)
                        ),
                    ]
            );
            foreach (var triple in writer.Rules(Right.Add, dataset).Count == 0 ? [] : additions.Distinct())
                yield return new Edit(dataset) { Added = Graph.Of([triple]) };
        }
    }

    /// <summary>
    /// A dataset in which the write changes what the rule covers for the other user; null if there is none, or the
    /// write is refused.
    /// </summary>
    private DatasetEntry? Effects(Access writer, Access other, RuleEntry rule, Edit edit)
    {
        var monitor = writer.Monitor;
        monitor.ThrowIfCancelled();
        if (WriteGuard.Try(writer, edit) is not { Error: null, After: var written })
            return null;

        Access Fresh(Snapshot state) =>
            new(state, other.Actor, monitor, everything.Actor) { RefreshedClasses = new SecurityClasses(other).Kept() };

        Graph Covered(Access side, DatasetEntry dataset) =>
            side.Rules(rule.Rights[0], dataset).Contains(rule)
                ? new CoverageJudge(side, dataset)
                    .Of(rule)
                    .Coverage.Select(
                        writer.Snapshot.Full(dataset).Base(monitor).Except(edit.Removed).Except(edit.Added)
                    )
                : Graph.Empty;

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
    private sealed record Cause(Right Right, int Property, int Class);

    /// <summary>A write by some users that changes what a rule covers for another in a dataset.</summary>
    private sealed record Lead(
        Cause Cause,
        RuleEntry Rule,
        string[] Users,
        string Other,
        Edit Edit,
        DatasetEntry Changed
    );
}
