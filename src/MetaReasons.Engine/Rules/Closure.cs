using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>What a rule set makes of a graph.</summary>
internal sealed class Closure(Graph facts)
{
    public StatementSet Statements => facts;

    public Equality Equality { get; } = Equality.Empty;

    public IReadOnlyList<Conflict> Conflicts { get; } = [];

    public int UnusedAxioms { get; init; }

    public static Closure Unpack(Stream stream, TermSource terms) => new(GraphPacking.Read(stream));

    public bool Holds(Triple triple) => facts.Contains(triple);

    public IEnumerable<int> Subjects(int p, int o) => facts.Match(Vocabulary.None, p, o).Select(triple => triple.S);

    public void Pack(Stream stream) => GraphPacking.Write(stream, facts);
}
