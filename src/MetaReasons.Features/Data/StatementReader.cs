using MetaReasons.Core.Provenance;
using MetaReasons.Core.Security;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Engine.Traces;

namespace MetaReasons.Core.Data;

/// <summary>Lists the statements that the user can see.</summary>
internal sealed class StatementReader(Access access)
{
    /// <summary>Does any reasoning that is due at once, and then streams the matches.</summary>
    /// <param name="origins">Null for all.</param>
    /// <param name="trace">A pattern that one of a statement's traces must match.</param>
    public IEnumerable<Statement> Get(IReadOnlyList<NameFilter>? datasets, StatementInput filter, IReadOnlyCollection<Origin>? origins = null, string? trace = null)
    {
        var hasTrace = trace is null ? null : new TraceReader(access).Matching(TracePattern.Parse(trace));
        var pattern = new TermReader(access.Catalog).Pattern(filter);
        var terms = access.Snapshot.NewScope();
        int Id(Term? term) => term is null ? Vocabulary.None : terms.Intern(term);
        var s = Id(pattern.Subject);
        var p = Id(pattern.Predicate);
        var o = Id(pattern.Object);

        var sets = InParallel.Map(access.Datasets(datasets), dataset =>
        {
            var sight = access.Visible(dataset);
            return (Dataset: dataset, Sight: sight, Statements: sight.Holding(origins, access.Monitor));
        });
        var maker = new StatementMaker(access);
        return from set in sets
               from triple in new AnySpellingSet(set.Statements, terms).Match(s, p, o)
               let origin = set.Sight.OriginOf(triple, access.Monitor)
               where origins?.Contains(origin) != false && hasTrace?.Invoke(set.Dataset, triple) != false
               select maker.Make(set.Dataset, triple, origin);
    }

    /// <summary>Each IRI that stands in an asserted statement that the user may read.</summary>
    public IEnumerable<string> Iris()
    {
        var terms = access.Snapshot.Terms;
        return access.Datasets(null)
            .SelectMany(dataset => access.Visible(dataset).Base(access.Monitor).All())
            .SelectMany(triple => new[] { triple.S, triple.P, triple.O })
            .Distinct()
            .Where(terms.IsIri)
            .Select(id => terms.Decode(id).Value);
    }
}
