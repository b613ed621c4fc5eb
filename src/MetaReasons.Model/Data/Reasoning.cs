namespace MetaReasons;

/// <summary>The rule set under which a dataset is closed.</summary>
public enum Reasoning
{
    None,
    Rdfs,
    OwlRl,
}
