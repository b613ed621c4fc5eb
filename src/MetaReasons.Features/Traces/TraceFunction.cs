using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Provenance;

/// <summary>A CONSTRUCT that is applied to statements on their way, and recorded in their traces by name. It reads those statements and nothing else.</summary>
internal sealed record TraceFunction(string Name, SparqlQuery Query)
{
    /// <summary>The step in the trace of a copy of an inferred statement, before the traces of its premises.</summary>
    public const string Inferred = "inferred";

    /// <summary>A stored function, or one defined for this call. Nobody can pass their own query off under a stored name.</summary>
    public static TraceFunction Find(Access access, string name, string? construct)
    {
        var catalog = access.Catalog;
        var stored = access.Catalog.Of<FunctionEntry>().Find(name.Trim());
        if (construct is null)
        {
            return stored is not null
                ? new(stored.Name, PolicyQuery.Of(stored.Query).Query)
                : throw NamedEntries<FunctionEntry>.NotFound(name, access.Actor.IsAdmin ? catalog.Of<FunctionEntry>().Select(entry => entry.Name) : []);
        }
        var checkedName = CheckedName(name);
        var text = PolicyQuery.Store(construct, catalog, QueryForm.Construct, "a function");
        if (stored is not null && stored.Query != text)
            throw new MrException(ErrorId.MrAlreadyExists, $"The store has another function named '{stored.Name}'. Use it by name alone, or choose another name.");
        return new(stored?.Name ?? checkedName, PolicyQuery.Of(text).Query);
    }

    public static string CheckedName(string name) => Names.Listable(name, "function") is var trimmed && trimmed.Equals(Inferred, StringComparison.OrdinalIgnoreCase)
        ? throw Errors.Invalid($"The function name '{Inferred}' is kept for copies of inferred statements. Choose another.")
        : trimmed;

    /// <summary>The statements that it makes, with their terms in <paramref name="terms"/>.</summary>
    public Graph Apply(Graph input, TermSource terms, Engine.ProgressMonitor monitor)
    {
        var known = terms.Count;
        var scope = new TermScope(terms, terms.Count);
        var made = Query.Construct(new QueryContext(new Alone(input), scope, monitor)).ToList();
        var salt = System.Security.Cryptography.RandomNumberGenerator.GetHexString(16, lowercase: true);
        int Kept(int id) => id < known ? id : scope.IsBlank(id) ? terms.Intern(Term.Blank($"f{salt}_{id - known}")) : terms.Intern(scope.Key(id));
        return Graph.Of(made.Select(triple => new Triple(Kept(triple.S), Kept(triple.P), Kept(triple.O))));
    }

    private sealed record Alone(StatementSet Default) : IQueryDataset
    {
        public IEnumerable<int> GraphNames => [];

        public StatementSet? Named(int graphIri) => null;
    }
}
