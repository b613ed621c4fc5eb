using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>Assertions of one predicate that an update adds or removes under one owner and trace.</summary>
/// <param name="Pairs">Their subjects and objects, ascending.</param>
internal readonly record struct Run(bool IsAdded, Assertor By, int Predicate, ArraySegment<long> Pairs)
{
    /// <summary>The runs of a change. Removals come first, since a renewed dataset loses what it then gains.</summary>
    public static IEnumerable<Run> Of(ContentChange change) =>
        change.ByAssertor.SelectMany(each =>
            Of(isAdded: false, each.By, each.Removed).Concat(Of(isAdded: true, each.By, each.Added))
        );

    public static IEnumerable<Run> Of(bool isAdded, Assertor by, Graph statements) =>
        statements.Predicates.Select(p => new Run(isAdded, by, p, statements[p].BySubject));

    public Graph ToGraph()
    {
        var relation = new Relation([.. Pairs]);
        return Graph.Of([Predicate], _ => relation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Run Read(RecordReader reader)
    {
        var isAdded = reader.Number() != 0;
        var by = new Assertor(reader.Int(), reader.Int());
        var predicate = reader.Int();
        var pairs = new long[reader.Int()];
        var s = 0;
        var o = 0;
        foreach (ref var pair in pairs.AsSpan())
        {
            s += (int)reader.Number();
            o += (int)reader.Difference();
            pair = Pair.Of(s, o);
        }
        return new Run(isAdded, by, predicate, pairs);
    }

    /// <summary>Each subject and object is written as its difference from the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(RecordWriter writer)
    {
        writer.Number(IsAdded ? 1 : 0);
        writer.Number(By.Owner);
        writer.Number(By.Trace);
        writer.Number(Predicate);
        writer.Number(Pairs.Count);
        long previous = 0;
        foreach (var pair in Pairs.AsSpan())
        {
            writer.Number(Pair.First(pair) - Pair.First(previous));
            writer.Difference(Pair.Second(pair) - Pair.Second(previous));
            previous = pair;
        }
    }
}
