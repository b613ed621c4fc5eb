using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>
/// The statements of a class, a subject or a property that a question is about. For an administrator they are those
/// that a restriction would cover, with subproperties and aliases. Anyone else is answered from their own view alone.
/// </summary>
internal sealed class StatementPattern
{
    private readonly Access access;
    private readonly Restriction restriction;
    private readonly Dictionary<int, Graph> matches = [];
    private readonly Dictionary<long, Triple?> firstSeen = [];

    public StatementPattern(Access access, AccessQuestion question)
    {
        var (subject, predicate) = (question.Statement.Subject, question.Statement.Predicate);
        if (question.Right != Right.Read)
            throw Errors.Invalid(
                $"{question.Right} is judged on a whole statement. Give -Subject, -Predicate, and -Object or -Literal."
            );
        if (
            question.Statement is not { Object: null, Literal: null }
            || (question.Class is not null && subject is not null)
        )
            throw Errors.Invalid("-Class stands for the subjects, and goes with -Predicate only. Leave out the rest.");

        this.access = access;
        restriction = new RestrictionReader(access.Catalog, access.Actor.IsAdmin).Read(
            new RestrictionInput
            {
                Class = question.Class is null ? null : [question.Class],
                Instance = subject is null ? null : [subject],
                Property = predicate is null ? null : [predicate],
            }
        );
    }

    /// <summary>
    /// Warns an administrator of a term that no statement ever had, since a typo would read as "nobody".
    /// </summary>
    public void WarnOfUnknownTerms()
    {
        var catalog = access.Catalog;
        var unknown = PolicyQuery
            .IrisOf(restriction)
            .Where(iri =>
                catalog.SecurityClasses.FindIri(iri) is null
                && access.Snapshot.Store.LastKnown.NewScope().Find(Term.Iri(iri)) == Vocabulary.None
            );
        foreach (var iri in access.Actor.IsAdmin ? unknown : [])
            access.Monitor.Warn($"{catalog.PrefixMap.Shorten(iri)} is found nowhere in the store. Check its spelling.");
    }

    /// <summary>The decision on a matching statement that the user sees, or else on one that they do not.</summary>
    public Decision Decide(Access theirs, DatasetEntry dataset)
    {
        var monitor = access.Monitor;
        var visible = theirs.Visible(dataset);
        Triple? example;
        if (!access.Actor.IsAdmin)
        {
            example = First(MatchesIn(visible.Statements(monitor)));
        }
        else
        {
            var all = Matches(dataset);
            if (!firstSeen.TryGetValue(visible.Key, out example) && visible != VisibleStatements.Nothing)
                firstSeen[visible.Key] = example = all.IsEmpty
                    ? null
                    : First(all.All().Where(visible.Statements(monitor).Contains));
            example ??= First(all.All());
        }

        if (example is not { } triple)
            return new Decision(
                theirs,
                Right.Read,
                dataset,
                theirs.Actor.IsEnabled ? DecisionReason.Absent : DecisionReason.Disabled
            );
        var terms = access.Snapshot.Terms;
        return new Decider(
            theirs,
            Right.Read,
            dataset,
            (terms.Decode(triple.S), terms.Decode(triple.P), terms.Decode(triple.O))
        ).Decide();
    }

    private Graph Matches(DatasetEntry dataset)
    {
        if (matches.TryGetValue(dataset.Id, out var known))
            return known;

        // As for a Deny, doubtful members count, so that no reader is missed.
        var rule = new RuleEntry(Effect.Deny, [Right.Read], restriction, IncludeInferred: false, [])
        {
            Id = 0,
            Name = $"{restriction}",
        };
        var coverage = new CoverageJudge(access, dataset).Of(rule).Coverage;
        return matches[dataset.Id] = coverage.Select(access.Snapshot.Full(dataset).Closure(access.Monitor).Statements);
    }

    private IEnumerable<Triple> MatchesIn(StatementSet seen)
    {
        var terms = access.Snapshot.NewScope();
        int Id(IReadOnlyList<string> iris) => iris is [var iri] ? terms.Intern(Term.Iri(iri)) : Vocabulary.None;

        var (type, predicate) = (Id(restriction.Class), Id(restriction.Property));
        var subjects =
            type == Vocabulary.None
                ? [Id(restriction.Instance)]
                : seen.Match(Vocabulary.None, Rdf.Type, type).Select(triple => triple.S);
        return subjects.SelectMany(subject => seen.Match(subject, predicate, Vocabulary.None));
    }

    private static Triple? First(IEnumerable<Triple> triples) => triples.Cast<Triple?>().FirstOrDefault();
}
