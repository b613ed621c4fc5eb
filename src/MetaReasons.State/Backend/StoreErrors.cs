namespace MetaReasons.State.Backend;

/// <summary>The faults that any back end can meet, in an administrator's words.</summary>
internal static class StoreErrors
{
    public static MrException Busy(string? path) =>
        new(ErrorId.MrBusy, $"Another writer has held {Name(path)} for too long. Try again when it has finished.");

    public static MrException Rewritten() =>
        new(ErrorId.MrBusy, "The history was merged, cleared or erased while this was being read. Try again.");

    public static MrException NotAStore(string? path) =>
        new(
            ErrorId.MrStoreFormat,
            $"{Name(path)} is not a MetaReasons store. Check the path, or make a store with New-MrStore."
        );

    public static MrException Damaged(string? path, string detail, Exception? cause = null) =>
        new(ErrorId.MrStoreFormat, $"{Name(path)} is damaged or cut off ({detail}). Restore it from a backup.", cause);

    /// <summary>Damage that was found in a copy came from its source, so the error names that.</summary>
    public static MrException InSource(MrException damage, string? copy, string? source) =>
        new(damage.Id, damage.Message.Replace(Name(copy), Name(source), StringComparison.Ordinal), damage);

    public static MrException Moved(string? path) =>
        new(
            ErrorId.MrNoStore,
            $"{Name(path)} was moved, replaced or deleted while it was open. " + "Put it back, or connect again."
        );

    public static MrException Closed() =>
        new(ErrorId.MrNoStore, "The store has been disconnected. Run Connect-MrStore to open it again.");

    public static string Name(string? path) => path is null ? "The store in memory" : $"'{path}'";
}
