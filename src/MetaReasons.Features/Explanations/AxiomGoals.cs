using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Explanations;

/// <summary>Finds the statements by which a closure says what an axiom says.</summary>
internal static class AxiomGoals
{
    /// <summary>
    /// The statements that say the axiom, or null if the closure does not say it. The rules make no class expression,
    /// so those of the axiom must be among those of the data.
    /// </summary>
    public static Triple[]? Of(OwlAxiom axiom, VisibleStatements visible, TermSource terms, ProgressMonitor monitor)
    {
        if (visible.IsEmpty(monitor))
            return null;

        // The blank nodes of the axiom match anything. No label that a user can write has a space.
        const string Stem = "any ";
        static bool IsWildcard(Term term) =>
            term.Kind == TermKind.Blank && term.Value.StartsWith("_:" + Stem, StringComparison.Ordinal);
        int Id(Term term) => IsWildcard(term) ? Vocabulary.None : terms.Find(term);

        var mapped = RdfMapping.Of(axiom, Stem);
        Term[] used = [.. mapped.SelectMany(each => (Term[])[each.S, each.P, each.O])];
        Triple[] patterns = [.. mapped.Select(each => new Triple(Id(each.S), Id(each.P), Id(each.O)))];
        if (used.Any(term => !IsWildcard(term) && Id(term) == Vocabulary.None))
            return null;
        if (!used.Any(IsWildcard))
            return patterns.All(pattern => Matches(pattern, visible, monitor).Any()) ? patterns : null;
        var reader = new AxiomReader(visible.Readable(monitor), terms);
        return patterns
            .Distinct()
            .Where(pattern => pattern.P is not (Rdf.First or Rdf.Rest))
            .SelectMany(pattern => Matches(pattern, visible, monitor))
            .Where(triple => reader.Axiom(triple) == axiom)
            .Select(triple => new[] { triple })
            .FirstOrDefault();
    }

    /// <summary>Listings leave out some of what the rules derive, such as membership of anonymous classes.</summary>
    private static IEnumerable<Triple> Matches(Triple pattern, VisibleStatements visible, ProgressMonitor monitor)
    {
        static int Given(int asked, int found) => asked == Vocabulary.None ? found : asked;
        var closure = visible.ClosureWithDenied(monitor);
        var (s, p, o) = closure.Equality.Representative(pattern);
        return visible
            .Statements(monitor)
            .Match(pattern.S, pattern.P, pattern.O)
            .Concat(
                closure
                    .Facts.Match(s, p, o)
                    .Select(fact => new Triple(
                        Given(pattern.S, fact.S),
                        Given(pattern.P, fact.P),
                        Given(pattern.O, fact.O)
                    ))
                    .Where(fact => !visible.Hides(fact))
            );
    }
}
