using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Notes;

/// <summary>
/// Locks statements, which takes the right to remove them. Whoever made a lock can lift it, and so can an
/// administrator.
/// </summary>
internal sealed class LockWriter(Writer writer)
{
    /// <param name="statement">The triple as messages show it.</param>
    public void Lock(DatasetEntry dataset, Triple triple, Statement statement)
    {
        if (!NoteRights.MayWrite(writer.Access, Right.Remove, dataset, Graph.Of([triple])))
            throw Errors.Denied(
                $"The user '{writer.Actor.Name}' may not lock '{statement}', "
                    + "which takes the right to remove it. Ask an administrator."
            );
        // Owning a statement gives no power over the assertions of others. Where those are hidden, a refusal would tell
        // of them.
        var access = writer.Access;
        var graph = Graph.Of([triple]);
        var isPersonal =
            !NoteRights.IsAllowedByRule(access, Right.Remove, dataset, graph) && IsAssertedByOthers(dataset, triple);
        if (isPersonal && access.IsGranted(dataset, triple))
            throw Errors.Denied(
                $"The user '{writer.Actor.Name}' may not lock '{statement}', since others assert it too. "
                    + "Ask an administrator."
            );

        var (held, exists) = NoteNames.Lookup(
            access,
            new LockEntry(Place.Of(dataset, triple), writer.Actor.Id)
            {
                Id = 0,
                Name = "",
                IsPersonal = isPersonal,
            }
        );
        if (!exists)
        {
            if (isPersonal)
                held = held with { Name = NoteIndex.PrivateName(NoteIndex.NameOf(held), held.User) };
            writer.Record(writer.Catalog.Put(held));
            return;
        }
        if (held.User != writer.Actor.Id)
            throw new MrException(
                ErrorId.MrLocked,
                $"Another user has locked '{statement}' already. They or an administrator can unlock it."
            );
    }

    /// <param name="statement">The triple as messages show it.</param>
    public void Unlock(DatasetEntry dataset, Triple triple, Statement statement)
    {
        var name = $"{Place.Of(dataset, triple)}";
        var known = writer
            .State.ContentOf(dataset)
            .Owners.Select(owner => NoteIndex.PrivateName(name, owner))
            .Prepend(name)
            .Select(writer.Catalog.Of<LockEntry>().Find)
            .OfType<LockEntry>()
            .Where(held => writer.Actor.IsAdmin || new VisibleNotes(writer.Access).IsReadable(held))
            .ToList();

        var lifted = known.FindAll(held => writer.Actor.IsAdmin || held.User == writer.Actor.Id);
        if (
            !writer.Actor.IsAdmin
            && lifted.Count == 0
            && (known.Count > 0 || !NoteRights.MayWrite(writer.Access, Right.Remove, dataset, Graph.Of([triple])))
        )
            throw Errors.Denied(
                $"The user '{writer.Actor.Name}' has not locked '{statement}'. Ask whoever has, or an administrator."
            );
        writer.Record(writer.Catalog.Remove(lifted));
    }

    private bool IsAssertedByOthers(DatasetEntry dataset, Triple triple) =>
        writer
            .State.ContentOf(dataset)
            .Load(writer.Monitor)
            .Groups.Any(each => each.Key.Owner != writer.Actor.Id && each.Value.Contains(triple));
}
