using System.Runtime.CompilerServices;

namespace MetaReasons.State.Caching;

/// <summary>Numbers that stand for immutable objects in cache keys, without keeping those objects alive.</summary>
internal static class ObjectIds
{
    private static readonly ConditionalWeakTable<object, object> Given = [];
    private static long last;

    public static long Next() => Interlocked.Increment(ref last);

    public static long Of(object immutable) => (long)Given.GetValue(immutable, _ => Next());
}
