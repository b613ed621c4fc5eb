using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Closures;

/// <summary>
/// A closure as <see cref="GraphPacking"/> blocks: a header, the inner facts, the predicates that are shown just as
/// they are, the other shown statements, the aliased facts, the alias classes, the conflicts' rules and their
/// statements.
/// </summary>
internal static class ClosurePacking
{
    /// <summary>Stamps saved closures. Raise it when a rule, or the packed form, changes.</summary>
    public const int Version = 3;

    public static void Write(Stream stream, Closure closure)
    {
        var facts = closure.Facts;
        var (plain, aliased) = closure.Parts;
        GraphPacking.WriteBlock(stream, [Version, (long)closure.Reasoning, closure.UnusedAxioms]);
        GraphPacking.Write(stream, facts);
        GraphPacking.WriteBlock(stream, [.. plain.Predicates.Where(p => plain[p] == facts[p])]);
        GraphPacking.Write(stream, Graph.Of(plain.Predicates, p => plain[p] == facts[p] ? Relation.Empty : plain[p]));
        GraphPacking.Write(stream, aliased);
        WriteRows(stream, closure.Equality.Classes);
        WriteRows(stream, closure.Conflicts.Select(conflict => conflict.Rule.Select(letter => (int)letter).ToArray()));
        WriteRows(
            stream,
            closure.Conflicts.Select(conflict => conflict.Statements.SelectMany(each => each.Terms()).ToArray())
        );
    }

    public static Closure Read(Stream stream, TermSource terms)
    {
        if (GraphPacking.ReadBlock(stream) is not [Version, var reasoning, var unused])
            throw GraphPacking.Damaged();
        var facts = GraphPacking.Read(stream);
        var shared = Graph.Of(GraphPacking.ReadBlock(stream).Select(p => (int)p), p => facts[p]);
        var plain = shared.Union(GraphPacking.Read(stream));
        var aliased = GraphPacking.Read(stream);
        var equality = new Equality(ReadRows(stream));
        var rules = ReadRows(stream);
        var statements = ReadRows(stream);
        return new Closure((Reasoning)reasoning, facts, (plain, aliased), equality, terms)
        {
            UnusedAxioms = (int)unused,
            Conflicts = [.. rules.Zip(statements, ToConflict)],
        };
    }

    private static Conflict ToConflict(int[] letters, int[] ids)
    {
        var rule = new string([.. letters.Select(letter => (char)letter)]);
        return new Conflict(rule, [.. ids.Chunk(3).Select(each => new Triple(each[0], each[1], each[2]))]);
    }

    /// <summary>Writes rows, none of them empty, as one block that pairs each value with its row's number.</summary>
    private static void WriteRows(Stream stream, IEnumerable<int[]> rows) =>
        GraphPacking.WriteBlock(stream, [.. rows.SelectMany((row, at) => row.Select(value => Pair.Of(at, value)))]);

    private static int[][] ReadRows(Stream stream) =>
        [.. GraphPacking.ReadBlock(stream).GroupBy(Pair.First, Pair.Second, (_, row) => row.ToArray())];
}
