using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.History;

/// <summary>
/// Brings a past state back as a new update. Statements go through the same checks as any write, and a user restores
/// only what they can read; only the store's owner gets back every statement with its owners.
/// </summary>
internal sealed class Restorer(Update update)
{
    /// <param name="names">Null for every dataset, which also removes those made since.</param>
    /// <param name="includeSecurity">Also users, roles, rules, security classes and the whole meta level. Passwords stay as they are today.</param>
    public void Restore(Moment at, IReadOnlyList<string>? names, bool includeSecurity)
    {
        var (present, past) = (update.Access, TimeTravel.To(update.Access, at));
        var then = past.AsItWas!.Catalog;
        var ids = TimeTravel.Datasets([present, past], names?.Select(name => (NameFilter)name).ToList()).ToHashSet();
        if (includeSecurity)
        {
            update.Actor.Require(Right.Admin, "Restoring security");
            ids.Add(DatasetEntry.MetaId);
        }
        if (!update.Actor.IsOwner && ids.FirstOrDefault(id => !present.Catalog.Datasets.Has(id)) is > 0 and var gone)
            throw Errors.Denied($"The dataset '{then.Datasets[gone].Name}' has been removed, and only the store's owner can bring it back. Name the others with -Dataset.");

        // Statements first, so that they are judged by today's rules. The owner's are not judged, and may need their datasets back.
        var catalog = new CatalogRestorer(update, then);
        if (update.Actor.IsOwner)
            catalog.Restore(ids, includeSecurity);
        update.Statements.Apply([.. ids.Select(id => EditFor(id, present, past)).OfType<Edit>()]);
        if (update.Actor is { IsAdmin: true, IsOwner: false })
            catalog.Restore(ids, includeSecurity);
        if (update.Actor.IsOwner)
            catalog.RestoreNotes(names is null ? [.. ids, 0] : ids);
        if (update.Actor.IsAdmin && names is null)
            catalog.RemoveLaterDatasets();
    }

    private Edit? EditFor(int id, Access present, Access past)
    {
        var (dataset, earlier, work) = (update.Catalog.Datasets.Find(id) ?? present.Catalog.Datasets[id], past.Catalog.Datasets.Find(id), update.Work);
        var (content, target) = (update.State.ContentOf(dataset), past.Snapshot.ContentOf(dataset));
        if (content == target)
            return null;
        var (now, then) = (content.Load(work), target.Load(work));
        if (update.Actor.IsOwner)
            return new Edit(dataset) { Added = then.All.Except(now.All), Removed = now.All.Except(then.All), Exactly = then };
        var seen = present.Visible(dataset).Asserted(work);
        return new Edit(dataset) { Added = earlier is null ? then.All : past.Visible(earlier).Asserted(work).Except(seen), Removed = seen.Except(then.All) };
    }
}
