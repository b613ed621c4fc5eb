namespace MetaReasons;

/// <summary>What a directory sync did to a user or a role.</summary>
public enum SyncAction
{
    Created,
    Changed,
    Renamed,

    /// <summary>For a role, its group has gone from the directory.</summary>
    Disabled,
    Enabled,
}

/// <summary>One change that a directory sync made, or with -WhatIf would make.</summary>
/// <param name="Kind">User or Role.</param>
public sealed record SyncChange(SyncAction Action, string Kind, string Name, string Detail);
