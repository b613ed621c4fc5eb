using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.History;

/// <summary>Locks statements, which takes the right to remove them. Whoever made a lock can lift it, and so can an administrator.</summary>
internal sealed class Locks(Update update)
{
    public static IEnumerable<LockedStatement> List(Access access, IReadOnlyList<NameFilter>? datasets) =>
        from dataset in access.Datasets(datasets)
        let maker = new StatementMaker(access)
        from entry in Notes.Readable<LockEntry>(access, dataset)
        select new LockedStatement(maker.Make(entry.Place!.Statement, dataset.Name, Origin.Asserted), Notes.Author(access, entry.User));

    public Statement Lock(string datasetName, StatementInput input)
    {
        var (dataset, triple, statement) = Notes.Find(update.Access, datasetName, input);
        if (!Notes.MayWrite(update.Access, Right.Remove, dataset, Graph.Of([triple])))
            throw Errors.Denied($"The user '{update.Actor.Name}' may not lock '{statement}', which takes the right to remove it. Ask an administrator.");
        var place = Place.Of(dataset, triple);
        if (update.Catalog.Of<LockEntry>().Find($"{place}") is not { } held)
            update.Record(update.Catalog.Put(new LockEntry(place, update.Actor.Id) { Id = update.Catalog.NextId, Name = $"{place}" }));
        else if (held.User != update.Actor.Id)
            throw new MrException(ErrorId.MrLocked, $"Another user has locked '{statement}' already. They or an administrator can unlock it.");
        return statement;
    }

    public Statement Unlock(string datasetName, StatementInput input)
    {
        var (dataset, triple, statement) = Notes.Find(update.Access, datasetName, input);
        var held = update.Catalog.Of<LockEntry>().Find($"{Place.Of(dataset, triple)}");
        if (!update.Actor.IsAdmin && (held is null ? !Notes.MayWrite(update.Access, Right.Remove, dataset, Graph.Of([triple])) : held.User != update.Actor.Id))
            throw Errors.Denied($"The user '{update.Actor.Name}' has not locked '{statement}'. Ask whoever has, or an administrator.");
        if (held is not null)
            update.Record(update.Catalog.Remove(held));
        return statement;
    }
}
