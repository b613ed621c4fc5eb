namespace MetaReasons;

/// <summary>How much a finding matters. High means that someone may see what was meant to be hidden.</summary>
public enum Severity
{
    Low,
    Medium,
    High,
}
