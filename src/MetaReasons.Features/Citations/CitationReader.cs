using System.Collections.Immutable;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.History;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Citations;

/// <summary>
/// Resolves citations. An id cannot be guessed, so whoever has one needs no History; their Read rules apply as to any
/// past state.
/// </summary>
internal sealed class CitationReader(Access access)
{
    private NamedEntries<CitationEntry> Citations => access.Catalog.Of<CitationEntry>();

    public static IEnumerable<Triple> Run(
        string query,
        Access access,
        IReadOnlyList<DatasetEntry> datasets,
        TermSource scope
    ) =>
        SparqlQuery
            .Parse(query, PrefixMap.Empty.Namespaces)
            .Construct(
                new QueryContext(TrackingGraphs.Beside(new UserView(access), datasets, scope), scope, access.Monitor)
            );

    /// <summary>
    /// One's own citations; for the store's owner, all. A hash would let anyone else test guesses at hidden statements.
    /// </summary>
    public IEnumerable<Citation> Get(IReadOnlyList<NameFilter>? ids = null)
    {
        bool Knows(CitationEntry entry) => access.Actor.IsOwner || entry.User == access.Actor.Id;
        string? NameOf(int dataset) =>
            (access.Catalog.Datasets.Find(dataset) ?? access.Snapshot.Store.History.LastEntry(dataset))?.Name;
        return NameFilter
            .Select(ids, Citations.Where(Knows), id =>
                Citations.Find(id.Trim()) is { } found && Knows(found) ? found : null
            )
            .OrderBy(entry => entry.Id)
            .Select(entry => new Citation(
                entry.Name,
                entry.Hash,
                [.. entry.Contributors],
                [.. entry.Datasets.Select(NameOf).OfType<string>()],
                entry.Query,
                entry.Update,
                entry.Count
            )
            {
                Store = Path.GetFileName(access.Snapshot.Store.Path) ?? "(in memory)",
                Time = access.Snapshot.Store.History.TimeOf(entry.Update),
            });
    }

    public IEnumerable<Statement> Resolve(string id)
    {
        var entry = Citations.Find(id.Trim())
            ?? throw new MrException(
                ErrorId.MrNotFound,
                $"There is no citation '{id}'. Check the id; it may have been removed with the history that it needed."
            );
        var then = TimeTravel.To(access, entry.Update);
        List<DatasetEntry> datasets =
        [
            .. entry.Datasets.Select(then.Catalog.Datasets.Find).OfType<DatasetEntry>().Where(then.Knows),
        ];
        var frozen = entry.IsFrozen
            ? access.Snapshot.Contents.GetValueOrDefault(entry.Id, Content.Empty).Load(access.Monitor).All
            : null;
        var maker = new StatementMaker(access);
        if (entry.Query is not { } query)
        {
            return from dataset in datasets
                let asserted = then.Visible(dataset).Asserted(access.Monitor)
                from triple in (frozen?.Intersect(asserted) ?? asserted).All()
                select maker.Make(triple, dataset.Name, Origin.Asserted);
        }
        var cited = access.Actor.IsOwner ? frozen! : Readable(frozen!, query, then, datasets);
        return cited.All().Select(triple => maker.Make(triple));
    }

    /// <summary>
    /// The cited statements that the reader can see, or that the query gives them too; a blank node that it made stands
    /// for any.
    /// </summary>
    public Graph Readable(Graph cited, string query, Access then, List<DatasetEntry> datasets)
    {
        var scope = access.Snapshot.NewScope();
        var visible = UnionSet.Of(then.Visible(datasets).Select(seen => seen.Visible.Statements(access.Monitor)));
        var again = Graph.Of(Run(query, then, datasets, scope));
        var hashes = BlankNodes
            .Structures(again, scope, access.Monitor)
            .Select(structure => structure.Hash)
            .ToHashSet();
        var remade = BlankNodes
            .Structures(cited, scope, access.Monitor)
            .Where(structure => hashes.Contains(structure.Hash))
            .SelectMany(structure => structure.Statements);
        return cited.Where(triple => visible.Contains(triple) || again.Contains(triple)).Union(Graph.Of(remade));
    }
}
