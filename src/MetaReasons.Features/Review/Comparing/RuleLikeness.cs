using System.Collections.Immutable;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// What two users must have in common for a comparison to give them the same rows in a dataset. A rule that lists only
/// unrelated datasets counts by its kind alone, which is all that the checks of a write ask of it.
/// </summary>
/// <param name="Base">The same for users who differ only in rules that list their datasets.</param>
/// <param name="Listed">Those rules. In the earlier state their ids are negative.</param>
internal sealed record RuleLikeness(int Base, (int Id, ImmutableArray<int> Datasets)[] Listed)
{
    /// <summary>Null for a user who is like no other.</summary>
    /// <param name="known">The bases that have been given out.</param>
    public static RuleLikeness? Of(AttainableAccess old, AttainableAccess now, Dictionary<object, int> known)
    {
        List<(int Id, ImmutableArray<int> Datasets)> listed = [];
        object? BaseOf(AttainableAccess side, int sign)
        {
            if (side.Default is not [var access])
                return "absent";
            if (
                side.HasChoices
                || side.Rules.Any(rule => PolicyQuery.AllOf(rule, access.Catalog).Any(query => query.IsPerUser))
            )
                return null;
            var byListing = side.Rules.ToLookup(rule =>
                !rule.Datasets.IsEmpty
                && !rule.Datasets.Contains(DatasetEntry.MetaId)
                && !PolicyQuery.AllOf(rule, access.Catalog).Any()
            );
            listed.AddRange(byListing[true].Select(rule => (sign * rule.Id, rule.Datasets)));
            var kinds = byListing[true]
                .SelectMany(
                    rule => rule.Rights,
                    (rule, right) => (rule.Effect, right, rule.Restriction.Kind, rule.IncludeInferred)
                );
            return (
                access.Actor.IsEnabled,
                Items.Of<int>([.. byListing[false].Select(rule => rule.Id)]),
                Items.Of([.. kinds.Distinct().Order()])
            );
        }

        if (BaseOf(old, sign: -1) is not { } then || BaseOf(now, sign: 1) is not { } today)
            return null;
        known.TryAdd((then, today), known.Count);
        return new RuleLikeness(known[(then, today)], [.. listed]);
    }

    /// <summary>The ids of the rules that list any of the datasets.</summary>
    public Items<int> ListedNear(HashSet<int> datasets)
    {
        List<int> near = [];
        foreach (var (id, scope) in Listed)
        {
            if (
                datasets.Count < scope.Length
                    ? datasets.Any(dataset => scope.BinarySearch(dataset) >= 0)
                    : scope.Any(datasets.Contains)
            )
                near.Add(id);
        }
        return [.. near];
    }
}
