using MetaReasons.Connections;
using MetaReasons.Engine;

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

    /// <summary>Checks the ledger through a new connection, and every record of the file.</summary>
    public int[] Check()
    {
        using var store = Connection.Open(Path);
        store.Verify(new ProgressMonitor());
        return Ledger.Check(store, Acknowledgements.Read());
    }

    /// <inheritdoc cref="Ledger.CheckErasures"/>
    public void CheckErasures()
    {
        using var store = Connection.Open(Path);
        Ledger.CheckErasures(store, Acknowledgements.ErasedAt);
    }

    public void Dispose()
    {
        Acknowledgements.Dispose();
        folder.Delete(recursive: true);
    }
}
