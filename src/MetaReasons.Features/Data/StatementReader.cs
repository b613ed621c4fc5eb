using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Engine.Traces;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>Lists the statements that the user can see.</summary>
internal sealed class StatementReader(UserView view)
{
    /// <summary>Does any reasoning that is due at once, and then streams the matches.</summary>
    /// <param name="origins">Null for all.</param>
    /// <param name="trace">A pattern that one of a statement's traces must match.</param>
    public IEnumerable<Statement> Get(
        IReadOnlyList<NameFilter>? datasets,
        StatementInput filter,
        IReadOnlyCollection<Origin>? origins = null,
        string? trace = null
    )
    {
        var hasTrace = trace is null ? null : view.NewTraceReader().Matching(TracePattern.Parse(trace));
        var pattern = new TermReader(view.Catalog).Pattern(filter);
        var terms = view.NewScope();
        int Id(Term? term) => term is null ? Vocabulary.None : terms.Intern(term);
        var s = Id(pattern.Subject);
        var p = Id(pattern.Predicate);
        var o = Id(pattern.Object);

        var sets = InParallel.Map(view.KnownDatasets(datasets), dataset =>
        {
            var visible = view.Visible(dataset);
            return (Dataset: dataset, Visible: visible, Statements: visible.Holding(origins, view.Monitor));
        });
        var maker = view.NewStatementMaker();
        return from set in sets
            from triple in new AnySpellingSet(set.Statements, terms).Match(s, p, o)
            let origin = set.Visible.OriginOf(triple, view.Monitor)
            where origins?.Contains(origin) != false && hasTrace?.Invoke(set.Dataset, triple) != false
            select maker.Make(set.Dataset, triple, origin);
    }

    /// <summary>Each IRI that stands in an asserted statement that the user may read.</summary>
    public IEnumerable<string> Iris()
    {
        var terms = view.Terms;
        return view.KnownDatasets()
            .SelectMany(dataset => view.Visible(dataset).Base(view.Monitor).All())
            .SelectMany(triple => new[] { triple.S, triple.P, triple.O })
            .Distinct()
            .Where(terms.IsIri)
            .Select(id => terms.Decode(id).Value);
    }
}
