using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>
/// Refuses a change by which something that a rule names would change its meaning. It compares two states, so it does
/// not matter whether a cmdlet, a SPARQL request, a configuration file or a restore made the change.
/// </summary>
internal static class MeaningGuard
{
    /// <summary>
    /// The checks of <see cref="CheckNames"/>, and that no Deny covers less for the removals and new IRIs.
    /// </summary>
    public static void Check(Snapshot before, Access after)
    {
        CheckNames(before, after.Snapshot, after.Monitor);
        if (before.Catalog != after.Catalog)
            new DenyComparer(before, after).Check();
    }

    /// <summary>The checks that need no reasoning, and so are made for each record of a batch.</summary>
    public static void CheckNames(Snapshot before, Snapshot after, ProgressMonitor monitor)
    {
        if (before.Catalog == after.Catalog)
            return;

        var changes = Changes<DatasetEntry>(before, after)
            .Concat(Changes<UserEntry>(before, after))
            .Concat(Changes<RoleEntry>(before, after))
            .Concat(Changes<SecurityClassEntry>(before, after))
            .Concat(Changes<FunctionEntry>(before, after));
        CheckAttributes(before, after);
        foreach (var (old, now) in changes)
        {
            if (old is ResourceEntry resource && resource.Iri != (now as ResourceEntry)?.Iri)
                CheckIri(resource, isRemoved: now is null, after, monitor);
            if (old is UserEntry or DatasetEntry or FunctionEntry && old.Name != now?.Name)
                CheckTraceName(old, now, before, after);
        }
    }

    /// <summary>
    /// A dataset that comes back without its labels would escape the Deny rules that pick it by them.
    /// </summary>
    /// <param name="past">Its state then, under today's rules.</param>
    public static void CheckRevived(Snapshot past, Access after, IEnumerable<int> revived)
    {
        foreach (var dataset in revived.Select(after.Catalog.Datasets.Find).OfType<DatasetEntry>())
        {
            if (new DenyComparer(past, after).FirstLeftScope(dataset) is { } rule)
                throw Errors.InUse(
                    $"The dataset '{dataset.Name}' would come back without the labels by which the Deny rule "
                        + $"'{rule.Name}' picks it. "
                        + $"Restore it with -Dataset '{dataset.Name}', meta or with -IncludeSecurity."
                );
        }
    }

    /// <summary>
    /// A restore empties a later dataset that it cannot remove, which would lift a Deny that reads it just the same.
    /// </summary>
    public static void CheckEmptied(Snapshot state, IEnumerable<DatasetEntry> emptied)
    {
        var denies = state.Catalog.Rules.Where(rule => rule.Effect == Effect.Deny).ToList();
        foreach (var dataset in emptied)
        {
            bool ReadsDataset(PolicyQuery query) => query.ReadsNamedGraphs && query.Query.Iris.Contains(dataset.Iri);
            if (denies.Find(deny => PolicyQuery.AllOf(deny, state.Catalog).Any(ReadsDataset)) is { } rule)
                throw Errors.InUse(
                    $"The dataset '{dataset.Name}' did not exist then, and the Deny rule '{rule.Name}' reads it. "
                        + "Name the other datasets with -Dataset, or restore with -IncludeSecurity."
                );
        }
    }

    private static IEnumerable<(Entry Old, Entry? Now)> Changes<T>(Snapshot before, Snapshot after)
        where T : Entry =>
        before.Catalog.Of<T>().Version == after.Catalog.Of<T>().Version
            ? []
            : after
                .Catalog.Of<T>()
                .ChangedSince(before.Catalog.Of<T>())
                .Where(change => change.Before is not null)
                .Select(change => ((Entry)change.Before!, (Entry?)change.After));

    /// <summary>A query knows the attribute of a provenance type by an IRI that is made of both their names.</summary>
    private static void CheckAttributes(Snapshot before, Snapshot after)
    {
        foreach (var (old, _) in Changes<ProvenanceTypeEntry>(before, after))
        {
            var lost = ((ProvenanceTypeEntry)old)
                .Attributes.Select(name => AtomVocabulary.Property(old.Name, name))
                .Except(AtomVocabulary.Attributes(after.Catalog).Select(attribute => attribute.Iri))
                .ToHashSet();
            bool NamesLost(RuleEntry rule) =>
                PolicyQuery.AllOf(rule, after.Catalog).Any(query => lost.Overlaps(query.Query.Iris));
            if (after.Catalog.Rules.FirstOrDefault(NamesLost) is { } naming)
                throw InUse(old, "lose an attribute", naming);
        }
    }

    private static void CheckIri(ResourceEntry old, bool isRemoved, Snapshot after, ProgressMonitor monitor)
    {
        // What is said of a user stays when they go, and an entry that a restore puts in another's place takes over its
        // IRI.
        if (isRemoved && (old is UserEntry || after.Catalog.Of(old).ByIri.ContainsKey(old.Iri)))
            return;

        if (Naming(old, after).FirstOrDefault() is { } user)
            throw InUse(old, isRemoved ? "be removed" : "get another IRI", user);

        var id = after.Terms.Find(Term.Iri(old.Iri));
        var assertions =
            isRemoved || id == Vocabulary.None
                ? 0
                : after.ContentOf(after.Catalog.Meta).Load(monitor).All.Mentions(id).Count();
        if (assertions > 0)
            throw Errors.InUse(
                $"The meta level has {assertions} assertions about '{old.Name}', "
                    + "so it cannot get another IRI. Remove them first."
            );
    }

    /// <summary>The rules, security classes and policies to which the entry's IRI stands for the entry.</summary>
    private static IEnumerable<Entry> Naming(ResourceEntry entry, Snapshot state)
    {
        var catalog = state.Catalog;
        if (entry is SecurityClassEntry)
            return catalog.Rules.Where(rule =>
                rule.Restriction.Class.Concat(rule.Restriction.ObjectClass).Contains(entry.Iri)
            );

        string[] iris = entry is RoleEntry ? [entry.Iri, MetaTerms.ActiveIri(entry.Iri)] : [entry.Iri];
        var ids = iris.Select(iri => state.Terms.Find(Term.Iri(iri))).ToHashSet();
        bool Names(string? query) => query is not null && PolicyQuery.Of(query).Query.Iris.Intersect(iris).Any();

        // In a query over data, the IRI is only a resource's, unless the query reads graphs by name.
        bool Reads(string? query) =>
            Names(query)
            && (entry is DatasetEntry ? PolicyQuery.Of(query!).ReadsNamedGraphs : PolicyQuery.Of(query!).ReadsMeta);

        return
        [
            .. catalog.Rules.Where(rule => Names(rule.DatasetQuery) || Reads(rule.Restriction.Query)),
            .. catalog.SecurityClasses.Where(type => Reads(type.Query)),
            .. catalog.Policies.Where(policy => Names(policy.Construct) || ids.Overlaps(policy.Statements)),
        ];
    }

    /// <summary>
    /// Patterns follow a renaming, and traces know what was removed by its last stored name. This refuses what those
    /// two cannot keep.
    /// </summary>
    private static void CheckTraceName(Entry old, Entry? now, Snapshot before, Snapshot after)
    {
        if (now is null)
        {
            var isKnownByName =
                old is not FunctionEntry
                && after.Store.History.LastEntry(old.Id)?.Name.Equals(old.Name, StringComparison.OrdinalIgnoreCase)
                    == true;
            var isReplaced = old is FunctionEntry && after.Catalog.Of(old).ByName.ContainsKey(old.Name);
            if (isKnownByName || isReplaced)
                return;
            if (TraceRules.Of(after.Catalog).FirstOrDefault(rule => TraceRules.Names(rule, old)) is { } naming)
                throw InUse(old, "be removed", naming);
            return;
        }

        var rules = TraceRules
            .Of(before.Catalog)
            .Where(rule =>
                after.Catalog.Rules.Has(rule.Id) && (TraceRules.Names(rule, old) || TraceRules.Names(rule, now))
            )
            .ToList();
        if (rules.Count == 0 || old is FunctionEntry || old.Name.Equals(now.Name, StringComparison.OrdinalIgnoreCase))
            return;

        bool SharesName(Entry gone) =>
            old.Name.Equals(gone.Name, StringComparison.OrdinalIgnoreCase)
            || now.Name.Equals(gone.Name, StringComparison.OrdinalIgnoreCase);
        var removed = old is UserEntry ? after.Removed<UserEntry>() : after.Removed<DatasetEntry>().Cast<Entry>();
        if (removed.FirstOrDefault(SharesName) is { } namesake)
        {
            var noun = EntryKind.Of(old).Noun;
            throw Errors.InUse(
                $"The {noun} '{old.Name}' cannot be renamed to '{now.Name}', since the security rule "
                    + $"'{rules[0].Name}' could not tell it from a removed {noun} named '{namesake.Name}'. "
                    + "Choose another name, or change the rule first."
            );
        }
    }

    private static MrException InUse(Entry entry, string change, Entry user) =>
        Errors.InUse(
            $"The {EntryKind.Of(entry).Noun} '{entry.Name}' cannot {change} while the "
                + $"{EntryKind.Of(user).Noun} '{user.Name}' names it. Remove or change that first."
        );
}
