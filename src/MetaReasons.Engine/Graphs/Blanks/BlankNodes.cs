using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs.Blanks;

/// <summary>Finds the blank-node structures of a graph, so that they can be compared whatever their labels.</summary>
internal static class BlankNodes
{
    public static List<BlankStructure> Structures(Graph graph, TermSource terms, ProgressMonitor monitor)
    {
        var quads =
            from triple in graph.All()
            where terms.IsBlank(triple.S) || terms.IsBlank(triple.P) || terms.IsBlank(triple.O)
            select new BlankQuad(triple.S, triple.P, triple.O, Vocabulary.None);
        return Structures([.. quads], terms, monitor);
    }

    /// <param name="quads">Distinct statements that each hold a blank node.</param>
    public static List<BlankStructure> Structures(BlankQuad[] quads, TermSource terms, ProgressMonitor monitor)
    {
        var connected = new DisjointSets(quads.Length);
        Dictionary<int, int> firstUse = [];
        for (var at = 0; at < quads.Length; at++)
        {
            for (var position = 0; position < BlankQuad.Positions; position++)
            {
                var id = quads[at][position];
                if (IsBlank(id, terms) && !firstUse.TryAdd(id, at))
                    connected.Join(firstUse[id], at);
            }
        }
        Dictionary<int, List<BlankQuad>> components = [];
        for (var at = 0; at < quads.Length; at++)
            components.Append(connected.Root(at), quads[at]);
        return [.. components.Values.Select(component => new CanonicalOrder(component, terms, monitor).Canonical())];
    }

    public static bool IsBlank(int id, TermSource terms) => id < 0 || (id != Vocabulary.None && terms.IsBlank(id));
}
