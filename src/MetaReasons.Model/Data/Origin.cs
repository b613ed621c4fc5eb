namespace MetaReasons;

/// <summary>How a statement comes to hold in a dataset.</summary>
public enum Origin
{
    Asserted,
    Inherited,
    Inferred,
}
