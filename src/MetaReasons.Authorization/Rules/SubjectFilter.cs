using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Splits relations by their subjects. A large relation remembers its last few splits, so after an edit a view filters
/// only the predicates and the subjects that changed, and keeps the indexes of the rest.
/// </summary>
internal static class SubjectFilter
{
    private const int WorthRemembering = 2048;
    private const int Remembered = 3;
    private const int MostDiffering = 128;

    private static readonly ConditionalWeakTable<Relation, Split[]> Splits = [];

    /// <param name="inside">True to keep the statements about these subjects, false to keep the others.</param>
    public static Relation Apply(Relation relation, IdSet subjects, bool inside)
    {
        if (inside && subjects.Count * 16 < relation.Count)
            return About(relation, subjects.Ascending);
        if (relation.Count < WorthRemembering)
            return Filter(relation, subjects, inside);
        if (relation.Root != relation)
            return relation.Where(
                pair => subjects.Contains(Pair.First(pair)) == inside,
                ofRoot: Apply(relation.Root, subjects, inside)
            );

        var known = Splits.TryGetValue(relation, out var splits) ? splits : [];
        var (near, differing) = known
            .Where(split => split.Inside == inside)
            .Select(split => (Split: split, Ids: subjects.Differing(split.Subjects, MostDiffering)))
            .OrderBy(each => each.Ids?.Count ?? int.MaxValue)
            .FirstOrDefault();
        if (differing is [])
            return near.Result;
        var result = differing is null ? Filter(relation, subjects, inside) : Patched(near.Result, differing);
        var others = known.Where(split => differing is null || split != near).Take(Remembered - 1);
        Splits.AddOrUpdate(relation, [new Split(subjects, inside, result), .. others]);
        return result;

        Relation Patched(Relation earlier, List<int> changed)
        {
            var leaving = About(relation, changed.Where(id => subjects.Contains(id) != inside));
            var joining = About(relation, changed.Where(id => subjects.Contains(id) == inside));
            return earlier.Except(leaving).Union(joining);
        }
    }

    private static Relation About(Relation relation, IEnumerable<int> ascending)
    {
        List<long> pairs = [];
        foreach (var s in ascending)
            pairs.AddRange(relation.WithSubject(s).AsSpan());
        return pairs.Count == 0 ? Relation.Empty : new([.. pairs]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Relation Filter(Relation relation, IdSet subjects, bool inside)
    {
        var kept = PairArrays.Rent(relation.Count);
        var count = 0;
        foreach (var pair in relation.BySubject)
        {
            kept[count] = pair;
            count += subjects.Contains(Pair.First(pair)) == inside ? 1 : 0;
        }
        var result = count == relation.Count ? relation : new Relation(PairArrays.Copy(kept.AsSpan(0, count)));
        PairArrays.Return(kept);
        return result;
    }

    private sealed record Split(IdSet Subjects, bool Inside, Relation Result);
}
