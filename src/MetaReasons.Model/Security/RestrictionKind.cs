namespace MetaReasons;

/// <summary>The ways in which a restriction picks statements.</summary>
public enum RestrictionKind
{
    Repository,
    Schema,
    Class,
    Instance,
    Property,
    Pattern,
    Query,
    Trace,
}
