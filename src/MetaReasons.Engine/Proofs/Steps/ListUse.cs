namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// What a <see cref="Rule"/> asks of the list that is its variable l, in terms of its other variables.
/// </summary>
internal enum ListUse
{
    None,

    /// <summary>i is an item.</summary>
    Contains,

    /// <summary>x is a member of every item.</summary>
    Types,

    /// <summary>The items lead from x to y.</summary>
    Chain,

    /// <summary>x and y share a value of every item.</summary>
    Key,
}
