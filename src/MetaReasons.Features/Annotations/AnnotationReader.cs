using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.History;

/// <summary>Lists annotations. One is readable only with what it annotates.</summary>
internal sealed class AnnotationReader(Access access)
{
    private readonly StatementMaker maker = new(access);



    public IEnumerable<Annotation> Get(AnnotationInput filter)
    {
        var reader = new TermReader(access.Catalog);
        var term = filter.TermWith(reader);
        var (s, p, o) = filter.IsOfStatement ? reader.Pattern(filter.Statement) : default;
        var property = filter.Property is null ? null : Term.Iri(reader.Iri(filter.Property));
        var value = filter.Value is null ? null : LiteralValues.FromClr(filter.Value);
        bool Is(Term? wanted, int id) => wanted is null || (id != Vocabulary.None && wanted.Equals(maker.Decode(id)));
        if (filter.Version is not null)
            access.Actor.Require(Right.History, "Reading a version's annotations");
        var version = filter.Version is null ? null : access.Catalog.Versions.Get(filter.Version);

        var candidates = filter.Dataset is { } name ? Notes.Readable<AnnotationEntry>(access, access.Dataset(name)) : Readable();
        return candidates
            .Where(entry => Is(property, entry.Property) && Is(value, entry.Value) && Is(term, entry.Term) && (version is null || version.Id == entry.Version))
            .Where(entry => !filter.IsOfStatement || (entry.Place is { } place && Is(s, place.S) && Is(p, place.P) && Is(o, place.O)))
            .Select(Describe);
    }

    public IEnumerable<AnnotationEntry> Readable() => Datasets.Append(access.Catalog.Meta).Select(dataset => dataset.Id).Append(0)
        .SelectMany(dataset => Notes.In<AnnotationEntry>(access.Catalog, dataset)).Where(IsReadable);

    public bool IsReadable(AnnotationEntry entry) =>
        entry.Place is not null ? Notes.IsReadable(access, entry)
        : entry.Version != 0 ? access.Actor.Has(Right.History) && access.Catalog.Versions.Has(entry.Version)
        : access.Actor.IsOwner || (Datasets.Any(dataset => Shows(dataset, entry)) && !IsDenied(entry.Term));

    private IReadOnlyList<DatasetEntry> Datasets => field ??= access.Datasets(null);

    /// <summary>Mentioning a term oneself does not show what others have noted about it.</summary>
    private bool Shows(DatasetEntry dataset, AnnotationEntry entry)
    {
        var sight = access.Visible(dataset);
        if (entry.User == access.Actor.Id || sight.IsWhole)
            return sight.Statements(access.Monitor).Mentions(entry.Term).Any();

        var mentions = Graph.Of(sight.Readable(access.Monitor).Mentions(entry.Term));
        var own = mentions.Intersect(access.OwnedInBase(dataset));
        return own.Count < mentions.Count || access.AssertedByOthers(dataset, own).All().Any(triple => access.IsGranted(dataset, triple));
    }

    /// <summary>True if a Deny covers the resource itself, or all that some dataset says about it.</summary>
    private bool IsDenied(int resource) => access.Actor.Index.HasDenies && access.Catalog.Datasets.Any(dataset =>
    {
        var covers = access.Policy(dataset).Denied.AllCovers.Where(cover => !cover.Rule.IsWhole).ToList();
        return covers.Exists(cover => cover.Coverage.CoversSubject(resource))
            || covers.Exists(cover => cover.Rule.Restriction.Query is not null && CoversAllAbout(cover, dataset, resource));
    });

    private bool CoversAllAbout(RuleCoverage cover, DatasetEntry dataset, int resource)
    {
        var about = access.Snapshot.Full(dataset).Base(access.Monitor).Match(resource, Vocabulary.None, Vocabulary.None).ToList();
        return about.Count > 0 && about.TrueForAll(cover.Coverage.Covers);
    }

    public Annotation Describe(AnnotationEntry entry)
    {
        var term = entry.Term == Vocabulary.None ? null : maker.Decode(entry.Term);
        return new Annotation(maker.Decode(entry.Property), maker.Decode(entry.Value), Notes.Author(access, entry.User))
        {
            Statement = entry.Place is { } place ? maker.Make(place.Statement, access.Catalog.Datasets[place.Dataset].Name, Origin.Asserted) : null,
            Resource = term?.Kind == TermKind.Literal ? null : term,
            Literal = term?.Kind == TermKind.Literal ? term : null,
            Version = access.Catalog.Versions.Find(entry.Version)?.Name,
            Prefixes = access.Catalog.PrefixMap,
        };
    }
}
