using System.Diagnostics.CodeAnalysis;

namespace MetaReasons.State.Backend;

/// <summary>
/// Where a store is kept: in a file, or in a database. It is no record, which would print the password.
/// </summary>
internal sealed class StoreAddress
{
    private StoreAddress() { }

    /// <summary>The full path of the file.</summary>
    public string? Path { get; private init; }

    public string? ConnectionString { get; private init; }

    [return: NotNullIfNotNull(nameof(path))]
    public static implicit operator StoreAddress?(string? path) => path is null ? null : new() { Path = path };

    public static StoreAddress OfDatabase(string connectionString) => new() { ConnectionString = connectionString };
}
