namespace MetaReasons;

/// <summary>A prefix, named without its colon.</summary>
public sealed record PrefixInfo(string Name, string Namespace);
