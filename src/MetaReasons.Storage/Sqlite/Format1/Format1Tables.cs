using MetaReasons.Engine;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Format1;

/// <summary>
/// Reads a file of format 1 without changing it, from a conversion in memory. That is made again whenever another
/// process has written to the file, and dropped once one has migrated it.
/// </summary>
internal sealed class Format1Tables(Database file) : IRecordTables, IDisposable
{
    private readonly RecordTables migrated = new(file);
    private Database? converted;
    private long? convertedVersion;

    public string? Path => file.Path;

    public T Read<T>(Func<T> read) => file.Use(read);

    public StoredRow? Get(Table table, long id) => file.Use(() => Current().Get(table, id));

    public IEnumerable<StoredRow> Scan(Table table, long from) => Current().Scan(table, from);

    public void Put(Table table, long id, long checksum, ReadOnlyMemory<byte> body) =>
        Writable().Put(table, id, checksum, body);

    public void Delete(Table table, long from, long to) => Writable().Delete(table, from, to);

    /// <summary>Converts the file now, under a monitor that can cancel it.</summary>
    public void Load(ProgressMonitor monitor) => file.Use(() => Current(monitor));

    public void Dispose() => converted?.Dispose();

    private RecordTables Current(ProgressMonitor? monitor = null)
    {
        // This number changes with each commit of another connection.
        var version = file.Scalar("PRAGMA data_version");
        if (version != convertedVersion)
        {
            var next = StoreFile.FormatOf(file) == 1 ? Format1Converter.Convert(file, monitor ?? new()) : null;
            converted?.Dispose();
            converted = next;
            convertedVersion = version;
        }
        return converted is null ? migrated : new RecordTables(converted);
    }

    private RecordTables Writable() =>
        Current() == migrated
            ? migrated
            : throw Errors.Denied(
                $"'{Path}' still has format 1, which is only read. "
                    + "Connect again, without -ReadOnly, to migrate it; the file and its folder must be writable."
            );
}
