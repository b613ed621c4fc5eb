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
        // Owning a statement gives no power over the assertions of others. Where those are hidden, a refusal would tell of them.
        var access = update.Access;
        var graph = Graph.Of([triple]);
        var isPersonal = !Notes.IsAllowedByRule(access, Right.Remove, dataset, graph) && IsAssertedByOthers(dataset, triple);
        if (isPersonal && access.IsGranted(dataset, triple))
            throw Errors.Denied($"The user '{update.Actor.Name}' may not lock '{statement}', since others assert it too. Ask an administrator.");

        var (held, exists) = Notes.Lookup(access, new LockEntry(Place.Of(dataset, triple), update.Actor.Id) { Id = 0, Name = "", IsPersonal = isPersonal });
        if (!exists)
            update.Record(update.Catalog.Put(isPersonal ? held with { Name = Notes.PrivateName(Notes.NameOf(held), held.User) } : held));
        else if (held.User != update.Actor.Id)
            throw new MrException(ErrorId.MrLocked, $"Another user has locked '{statement}' already. They or an administrator can unlock it.");
        return statement;
    }

    public Statement Unlock(string datasetName, StatementInput input)
    {
        var (dataset, triple, statement) = Notes.Find(update.Access, datasetName, input);
        var name = $"{Place.Of(dataset, triple)}";
        var known = update.State.ContentOf(dataset).Owners.Select(owner => Notes.PrivateName(name, owner)).Prepend(name)
            .Select(update.Catalog.Of<LockEntry>().Find).OfType<LockEntry>()
            .Where(held => update.Actor.IsAdmin || Notes.IsReadable(update.Access, held)).ToList();

        var lifted = known.FindAll(held => update.Actor.IsAdmin || held.User == update.Actor.Id);
        if (!update.Actor.IsAdmin && lifted.Count == 0 && (known.Count > 0 || !Notes.MayWrite(update.Access, Right.Remove, dataset, Graph.Of([triple]))))
            throw Errors.Denied($"The user '{update.Actor.Name}' has not locked '{statement}'. Ask whoever has, or an administrator.");
        update.Record(lifted.Aggregate(update.Catalog, (rest, held) => rest.Remove(held)));
        return statement;
    }

    private bool IsAssertedByOthers(DatasetEntry dataset, Triple triple) =>
        update.State.ContentOf(dataset).Load(update.Monitor).Groups.Any(each => each.Key.Owner != update.Actor.Id && each.Value.Contains(triple));
}
