namespace MetaReasons;

/// <summary>
/// How many asserted statements a SPARQL update added and removed, as far as its user can tell, summed over its
/// operations.
/// </summary>
public sealed record SparqlUpdateResult(long Added, long Removed);
