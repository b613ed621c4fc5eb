namespace MetaReasons.PowerShell.Base;

/// <summary>A committed update, and what its changes returned.</summary>
internal sealed record Outcome(View Before, View After, IReadOnlyList<object> Values)
{
    /// <summary>The values as exact names. A change may have returned one name or several.</summary>
    public NameFilter[] Names => [.. Values.SelectMany(value => value as string[] ?? [(string)value]).Select(name => new NameFilter(name))];
}
