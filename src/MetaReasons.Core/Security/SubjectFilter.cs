using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>
/// Splits relations by their subjects. A large relation remembers its last few splits, so after an edit a view filters
/// only the predicates that changed, and keeps the indexes of the rest.
/// </summary>
internal static class SubjectFilter
{
    private const int WorthRemembering = 2048;
    private const int Remembered = 3;

    private static readonly ConditionalWeakTable<Relation, Split[]> Splits = [];

    /// <param name="inside">Whether to keep the statements about these subjects, or the others.</param>
    public static Relation Apply(Relation relation, IdSet subjects, bool inside)
    {
        if (inside && subjects.Count * 16 < relation.Count)
            return new Relation([.. subjects.Ascending.SelectMany(s => relation.WithSubject(s))]);
        if (relation.Count < WorthRemembering)
            return Filter(relation, subjects, inside);
        var known = Splits.TryGetValue(relation, out var splits) ? splits : [];
        if (Array.Find(known, split => split.Inside == inside && split.Subjects.SetEquals(subjects)) is { } found)
            return found.Result;
        var result = Filter(relation, subjects, inside);
        Splits.AddOrUpdate(relation, [new Split(subjects, inside, result), .. known.Take(Remembered - 1)]);
        return result;
    }

    private static Relation Filter(Relation relation, IdSet subjects, bool inside) => relation.Where(pair => subjects.Contains(Pair.First(pair)) == inside);

    private sealed record Split(IdSet Subjects, bool Inside, Relation Result);
}
