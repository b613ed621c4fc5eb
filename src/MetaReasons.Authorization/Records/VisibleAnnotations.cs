using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>The annotations that a user may read. One is readable only with what it annotates.</summary>
internal sealed class VisibleAnnotations(Access access)
{
    public IEnumerable<AnnotationEntry> All() =>
        Datasets
            .Append(access.Catalog.Meta)
            .Select(dataset => dataset.Id)
            .Append(0)
            .SelectMany(dataset => NoteIndex.In<AnnotationEntry>(access.Catalog, dataset))
            .Where(IsReadable);

    public bool IsReadable(AnnotationEntry entry)
    {
        if (entry.Place is not null)
            return new VisibleNotes(access).IsReadable(entry);
        if (entry.Version != 0)
            return access.Actor.Has(Right.History) && access.Catalog.Versions.Has(entry.Version);
        return access.Actor.IsOwner || (Datasets.Any(dataset => Shows(dataset, entry)) && !IsDenied(entry.Term));
    }

    private IReadOnlyList<DatasetEntry> Datasets => field ??= access.Datasets(null);

    /// <summary>Mentioning a term oneself does not show what others have noted about it.</summary>
    private bool Shows(DatasetEntry dataset, AnnotationEntry entry)
    {
        var visible = access.Visible(dataset);
        if (entry.User == access.Actor.Id || visible.IsWhole)
            return visible.Statements(access.Monitor).Mentions(entry.Term).Any();

        var mentions = Graph.Of(visible.Readable(access.Monitor).Mentions(entry.Term));
        var own = mentions.Intersect(access.OwnedInBase(dataset));
        return own.Count < mentions.Count
            || access.AssertedByOthers(dataset, own).All().Any(triple => access.IsGranted(dataset, triple));
    }

    /// <summary>True if a Deny covers the resource itself, or all that some dataset says about it.</summary>
    public bool IsDenied(int resource) =>
        access.Actor.Index.HasDenies
        && access.Catalog.Datasets.Any(dataset =>
        {
            var covers = access.Policy(dataset).Denied.AllCovers.Where(cover => !cover.Rule.IsWhole).ToList();
            return covers.Exists(cover => cover.Coverage.CoversSubject(resource))
                || covers.Exists(cover =>
                    cover.Rule.Restriction.Query is not null && CoversAllAbout(cover, dataset, resource)
                );
        });

    private bool CoversAllAbout(RuleCoverage cover, DatasetEntry dataset, int resource)
    {
        var about = access
            .Snapshot.Full(dataset)
            .Base(access.Monitor)
            .Match(resource, Vocabulary.None, Vocabulary.None)
            .ToList();
        return about.Count > 0 && about.TrueForAll(cover.Coverage.Covers);
    }
}
