using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Notes;

/// <summary>
/// Adds and removes annotations. That takes Add or Remove over the statement, or over some readable statement that
/// holds the resource or literal; for a version it takes History. Anyone may remove what they added. Removing another's
/// takes a rule, and for a resource one over a statement that others assert about it.
/// </summary>
internal sealed class AnnotationWriter(Writer writer)
{
    /// <summary>
    /// Makes the user's annotations on statements follow a file. Returns how many of the new ones they may not add.
    /// </summary>
    public int Follow(IEnumerable<AnnotationEntry> gone, IEnumerable<AnnotationEntry> wanted)
    {
        foreach (var own in gone.Select(Find).Where(found => found?.User == writer.Actor.Id).ToList())
            writer.Record(writer.Catalog.Remove(own!));

        var byRight = wanted.ToLookup(entry => MayWrite(entry, Right.Add));
        foreach (var entry in byRight[true])
            Put(entry);
        return byRight[false].Count();
    }

    public AnnotationEntry Add(AnnotationEntry wanted)
    {
        if (wanted.Version != 0)
            writer.Actor.Require(Right.History, "Annotating a version");
        Require(MayWrite(wanted, Right.Add));
        return Put(wanted);
    }

    private AnnotationEntry Put(AnnotationEntry wanted)
    {
        wanted = wanted with { User = writer.Actor.Id };
        var (entry, exists) = NoteNames.Lookup(writer.Access, wanted, new VisibleAnnotations(writer.Access).IsReadable);
        if (!exists)
            writer.Record(writer.Catalog.Put(entry));
        return entry;
    }

    public AnnotationEntry Remove(AnnotationEntry wanted)
    {
        if (wanted.Version != 0)
            writer.Actor.Require(Right.History, "Annotating a version");
        var found = Find(wanted);
        Require(
            found is null ? MayWrite(wanted, Right.Remove) : found.User == writer.Actor.Id || MayRemoveOthers(found)
        );
        if (found is null)
            throw new MrException(
                ErrorId.MrNotFound,
                "There is no such annotation. Run Get-MrAnnotation to list them."
            );
        writer.Record(writer.Catalog.Remove(found));
        return found;
    }

    /// <summary>The user's own annotation with these contents, or else any that they may read.</summary>
    private AnnotationEntry? Find(AnnotationEntry wanted)
    {
        var visible = new VisibleAnnotations(writer.Access);
        var (entry, exists) = NoteNames.Lookup(writer.Access, wanted, visible.IsReadable);
        if (exists)
            return entry;
        var name = NoteIndex.NameOf(wanted);
        return NoteIndex
            .In<AnnotationEntry>(writer.Catalog, wanted.Place?.Dataset ?? 0)
            .FirstOrDefault(other => NoteIndex.NameOf(other) == name && visible.IsReadable(other));
    }

    private bool MayWrite(AnnotationEntry entry, Right right) =>
        entry.Version != 0
        || writer.Actor.IsOwner
        || Targets(entry).Any(target => NoteRights.MayWrite(writer.Access, right, target.Dataset, target.Statements));

    private bool MayRemoveOthers(AnnotationEntry entry)
    {
        if (entry.Version != 0 || writer.Actor.IsOwner)
            return true;
        return Targets(entry).Any(target => MayRemoveOthers(entry, target.Dataset, target.Statements));
    }

    private bool MayRemoveOthers(AnnotationEntry entry, DatasetEntry dataset, Graph statements)
    {
        if (entry.Place is null)
        {
            var about = statements.Where(triple => triple.S == entry.Term || writer.State.Terms.IsLiteral(entry.Term));
            statements = writer.Access.AssertedByOthers(dataset, about);
        }
        return NoteRights.IsAllowedByRule(writer.Access, Right.Remove, dataset, statements);
    }

    /// <summary>The annotated statement, or the readable statements that hold the annotated term.</summary>
    private IEnumerable<(DatasetEntry Dataset, Graph Statements)> Targets(AnnotationEntry entry)
    {
        if (entry.Place is { } place)
            return [(writer.Catalog.Datasets[place.Dataset], Graph.Of([place.Statement]))];
        return from dataset in writer.Access.Datasets(null)
            let readable = writer.Access.Visible(dataset).Asserted(writer.Monitor)
            select (dataset, Graph.Of(readable.Mentions(entry.Term)));
    }

    private void Require(bool allowed)
    {
        if (!allowed)
            throw Errors.Denied(
                $"The user '{writer.Actor.Name}' may not change the annotations of this. Ask an administrator."
            );
    }
}
