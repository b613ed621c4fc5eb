using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Lists the members of classes. After an edit, it looks only at the memberships that the edit changed.
/// </summary>
internal static class ClassMembers
{
    private const int MostRemembered = 32;

    private static readonly ConditionalWeakTable<Relation, ConcurrentDictionary<Items<int>, IdSet>> Known = [];

    /// <param name="types">Pairs of a member and a class.</param>
    public static IdSet Of(Items<int> classes, Relation types)
    {
        if (classes.Count == 0 || types.Count == 0)
            return IdSet.Empty;
        var known = Known.GetOrCreateValue(types);
        if (known.TryGetValue(classes, out var members))
            return members;
        if (known.Count >= MostRemembered)
            known.Clear();
        return known[classes] =
            types.Root == types ? new IdSet([], [.. classes.Select(types.WithObject)]) : OfPatch(classes, types);
    }

    private static IdSet OfPatch(Items<int> classes, Relation types)
    {
        var root = types.Root;
        var changed = types
            .Except(root)
            .Union(root.Except(types))
            .BySubject.Where(pair => classes.Contains(Pair.Second(pair)))
            .Select(Pair.First)
            .Distinct()
            .ToLookup(member => classes.Any(type => types.Contains(member, type)));
        return Of(classes, root).With([.. changed[true]], leaving: [.. changed[false]]);
    }
}
