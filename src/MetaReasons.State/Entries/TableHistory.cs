namespace MetaReasons.State.Entries;

/// <summary>
/// The ids that each version of a table changed, back to the empty one. Versions share their common past, so comparing
/// two costs only their difference.
/// </summary>
internal sealed class TableHistory(TableHistory? parent, int[] ids)
{
    private readonly TableHistory? parent = parent;
    private readonly int[] ids = ids;
    private readonly int depth = parent is null ? 1 : parent.depth + 1;

    public static HashSet<int> Between(TableHistory? one, TableHistory? other)
    {
        HashSet<int> changed = [];
        while (one != other)
        {
            if ((one?.depth ?? 0) < (other?.depth ?? 0))
                (one, other) = (other, one);
            changed.UnionWith(one!.ids);
            one = one.parent;
        }
        return changed;
    }
}
