using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Committing;

/// <summary>Names a new note so that its writer cannot tell whether a hidden one has the same contents.</summary>
internal static class NoteNames
{
    /// <summary>
    /// The note with the contents of <paramref name="wanted"/> that the user may know of, or else
    /// <paramref name="wanted"/> under a name that is free.
    /// </summary>
    /// <param name="isReadable">
    /// Tells whether the user may know of another's note; by default, if they may read it.
    /// </param>
    public static (T Note, bool Exists) Lookup<T>(Access access, T wanted, Func<T, bool>? isReadable = null)
        where T : NoteEntry
    {
        var table = access.Catalog.Of<T>();
        var sharedName = NoteIndex.NameOf(wanted);
        var ownName = NoteIndex.PrivateName(sharedName, wanted.User);
        if (table.Find(ownName) is { } own)
            return (own, true);

        isReadable ??= new VisibleNotes(access).IsReadable;
        var shared = table.Find(sharedName);
        if (shared is not null && (shared.User == access.Actor.Id || isReadable(shared)))
            return (shared, true);

        var named = (NoteEntry)wanted with { Id = access.Catalog.NextId, Name = shared is null ? sharedName : ownName };
        return ((T)named, false);
    }
}
