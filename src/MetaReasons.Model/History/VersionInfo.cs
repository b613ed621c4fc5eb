namespace MetaReasons;

/// <summary>A name for the state after an update.</summary>
public sealed record VersionInfo(string Name, long Update, DateTimeOffset Time)
{
    public override string ToString() => Name;
}
