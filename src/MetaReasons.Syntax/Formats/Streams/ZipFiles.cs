using System.IO.Compression;

namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>The files in a zip archive.</summary>
internal static class ZipFiles
{
    private static readonly uint[] CrcOfByte =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value =>
                Enumerable.Range(0, 8).Aggregate((uint)value, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xEDB88320))
            ),
    ];

    public static bool IsZip(Stream file)
    {
        if (!file.CanSeek)
            return false;
        Span<byte> head = stackalloc byte[4];
        var length = file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        return head[..length] is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];
    }

    /// <summary>The files with their unpacked sizes, without folders and the notes that macOS adds.</summary>
    public static List<(string Name, long Size)> List(Stream file)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        List<(string Name, long Size)> entries =
        [
            .. from entry in archive.Entries
            where
                entry.Name.Length > 0
                && !entry.Name.StartsWith('.')
                && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal)
            select (entry.FullName, entry.Length),
        ];
        if (entries.DistinctBy(entry => entry.Name).Count() < entries.Count)
            throw new InvalidDataException("Two entries have one name.");
        return entries;
    }

    public static Stream Open(Stream file, string name)
    {
        var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        var entry = archive.GetEntry(name) ?? throw new InvalidDataException("The archive has changed.");
        if (entry.IsEncrypted)
            throw new MrException(ErrorId.MrUnsupported, $"{name} is encrypted in its archive. Unpack it first.");
        return new CheckedEntry(entry);
    }

    public static void Write(Stream file, string name, Action<Stream> write)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        var entry = archive.CreateEntry(name);

        // Equal content gives equal bytes.
        entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var content = entry.Open();
        write(content);
    }

    /// <summary><see cref="ZipArchive"/> does not compare an entry with its checksum.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry) : ForwardStream
    {
        private readonly Stream content = entry.Open();
        private uint crc = uint.MaxValue;

        public override int Read(Span<byte> buffer)
        {
            var count = content.Read(buffer);
            foreach (var next in buffer[..count])
                crc = CrcOfByte[(byte)(crc ^ next)] ^ (crc >> 8);
            return count > 0 || buffer.IsEmpty || ~crc == entry.Crc32
                ? count
                : throw new InvalidDataException("The checksum is wrong.");
        }

        protected override void Dispose(bool disposing)
        {
            content.Dispose();
            entry.Archive.Dispose();
            base.Dispose(disposing);
        }
    }
}
