using System.Runtime.InteropServices;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs;

/// <summary>A statement with the name of its graph. A negative id is a blank node that has no label yet.</summary>
internal readonly record struct BlankQuad(int S, int P, int O, int G)
{
    public const int Positions = 4;

    public int this[int position] =>
        position switch
        {
            0 => S,
            1 => P,
            2 => O,
            _ => G,
        };
}

/// <summary>Blank nodes that statements connect, with every statement that touches them.</summary>
/// <param name="Hash">24 hexadecimal digits that depend on no label, id or order.</param>
/// <param name="Statements">In canonical order: structures with one hash correspond index by index.</param>
/// <param name="Nodes">In canonical order too.</param>
internal sealed record BlankStructure(string Hash, IReadOnlyList<Triple> Statements, IReadOnlyList<int> Nodes);

/// <summary>Finds the blank-node structures of a graph, so that they can be compared whatever their labels.</summary>
internal static class BlankNodes
{
    public static List<BlankStructure> Structures(Graph graph, TermSource terms, ProgressMonitor monitor) =>
        Structures(
            [
                .. graph
                    .All()
                    .Where(t => terms.IsBlank(t.S) || terms.IsBlank(t.P) || terms.IsBlank(t.O))
                    .Select(t => new BlankQuad(t.S, t.P, t.O, Vocabulary.None)),
            ],
            terms,
            monitor
        );

    /// <param name="quads">Distinct statements that each hold a blank node.</param>
    public static List<BlankStructure> Structures(BlankQuad[] quads, TermSource terms, ProgressMonitor monitor)
    {
        var connected = new BlankNodesSets(quads.Length);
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
            (CollectionsMarshal.GetValueRefOrAddDefault(components, connected.Root(at), out _) ??= []).Add(quads[at]);
        return
        [
            .. components.Values.Select(component => new BlankNodesComponent(component, terms, monitor).Canonical()),
        ];
    }

    public static bool IsBlank(int id, TermSource terms) => id < 0 || (id != Vocabulary.None && terms.IsBlank(id));
}
