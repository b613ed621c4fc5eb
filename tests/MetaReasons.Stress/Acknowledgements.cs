using System.IO.MemoryMappedFiles;

namespace MetaReasons.Stress;

/// <summary>
/// The last step that returned to each writer, in shared memory, where others see it at once and a kill cannot lose it.
/// </summary>
internal sealed class Acknowledgements : IDisposable
{
    private readonly MemoryMappedFile file;
    private readonly MemoryMappedViewAccessor memory;

    public Acknowledgements(string store)
    {
        var stream = new FileStream($"{store}.steps", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
        file = MemoryMappedFile.CreateFromFile(
            stream,
            null,
            (Ledger.Writers + 1) * sizeof(int),
            MemoryMappedFileAccess.ReadWrite,
            HandleInheritability.None,
            leaveOpen: false
        );
        memory = file.CreateViewAccessor();
    }

    /// <summary>The last step after which an erasure returned.</summary>
    public int ErasedAt
    {
        get => memory.ReadInt32(Ledger.Writers * sizeof(int));
        set => memory.Write(Ledger.Writers * sizeof(int), value);
    }

    public int[] Read() =>
        [.. Enumerable.Range(0, Ledger.Writers).Select(writer => memory.ReadInt32(writer * sizeof(int)))];

    public void Write(int writer, int step) => memory.Write(writer * sizeof(int), step);

    public void Dispose()
    {
        memory.Dispose();
        file.Dispose();
    }
}
