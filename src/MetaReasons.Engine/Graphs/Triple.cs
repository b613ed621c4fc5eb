namespace MetaReasons.Engine.Graphs;

/// <summary>A statement as the ids of its subject, predicate and object.</summary>
internal readonly record struct Triple(int S, int P, int O)
{
    /// <summary>A new array of the subject, the predicate and the object.</summary>
    public int[] Terms() => [S, P, O];
}
