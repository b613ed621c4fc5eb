using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>Entries keep their lists of ids ascending, so that equal sets are stored alike.</summary>
internal static class IdLists
{
    public static ImmutableArray<int> Including(this ImmutableArray<int> ids, int id)
    {
        var index = ids.BinarySearch(id);
        return index >= 0 ? ids : ids.Insert(~index, id);
    }
}
