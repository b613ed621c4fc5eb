using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Traces;

/// <summary>
/// A CONSTRUCT that is applied to statements on their way, and recorded in their traces by name. It reads those
/// statements and nothing else.
/// </summary>
internal sealed record TraceFunction(string Name, SparqlQuery Query)
{
    /// <summary>
    /// A stored function, or one defined for this call. Nobody can pass their own query off under a stored name.
    /// </summary>
    public static TraceFunction Find(UserView view, string name, string? construct)
    {
        var catalog = view.Catalog;
        var stored = view.Catalog.Of<FunctionEntry>().Find(name.Trim());
        if (construct is null)
        {
            if (stored is not null)
                return new(stored.Name, PolicyQuery.Of(stored.Query).Query);
            var knownNames = view.Actor.IsAdmin ? catalog.Of<FunctionEntry>().Select(entry => entry.Name) : [];
            throw NamedEntries<FunctionEntry>.NotFound(name, knownNames);
        }
        var checkedName = CheckedName(name);
        var text = PolicyQuery.Store(construct, catalog, QueryForm.Construct, "a function");
        if (stored is not null && stored.Query != text)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"The store has another function named '{stored.Name}'. Use it by name alone, or choose another name."
            );
        return new(stored?.Name ?? checkedName, PolicyQuery.Of(text).Query);
    }

    public static string CheckedName(string name)
    {
        var trimmed = Names.CheckedForList(name, "function");
        if (trimmed.Equals(StoredTrace.Inferred, StringComparison.OrdinalIgnoreCase))
            throw Errors.Invalid(
                $"The function name '{StoredTrace.Inferred}' is kept for copies of inferred statements. Choose another."
            );
        return trimmed;
    }

    /// <summary>The statements that it makes, with their terms in <paramref name="terms"/>.</summary>
    public Graph Apply(Graph input, TermSource terms, ProgressMonitor monitor)
    {
        var known = terms.Count;
        var scope = new TermScope(terms, terms.Count);
        var made = Query.Construct(new QueryContext(new SingleGraph(input), scope, monitor)).ToList();
        var salt = System.Security.Cryptography.RandomNumberGenerator.GetHexString(16, lowercase: true);
        int Kept(int id)
        {
            if (id < known)
                return id;
            return scope.IsBlank(id) ? terms.Intern(Term.Blank($"f{salt}_{id - known}")) : terms.Intern(scope.Key(id));
        }
        return Graph.Of(made.Select(triple => new Triple(Kept(triple.S), Kept(triple.P), Kept(triple.O))));
    }

    private sealed record SingleGraph(StatementSet Default) : IQueryDataset
    {
        public IEnumerable<int> GraphNames => [];

        public StatementSet? Named(int graphIri) => null;
    }
}
