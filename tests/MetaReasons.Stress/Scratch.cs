using MetaReasons.Connections;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Stress;

/// <summary>A new ledger in a temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mr-stress");

    public Scratch()
    {
        Path = System.IO.Path.Combine(folder.FullName, "ledger.mrdb");
        Ledger.Create(Path);
        Acknowledgements = new Acknowledgements(Path);
    }

    public string Path { get; }

    public Acknowledgements Acknowledgements { get; }

    /// <summary>Checks the ledger through a new connection, and the file's structure.</summary>
    public int[] Check()
    {
        using var store = Connection.Open(Path);
        using var database = new Database(Path);
        var faults = database.Query("PRAGMA integrity_check", row => row.Text(0));
        Ledger.Require(faults is ["ok"], string.Join(' ', faults));
        return Ledger.Check(store, Acknowledgements.Read());
    }

    public void Dispose()
    {
        Acknowledgements.Dispose();
        folder.Delete(recursive: true);
    }
}
