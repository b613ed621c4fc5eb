namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>Two named members of the class are the same if they share a value of each role.</summary>
/// <param name="OfBlankNodes">True if a blank node of the data counts as named.</param>
internal sealed record Key(Formula Class, int[] Roles, bool OfBlankNodes);
