namespace MetaReasons;

/// <summary>Statements of a dataset that cannot all be true.</summary>
/// <param name="Rule">The name of the OWL 2 RL rule that found the clash, such as cax-dw.</param>
public sealed record ConflictInfo(string Dataset, string Rule, Statement[] Statements);
