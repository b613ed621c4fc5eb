using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Restoring;

/// <summary>
/// Puts entries back as they were in <paramref name="then"/>, under their old ids, so that grants and ownership fit
/// again.
/// </summary>
internal sealed class CatalogRestorer(Update update, Catalog then)
{
    private readonly Writer writer = update.Privileged;

    public void Restore(IReadOnlySet<int> datasets, bool includeSecurity)
    {
        update.Actor.Require(Right.Admin);
        var now = writer.Catalog;
        List<Entry> back = [.. datasets.Select(then.Datasets.Find).OfType<DatasetEntry>()];
        List<Entry> gone =
        [
            .. now.Datasets.Where(dataset => then.Datasets.Has(dataset.Id) && datasets.Contains(dataset.Id)),
        ];
        var madeSince = now.Datasets.Where(dataset => !then.Datasets.Has(dataset.Id) && datasets.Contains(dataset.Id));
        foreach (var later in madeSince)
        {
            // One that was made since, under the name or IRI of one that comes back, has to make way.
            var old = then.Datasets.FindIri(later.Iri) ?? then.Datasets.Find(later.Name);
            if (old is not null && datasets.Contains(old.Id))
                gone.Add(later);
            else
                now = now.Put(later with { DerivedFrom = [] });
        }
        if (includeSecurity)
        {
            gone.AddRange(now.All.Where(IsSecurity));
            back.AddRange(then.All.Where(IsSecurity).Select(entry => WithTodaysPassword(entry, now)));
        }
        else if (back.Find(entry => !now.Datasets.Has(entry.Id)) is { } revived)
        {
            update.Monitor.Warn(
                $"The dataset '{revived.Name}' is back without the rules and labels that it had. "
                    + "Check Get-MrVisibility, or restore with -IncludeSecurity."
            );
        }
        var catalog = back.Aggregate(now.Remove(gone), (rest, entry) => rest.Put(entry));
        catalog = WithoutTokensOfNobody(catalog);
        CheckLinks(catalog);
        writer.Catalog = includeSecurity
            ? TraceRules.FollowSince(then, writer.State with { Catalog = catalog })
            : catalog;
    }

    /// <summary>
    /// Restores identifiers, annotations and provenance, but not locks. Dataset 0 stands for those on resources,
    /// literals and versions.
    /// </summary>
    public void RestoreNotes(IEnumerable<int> datasets)
    {
        IEnumerable<NoteEntry> Of(Catalog catalog) =>
            datasets
                .SelectMany(id => NoteIndex.In(catalog, id))
                .Where(note => note is not (LockEntry or AnnotationEntry { Version: > 0 }));
        var withoutNotes = Of(writer.Catalog).Aggregate(writer.Catalog, (rest, note) => rest.Remove(note));
        writer.Catalog = Of(then).Aggregate(withoutNotes, (rest, note) => rest.Put(note));
        RestoreTypes(Of(then).OfType<ProvenanceEntry>());
    }

    /// <summary>Removes the empty datasets that were made since. One that something still names stays.</summary>
    public void RemoveLaterDatasets()
    {
        var later = writer.Catalog.Datasets.Where(dataset => !then.Datasets.Has(dataset.Id)).ToList();
        foreach (var dataset in later.Where(dataset => writer.State.ContentOf(dataset).Count == 0))
        {
            if (update.Try(() => update.Datasets.Remove(dataset.Name)) is { } failure)
                update.Monitor.Warn(
                    $"The dataset '{dataset.Name}' did not exist then, but has only been emptied. {failure.Message}"
                );
        }
    }

    /// <summary>Says which users, roles, rules and policies differ from those of the restored state.</summary>
    public void WarnOfSecurityChanges()
    {
        var now = writer.Catalog;
        string? Definition(Entry entry) =>
            EntryJson.Write(
                entry is SecurityClassEntry type
                    ? type with
                    {
                        Members = [],
                        Doubt = null,
                    }
                    : WithTodaysPassword(entry, now)
            );
        bool Differs(Entry entry, Catalog other) =>
            !other.Of(entry).ById.TryGetValue(entry.Id, out var twin) || Definition(twin) != Definition(entry);

        var changed = now
            .All.Where(entry => IsSecurity(entry) && Differs(entry, then))
            .Concat(then.All.Where(entry => IsSecurity(entry) && !now.Of(entry).ById.ContainsKey(entry.Id)))
            .Select(entry => entry.Name)
            .ToList();
        if (changed.Count > 0)
            update.Monitor.Warn(
                $"Users, roles, rules and policies were left as they are today, though {Errors.List(changed)} "
                    + "changed since. "
                    + "Give -IncludeSecurity to restore those too."
            );
    }

    private static bool IsSecurity(Entry entry) =>
        entry is HolderEntry or RuleEntry or SecurityClassEntry or AxiomsEntry or FunctionEntry;

    /// <summary>Tokens are never restored, and go with their user.</summary>
    private static Catalog WithoutTokensOfNobody(Catalog catalog) =>
        catalog.Remove(catalog.Tokens.Where(token => !catalog.Users.Has(token.User)));

    private static Entry WithTodaysPassword(Entry entry, Catalog now)
    {
        if (entry is UserEntry user && now.Users.Find(user.Id) is { } today)
            return user with { PasswordHash = today.PasswordHash };
        return entry;
    }

    private void CheckLinks(Catalog catalog)
    {
        var references = catalog
            .Datasets.Select(dataset => ((Entry)dataset, dataset.DerivedFrom))
            .Concat(catalog.Rules.Select(rule => ((Entry)rule, rule.Datasets)));
        foreach (var (entry, ids) in references)
        {
            foreach (var id in ids)
            {
                if (catalog.Datasets.Has(id))
                    continue;
                var missing = then.Datasets.Find(id) ?? writer.Catalog.Datasets[id];
                throw Errors.InUse(
                    $"The {EntryKind.Of(entry).Noun} '{entry.Name}' would name the dataset '{missing.Name}', "
                        + "which would not exist. Restore every dataset, with -IncludeSecurity if need be."
                );
            }
        }
        bool DerivesFromItself(DatasetEntry dataset) =>
            Hierarchy.Path(dataset.DerivedFrom, dataset.Id, id => catalog.Datasets[id].DerivedFrom) is not null;
        if (catalog.Datasets.FirstOrDefault(DerivesFromItself) is { } cyclic)
            throw new MrException(
                ErrorId.MrCycle,
                $"With its old sources the dataset '{cyclic.Name}' would derive from itself. Restore its sources too."
            );
    }

    /// <summary>
    /// Gives restored atoms their types back, or the attributes that a newer type of the same name lacks.
    /// </summary>
    public void RestoreTypes(IEnumerable<ProvenanceEntry> restored)
    {
        var oldTypes = restored
            .Select(atom => atom.Type)
            .Distinct()
            .Select(then.Of<ProvenanceTypeEntry>().Find)
            .OfType<ProvenanceTypeEntry>();
        foreach (var old in oldTypes)
        {
            var today = writer.Catalog.Of<ProvenanceTypeEntry>().Find(old.Name);
            var type = today is null
                ? old
                : today with
                {
                    Attributes = [.. today.Attributes.Union(old.Attributes, StringComparer.OrdinalIgnoreCase)],
                };
            writer.Record(writer.Catalog.Put(type));
        }
    }
}
