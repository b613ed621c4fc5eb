namespace MetaReasons;

/// <summary>Whether a security rule gives its rights or takes them away. Deny wins.</summary>
public enum Effect
{
    Allow,
    Deny,
}
