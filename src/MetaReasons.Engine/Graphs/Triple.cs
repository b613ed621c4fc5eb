namespace MetaReasons.Engine.Graphs;

/// <summary>A statement as the ids of its subject, predicate and object.</summary>
internal readonly record struct Triple(int S, int P, int O);
