using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>Entries keep their lists of ids ascending, so that equal sets are stored alike.</summary>
internal static class IdLists
{
    public static ImmutableArray<int> Including(this ImmutableArray<int> ids, int id) =>
        ids.BinarySearch(id) is < 0 and var gap ? ids.Insert(~gap, id) : ids;
}
