namespace MetaReasons;

/// <summary>What a security rule allows or denies.</summary>
public enum Right
{
    Read,
    Add,
    Remove,
    Clear,
    History,
    Admin,
}
