using MetaReasons.Core.Meta;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.History;

/// <summary>The graphs mr:annotations and mr:history, made on demand from what the user may read.</summary>
internal sealed class TrackingGraphs(Access access, TermSource terms)
{
    public const string Annotations = MetaTerms.Core + "annotations";
    public const string History = MetaTerms.Core + "history";

    private readonly KcsGraph graph = new(terms);

    public static StatementSet? Find(string iri, Access access, TermSource terms) => iri switch
    {
        Annotations => new TrackingGraphs(access, terms).WithAnnotations().Build(),
        History when access.Actor.Has(Right.History) => new TrackingGraphs(access, terms).WithHistory().Build(),
        _ => null,
    };

    public Graph Build() => graph.Build();

    public TrackingGraphs WithAnnotations()
    {
        foreach (var entry in new AnnotationReader(access).Readable())
            graph.Add(new Triple(Target(entry), entry.Property, entry.Value));
        foreach (var triple in access.Datasets(null).SelectMany(dataset => Stratification.Reified(access, dataset)))
            graph.Add(triple);
        return this;
    }

    public TrackingGraphs WithHistory()
    {
        var history = new HistoryReader(access);
        foreach (var update in history.Updates(new Moment(0), new Moment(access.Snapshot.UpdateNumber)))
        {
            var node = Update(update.Id);
            graph.Value(node, MetaTerms.Core + "number", update.Id);
            graph.Value(node, "madeOn", update.Time);
            graph.Value(node, Rdfs.Namespace + "comment", update.Comment);
            if (update.User is { } author)
                graph.Link(node, "madeBy", User(author));
        }
        foreach (var version in access.Catalog.Versions)
        {
            graph.Link(Version(version), "stateLabeled", Update(version.Update));
            if (Notes.Author(access, version.User) is { } author)
                graph.Link(Version(version), "labeledBy", User(author));
        }
        var count = 0;
        foreach (var (dataset, life) in history.Rows(null, new()))
        {
            var node = graph.Reify(graph.Node("StatementMetaInfo", "life", ++count), life.Statement, dataset.Iri);
            graph.Link(node, "bornAt", Update(life.Born));
            if (life.Died is { } died)
                graph.Link(node, "diedAt", Update(died));
            else if (access.Catalog.Of<LockEntry>().Find($"{Place.Of(dataset, life.Statement)}") is { } held && Notes.Author(access, held.User) is { } locker)
                graph.Link(node, "lockedBy", User(locker));
        }
        return this;
    }

    public TrackingGraphs WithSecurity()
    {
        access.Actor.Require(Right.Admin, "Exporting security information");
        new SecurityGraph(access.AsItWas?.Catalog ?? access.Catalog, graph).Write();
        return this;
    }

    private int Update(long number) => graph.Node("Update", "update", number);

    private int User(string name)
    {
        var node = access.Catalog.Users.Find(name) is { } user ? graph.Typed(graph.Name(user.Iri), "User") : graph.Node("User", "user", name);
        graph.Value(node, "userID", name);
        return node;
    }

    private int Version(VersionEntry version)
    {
        var node = graph.Node("Version", "version", version.Name);
        graph.Value(node, "versionName", version.Name);
        return node;
    }

    /// <summary>A literal cannot be a subject, so a resource stands for it.</summary>
    private int Target(AnnotationEntry entry)
    {
        if (entry.Place is { } place)
            return graph.Reify(graph.Node("StatementMetaInfo", "statement", Key(place.Dataset, place.S, place.P, place.O)), place.Statement, access.Catalog.Datasets[place.Dataset].Iri);
        if (entry.Version != 0)
            return Version(access.Catalog.Versions[entry.Version]);
        if (!terms.IsLiteral(entry.Term))
            return entry.Term;
        var node = graph.Node("MetaInfoClass", "literal", Key(entry.Term));
        graph.Add(new Triple(node, Rdf.Value, entry.Term));
        return node;
    }

    /// <summary>Term ids tell how much was loaded before, so they are hashed.</summary>
    private string Key(params int[] ids) => access.Snapshot.Store.Terms.Disguise(System.Runtime.InteropServices.MemoryMarshal.AsBytes(ids.AsSpan())).Value[3..];
}
