using MetaReasons.Authorization.Committing;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Notes;

/// <summary>Names states, which takes History.</summary>
internal sealed class VersionWriter(Writer writer)
{
    /// <summary>
    /// The number under which the state so far will be found later: the last update's, or this one's once it has
    /// changed anything.
    /// </summary>
    private long Present =>
        writer.State.UpdateNumber + (writer.Session.IsShared && writer.Session.Transaction.HasChanges ? 1 : 0);

    /// <param name="at">Null for the present, which inside a transaction is the state that it will commit.</param>
    public string New(string name, Moment? at)
    {
        writer.Actor.Require(Right.History, "Naming a version");
        name = Names.Checked(name, "version");
        if (Moment.IsNumberOrTime(name))
            throw Errors.Invalid(
                $"The version name '{name}' would be read as an update number or a time. Choose one such as 'v{name}'."
            );
        var update = at?.Resolve(writer.State) ?? Present;
        var version = new VersionEntry(update, writer.Actor.Id) { Id = writer.Catalog.NextId, Name = name };
        writer.Record(writer.Catalog.Put(version));
        return name;
    }

    public void Remove(string name)
    {
        writer.Actor.Require(Right.History, "Removing a version");
        var version = writer.Catalog.Versions.Get(name);
        var notes = NoteIndex.In<AnnotationEntry>(writer.Catalog, 0).Where(note => note.Version == version.Id);
        writer.Record(notes.Aggregate(writer.Catalog.Remove(version), (rest, note) => rest.Remove(note)));
    }
}
