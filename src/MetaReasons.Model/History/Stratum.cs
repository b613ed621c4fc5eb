namespace MetaReasons;

/// <summary>
/// The level of a statement identifier: 1 for a statement about plain resources, 2 for one about such a statement, and
/// so on.
/// </summary>
/// <param name="Level">Null where there is a cycle.</param>
/// <param name="Cycle">Identifiers of which each is about the next, ending with the first again.</param>
/// <param name="Problem">Why the dataset is not stratified, if this identifier shows it.</param>
public sealed record Stratum(string Dataset, string Identifier, long? Level, string[]? Cycle, string? Problem);
