using MetaReasons.Core.Data;
using MetaReasons.Core.State;

namespace MetaReasons.Core.History;

/// <summary>Names states, which takes History.</summary>
internal sealed class VersionEditor(Update update)
{
    /// <param name="at">Null for the present, which inside a transaction is the state that it will commit.</param>
    public string New(string name, Moment? at)
    {
        update.Actor.Require(Right.History, "Naming a version");
        name = Names.Checked(name, "version");
        if (Moment.IsNumberOrTime(name))
            throw Errors.Invalid($"The version name '{name}' would be read as an update number or a time. Choose one such as 'v{name}'.");
        update.Record(update.Catalog.Put(new VersionEntry(at?.Resolve(update.State) ?? update.Present, update.Actor.Id) { Id = update.Catalog.NextId, Name = name }));
        return name;
    }

    public void Remove(string name)
    {
        update.Actor.Require(Right.History, "Removing a version");
        var version = update.Catalog.Versions.Get(name);
        var notes = Notes.In<AnnotationEntry>(update.Catalog, 0).Where(note => note.Version == version.Id);
        update.Record(notes.Aggregate(update.Catalog.Remove(version), (rest, note) => rest.Remove(note)));
    }
}
