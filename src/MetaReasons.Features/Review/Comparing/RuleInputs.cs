using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>Compares, in two states, the data and the security classes that rules over one dataset can read.</summary>
/// <param name="dataset">The dataset's id.</param>
internal sealed class RuleInputs(Snapshot before, Snapshot after, int dataset)
{
    /// <summary>Today's policies and assertions say what authorizations make of past statements.</summary>
    public bool LabelsOfThePastMayDiffer =>
        (before.Catalog.HasAuthorizations || after.Catalog.HasAuthorizations)
        && !(
            before
                .Catalog.Policies.Select(EntryJson.Write)
                .SequenceEqual(after.Catalog.Policies.Select(EntryJson.Write))
            && IsSame(before.ContentOf(before.Catalog.Meta), after.ContentOf(after.Catalog.Meta))
        );

    /// <summary>True if anything differs on which the user's rules could depend.</summary>
    public bool Differ(AttainableAccess old, AttainableAccess now)
    {
        static bool HasQuery(AttainableAccess user, Snapshot state) =>
            user.Rules.Any(rule => PolicyQuery.AllOf(rule, state.Catalog).Any());

        if (!HasQuery(old, before) && !HasQuery(now, after))
            return Related(before).Union(Related(after)).Any(DatasetDiffers);

        var everyDataset = before.Catalog.Datasets.Concat(after.Catalog.Datasets).Select(each => each.Id).Distinct();
        return everyDataset.Any(DatasetDiffers)
            || !Classes(before).SetEquals(Classes(after))
            || !DatasetAtoms(before).SetEquals(DatasetAtoms(after))
            || old.Default[0].Actor.User!.Iri != now.Default[0].Actor.User!.Iri;
    }

    /// <summary>The ids of the dataset, of those that derive from it, and of all their sources.</summary>
    public IEnumerable<int> Related(Snapshot state) =>
        from derived in state.Lineage.Downstream([state.Catalog.Datasets[dataset]])
        from each in state.Lineage.Sources(derived).Append(derived)
        select each.Id;

    private bool DatasetDiffers(int id)
    {
        if (before.Catalog.Datasets.Find(id) is not { } old || after.Catalog.Datasets.Find(id) is not { } now)
            return true;
        var oldSources = before.Lineage.Sources(old).Select(each => each.Id);
        var newSources = after.Lineage.Sources(now).Select(each => each.Id);
        return old.Reasoning != now.Reasoning
            || !oldSources.SequenceEqual(newSources)
            || !IsSame(before.ContentOf(old), after.ContentOf(now));
    }

    private static HashSet<(string Iri, string Query, Items<string> Members)> Classes(Snapshot state) =>
        [.. state.Catalog.SecurityClasses.Select(type => (type.Iri, type.Query, Items.Of(type.Members.AsSpan())))];

    private static HashSet<string> DatasetAtoms(Snapshot state) =>
        [.. state.Catalog.Of<ProvenanceEntry>().Unordered.Where(atom => atom.IsOnDataset).Select(atom => atom.Name)];

    private static bool IsSame(Content one, Content other) =>
        one == other || (one.ChangedAt is { } update && update == other.ChangedAt);
}
