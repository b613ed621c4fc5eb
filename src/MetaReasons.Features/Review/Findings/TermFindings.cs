using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Findings;

/// <summary>
/// Finds the IRIs that a rule, security class or policy names, and that nothing else in today's store has.
/// </summary>
internal sealed class TermFindings(Access everything)
{
    private readonly TermScope terms = everything.Snapshot.NewScope();

    private StatementSet Data =>
        field ??= UnionSet.Of(
            everything.Catalog.Datasets.Select(dataset =>
                everything.Snapshot.Full(dataset).Asserted(everything.Monitor)
            )
        );

    public IEnumerable<Finding> Unknown()
    {
        var catalog = everything.Catalog;
        List<(Entry Entry, string Iri)> named =
        [
            .. catalog
                .Rules.Concat<Entry>(catalog.SecurityClasses)
                .Concat(catalog.Policies)
                .SelectMany(entry => IrisOf(entry).Distinct(), (entry, iri) => (entry, iri)),
        ];
        var uses = named.ToLookup(use => use.Iri, use => use.Entry);
        var theories = catalog.Metatheories.SelectMany(theory => theory.Statements).ToHashSet();

        bool IsInStore(int id) =>
            Vocabulary.IsBuiltIn(id) || theories.Contains(id) || Data.Mentions(id).Any() || IsConcluded(id);

        // What one policy names and anything else names too is taken to be meant.
        bool IsKnown(string iri) =>
            iri == PolicyQuery.CurrentUser
            || catalog.HasResource(iri)
            || catalog.SecurityClasses.FindIri(iri) is not null
            || IsInStore(terms.Intern(Term.Iri(iri)))
            || (uses[iri].Any(entry => entry is PolicyEntry) && uses[iri].Count() > 1);
        var unknown = uses.Select(use => use.Key).Where(iri => !IsKnown(iri)).ToHashSet();
        var known = new Lazy<List<string>>(() =>
            [
                .. new StatementReader(new UserView(everything)).Iris(),
                .. theories.Where(terms.IsIri).Select(id => terms.Decode(id).Value),
            ]
        );
        return named.Where(use => unknown.Contains(use.Iri)).Select(use => Describe(use.Entry, use.Iri, known.Value));
    }

    private Finding Describe(Entry entry, string iri, List<string> known)
    {
        var prefixes = everything.Catalog.PrefixMap;
        var advice = UnknownTerms.Nearest(iri, known) is { } near
            ? $"Did you mean {prefixes.Shorten(near)}?"
            : "Check its spelling.";
        return new Finding(
            FindingKind.UnknownTerm,
            entry is RuleEntry { Effect: Effect.Deny } ? Severity.High : Severity.Medium,
            $"The {EntryKind.Of(entry).Noun} '{entry.Name}' names {prefixes.Shorten(iri)}, "
                + $"which is found nowhere else in the store. {advice}",
            [iri]
        )
        {
            Rule = entry.Name,
        };
    }

    /// <summary>
    /// True for a class or property that the meta level gives to something, or that a role is the active form of.
    /// </summary>
    private bool IsConcluded(int id)
    {
        var meta = everything.Snapshot.Meta;
        var monitor = everything.Monitor;
        var statements = meta.Closure(monitor).Statements;
        return statements
                .Match(Vocabulary.None, Rdf.Type, id)
                .Concat(statements.Match(Vocabulary.None, id, Vocabulary.None))
                .Any() || meta.Facts.Roles.Mentions(id).Any();
    }

    public IEnumerable<string> IrisOf(Entry entry) =>
        entry switch
        {
            RuleEntry rule => PolicyQuery
                .IrisOf(rule.Restriction)
                .Concat(
                    rule.DatasetQuery is { } scope
                        ? AtomVocabulary.Without(PolicyQuery.Of(scope).Query.Iris, everything.Catalog)
                        : []
                ),
            SecurityClassEntry type => PolicyQuery.Of(type.Query).Query.Iris,
            PolicyEntry { Construct: { } query } => PolicyQuery.Of(query).Query.Iris,
            _ => ((PolicyEntry)entry).Statements.Where(terms.IsIri).Select(id => terms.Decode(id).Value),
        };
}
