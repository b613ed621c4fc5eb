using MetaReasons.Features.Csv;

namespace MetaReasons.Features.Directories;

/// <summary>All that a directory holds, and how it is to be taken.</summary>
internal sealed record SyncInput(string Source, IReadOnlyList<TableRow> Rows)
{
    /// <summary>For a group's name, id or distinguished name, the existing roles that its role is to include.</summary>
    public IReadOnlyDictionary<string, string[]> RoleMap { get; init; } = new Dictionary<string, string[]>();

    /// <summary>Takes input that is empty, or would disable more than a fifth of the source's users.</summary>
    public bool Force { get; init; }

    /// <summary>Applies the good records whole, even if others fail.</summary>
    public bool SkipInvalid { get; init; }
}

/// <param name="Errors">One for each record that failed.</param>
/// <param name="IsPartial">True if only disablings and revocations were made.</param>
internal sealed record SyncResult(IReadOnlyList<SyncChange> Changes, IReadOnlyList<MrException> Errors, bool IsPartial);
