namespace MetaReasons;

/// <summary>An open store, and the identity under which it was opened. Safe to share between runspaces.</summary>
public sealed class StoreInfo
{
    internal StoreInfo(IConnection connection) => Connection = connection;

    /// <summary>The file, or postgresql://host/database/schema; null for a store in memory.</summary>
    public string? Path => Connection.Path;

    public string User => Connection.User;

    /// <summary>The number of the latest update.</summary>
    public long Update => Connection.LatestUpdate;

    public int FormatVersion => Connection.FormatVersion;

    public string Namespace => Connection.Namespace;

    public bool ReadOnly => Connection.ReadOnly;

    public bool IsConnected => Connection.IsOpen;

    /// <summary>The datasets that this process has in memory. It is empty for a user without Admin.</summary>
    public string[] Loaded => Connection.Loaded;

    internal IConnection Connection { get; }

    public override string ToString() => Path ?? "(in memory)";

    internal interface IConnection
    {
        string? Path { get; }

        string User { get; }

        long LatestUpdate { get; }

        int FormatVersion { get; }

        string Namespace { get; }

        bool ReadOnly { get; }

        bool IsOpen { get; }

        string[] Loaded { get; }
    }
}
