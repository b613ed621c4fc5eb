using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.History;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Restoring;

/// <summary>
/// Brings a past state back as a new update. Statements go through the same checks as any write, and a user restores
/// only what they can read. Whoever restores, a statement comes back with its owners, traces and notes.
/// </summary>
internal sealed class Restorer(Update update)
{
    private readonly Writer writer = update.Privileged;

    /// <param name="names">Null for every dataset, which also removes those made since.</param>
    /// <param name="includeSecurity">
    /// Also users, roles, rules, security classes and the whole meta level. Passwords stay as they are today.
    /// </param>
    public void Restore(Moment at, IReadOnlyList<string>? names, bool includeSecurity)
    {
        var present = writer.Access;
        var past = TimeTravel.To(writer.Access, at);
        var then = past.PastSnapshot!.Catalog;
        var ids = PastDatasets
            .Ids([new UserView(present), new UserView(past)], names?.Select(name => (NameFilter)name).ToList())
            .ToHashSet();
        if (includeSecurity)
        {
            update.Actor.Require(Right.Admin, "Restoring security");
            ids.Add(DatasetEntry.MetaId);
        }
        if (!update.Actor.IsOwner)
        {
            var gone = ids.FirstOrDefault(id => !present.Catalog.Datasets.Has(id));
            if (gone > 0)
                throw Errors.Denied(
                    $"The dataset '{then.Datasets[gone].Name}' has been removed, "
                        + "and only the store's owner can bring it back. Name the others with -Dataset."
                );
        }

        // Statements first, so that they are judged by today's rules. The owner's are not judged, and may need their
        // datasets back.
        var catalog = new CatalogRestorer(update, then);
        if (update.Actor.IsOwner)
            catalog.Restore(ids, includeSecurity);
        List<Edit> edits = [.. ids.Select(id => EditFor(id, present, past)).OfType<Edit>()];
        writer.Apply(edits);
        catalog.RestoreTypes(edits.SelectMany(edit => edit.Notes).OfType<ProvenanceEntry>());
        if (update.Actor is { IsAdmin: true, IsOwner: false })
            catalog.Restore(ids, includeSecurity);
        if (update.Actor.IsOwner)
            catalog.RestoreNotes(names is null ? [.. ids, 0] : ids);
        if (update.Actor.IsAdmin && names is null)
            catalog.RemoveLaterDatasets();
        if (update.Actor.IsAdmin && !includeSecurity)
            catalog.WarnOfSecurityChanges();
        writer.EndRestore(present.Snapshot, past.Snapshot, ids, includeSecurity);
    }

    private Edit? EditFor(int id, Access present, Access past)
    {
        var dataset = writer.Catalog.Datasets.Find(id) ?? present.Catalog.Datasets[id];
        var earlier = past.Catalog.Datasets.Find(id);
        var monitor = update.Monitor;
        var content = writer.State.ContentOf(dataset);
        var target = past.Snapshot.ContentOf(dataset);
        if (content == target)
            return null;
        var now = content.Load(monitor);
        var then = target.Load(monitor);
        if (update.Actor.IsOwner)
            return new Edit(dataset)
            {
                Added = then.All.Except(now.All),
                Removed = now.All.Except(then.All),
                Exactly = then,
            };
        var seen = present.Visible(dataset).Asserted(monitor);
        var added = earlier is null ? Graph.Empty : past.Visible(earlier).Asserted(monitor).Except(seen);
        var assertions = then.Without(by => then.By(by).Except(added));
        return new Edit(dataset)
        {
            Added = added,
            Removed = seen.Except(then.All),
            Restores = true,
            Carried = assertions,
            Arriving = ArrivingTraces(dataset, assertions),
            Notes =
            [
                .. NoteIndex
                    .OnStatements(past.Catalog, id)
                    .Where(note => note is not LockEntry && NoteIndex.StatementsOf(note).All(added.Contains)),
            ],
        };
    }

    /// <summary>
    /// What Add rules judge: the user's own statements arrive as they once did, and those of others with their whole
    /// trace.
    /// </summary>
    private Dictionary<int, Graph> ArrivingTraces(DatasetEntry dataset, Assertions assertions)
    {
        var terms = writer.State.Terms;
        return assertions
            .Groups.Where(each => !SilentTraces.IsSilent(each.Key, terms))
            .GroupBy(
                each =>
                    each.Key.Owner == update.Actor.Id
                        ? each.Key.Trace
                        : StoredTrace.Of(dataset.Id, each.Key, terms).Intern(terms),
                each => each.Value
            )
            .ToDictionary(group => group.Key, group => Graph.Union([.. group]));
    }
}
