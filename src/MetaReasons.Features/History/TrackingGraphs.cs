using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Provenance;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.History;

/// <summary>The graphs mr:annotations and mr:history, made on demand from what the user may read.</summary>
internal sealed class TrackingGraphs(UserView view, TermSource terms)
{
    private readonly KcsGraph graph = new(terms);

    /// <summary>A user's view as a SPARQL dataset that has these graphs too, and mr:provenance.</summary>
    public static VisibleGraphs Beside(
        UserView view,
        IReadOnlyList<DatasetEntry>? chosen,
        TermSource terms,
        IReadOnlyList<DatasetEntry>? defaultGraph = null
    ) => new(view, chosen, terms, defaultGraph) { OtherGraphs = iri => Find(iri, view, terms) };

    private static Graph? Find(string iri, UserView view, TermSource terms) =>
        iri switch
        {
            BuiltInNames.AnnotationsGraph => new TrackingGraphs(view, terms).WithAnnotations().Build(),
            BuiltInNames.HistoryGraph when view.Actor.Has(Right.History) => new TrackingGraphs(view, terms)
                .WithHistory()
                .Build(),
            AtomVocabulary.Graph => view.Provenance.Graph(terms),
            _ => null,
        };

    public Graph Build() => graph.Build();

    public TrackingGraphs WithAnnotations()
    {
        foreach (var entry in view.Notes.Annotations.All())
            graph.Add(new Triple(Target(entry), entry.Property, entry.Value));
        foreach (var triple in view.KnownDatasets().SelectMany(view.Strata.Reified))
            graph.Add(triple);
        return this;
    }

    public TrackingGraphs WithHistory()
    {
        var history = new HistoryReader(view);
        AddUpdates(history);
        AddVersions();
        AddLives(history);
        return this;
    }

    public TrackingGraphs WithSecurity()
    {
        view.Actor.Require(Right.Admin, "Exporting security information");
        new SecurityGraph(view.WithCatalogOfItsTime.Catalog, graph).Write();
        return this;
    }

    private void AddUpdates(HistoryReader history)
    {
        foreach (var update in history.Updates(new Moment(0), new Moment(view.UpdateNumber)))
        {
            var node = Update(update.Id);
            graph.Value(node, MetaTerms.Core + "number", update.Id);
            graph.Value(node, "madeOn", update.Time);
            graph.Value(node, Rdfs.Namespace + "comment", update.Comment);
            if (update.User is { } author)
                graph.Link(node, "madeBy", User(author));
        }
    }

    private void AddVersions()
    {
        foreach (var version in view.Catalog.Versions)
        {
            graph.Link(Version(version), "stateLabeled", Update(version.Update));
            if (view.Notes.Author(version.User) is { } author)
                graph.Link(Version(version), "labeledBy", User(author));
        }
    }

    private void AddLives(HistoryReader history)
    {
        var count = 0;
        foreach (var (dataset, life) in history.Rows(null, new()))
        {
            var node = graph.Reify(graph.Node("StatementMetaInfo", "life", ++count), life.Statement, dataset.Iri);
            graph.Link(node, "bornAt", Update(life.Born));
            if (life.Died is { } died)
                graph.Link(node, "diedAt", Update(died));
            else if (view.Notes.Locker(dataset, life.Statement) is { } locker)
                graph.Link(node, "lockedBy", User(locker));
        }
    }

    private int Update(long number) => graph.Node("Update", "update", number);

    private int User(string name)
    {
        var node = view.Catalog.Users.Find(name) is { } user
            ? graph.Typed(graph.Name(user.Iri), "User")
            : graph.Node("User", "user", name);
        graph.Value(node, "userID", name);
        return node;
    }

    private int Version(VersionEntry version)
    {
        var node = graph.Node("Version", "version", version.Name);
        graph.Value(node, "versionName", version.Name);
        return node;
    }

    /// <summary>
    /// The node that an annotation is on. A literal cannot be a subject, so a resource stands for it.
    /// </summary>
    private int Target(AnnotationEntry entry)
    {
        if (entry.Place is { } place)
            return graph.Reify(
                graph.Node("StatementMetaInfo", "statement", Key(place.Dataset, place.S, place.P, place.O)),
                place.Statement,
                view.Catalog.Datasets[place.Dataset].Iri
            );
        if (entry.Version != 0)
            return Version(view.Catalog.Versions[entry.Version]);
        if (!terms.IsLiteral(entry.Term))
            return entry.Term;
        var node = graph.Node("MetaInfoClass", "literal", Key(entry.Term));
        graph.Add(new Triple(node, Rdf.Value, entry.Term));
        return node;
    }

    /// <summary>A key for a node's IRI. Term ids tell how much was loaded before, so they are hashed.</summary>
    private string Key(params int[] ids) =>
        view.HashedBlankNode(System.Runtime.InteropServices.MemoryMarshal.AsBytes(ids.AsSpan())).Value[3..];
}
