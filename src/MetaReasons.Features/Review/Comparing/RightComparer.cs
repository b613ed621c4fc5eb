using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Features.Review.Comparing;

/// <summary>
/// Compares the statements that one right covers in two states of a dataset. What users share is compared once. Each
/// side is a
/// list, with an item for each choice of roles.
/// </summary>
internal sealed class RightComparer(ProgressMonitor monitor)
{
    private readonly Dictionary<(Right Right, Items<long> Old, Items<long> Now), RightDifference> known = [];

    public RightDifference Compare(List<DatasetRights> old, List<DatasetRights> now, Right right)
    {
        var had = old.Exists(side => side.Has(right));
        var has = now.Exists(side => side.Has(right));
        var statements = RightDifference.None;
        if (right == Right.Read)
            statements = OfViews(Views(old), Views(now));
        else if (had || has)
            statements = OfWrites(old, now, right);
        return statements with { Had = had, Has = has };
    }

    private static List<VisibleStatements> Views(IEnumerable<DatasetRights> sides) =>
        [
            .. sides
                .Select(side => side.Visible)
                .Where(view => view != VisibleStatements.Nothing)
                .DistinctBy(view => view.Key)
                .OrderBy(view => view.Key),
        ];

    private RightDifference OfViews(List<VisibleStatements> old, List<VisibleStatements> now)
    {
        (Right, Items<long> Old, Items<long> Now) key = (
            Right.Read,
            [.. old.Select(view => view.Key)],
            [.. now.Select(view => view.Key)]
        );
        if (key.Old.Equals(key.Now))
            return RightDifference.None;
        if (known.TryGetValue(key, out var difference))
            return difference;

        var was = UnionSet.Of(old.Select(view => view.Statements(monitor)));
        var becomes = UnionSet.Of(now.Select(view => view.Statements(monitor)));
        if (PersonalPart([.. old, .. now]) is not { } touched)
            return known[key] = new RightDifference(Minus(becomes, was), Minus(was, becomes));

        var shared = OfViews([.. old.Select(view => view.Shared)], [.. now.Select(view => view.Shared)]);
        var (seenThen, seenNow) = (touched.Where(was.Contains), touched.Where(becomes.Contains));
        return new RightDifference(
            shared.Gained.With(touched, holding: seenNow.Except(seenThen)),
            shared.Lost.With(touched, holding: seenThen.Except(seenNow))
        );
    }

    /// <summary>
    /// Where the views differ from those that they share. Null if none is personal, or if that is not known.
    /// </summary>
    private Graph? PersonalPart(List<VisibleStatements> views)
    {
        var parts = views.Where(view => view != view.Shared).Select(view => view.Personal(monitor)).ToList();
        return parts.Count == 0 || parts.Contains(null) ? null : Graph.Union([.. parts.OfType<Graph>()]);
    }

    /// <summary>
    /// Compares only the statements that both states assert: new data that comes under an old right to write is no
    /// change of the right.
    /// </summary>
    private RightDifference OfWrites(List<DatasetRights> old, List<DatasetRights> now, Right right)
    {
        (Right, Items<long>, Items<long>) key = (
            right,
            [.. old.SelectMany(side => side.WritableKey(right))],
            [.. now.SelectMany(side => side.WritableKey(right))]
        );
        if (known.TryGetValue(key, out var difference))
            return difference;

        var then = old.FirstOrDefault()?.Asserted;
        var today = now.FirstOrDefault()?.Asserted;
        var statements = then is not null && today is not null ? then.Intersect(today) : (then ?? today)!;
        var could = Graph.Union([.. old.Select(side => side.Writable(right, statements))]);
        var can = Graph.Union([.. now.Select(side => side.Writable(right, statements))]);
        return known[key] = new RightDifference(can.Except(could), could.Except(can));
    }

    private static Graph Minus(StatementSet left, StatementSet right) =>
        left is Graph ours && right is Graph theirs
            ? ours.Except(theirs)
            : Graph.Of(left.All().Where(triple => !right.Contains(triple)));
}
