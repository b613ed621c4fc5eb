using System.IO.Compression;
using System.Runtime.CompilerServices;
using SharpCompress.Compressors.BZip2;

namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>
/// Packs and unpacks single files. Reading one that is cut off throws <see cref="InvalidDataException"/>.
/// </summary>
internal static class Compression
{
    private static ReadOnlySpan<byte> EmptyGzip =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    public static string WithoutExtension(string path) =>
        ExtensionOf(path) is { } extension ? path[..^extension.Length] : path;

    /// <summary>True for the start of a gzip or bzip2 file.</summary>
    public static bool IsPacked(ReadOnlySpan<byte> head) =>
        head
            is [0x1F, 0x8B, ..]
                or [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..];

    public static Stream Unpack(ReadOnlySpan<byte> head, Stream packed) =>
        head[0] == 0x1F
            ? new GZipStream(new TruncationDetector(packed), CompressionMode.Decompress)
            : new Bzip2Reader(packed);

    /// <summary>Names the containers that are not opened, since a parser would only complain of a stray byte.</summary>
    public static void RefuseOthers(ReadOnlySpan<byte> head, string path)
    {
        var kind = head switch
        {
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7-Zip",
            _ when head.Length > 262 && head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => "tar",
            _ => null,
        };
        if (head.StartsWith("$HDT"u8))
            throw new MrException(ErrorId.MrUnsupported, $"{path} is HDT, which is not read. Convert it to N-Triples.");
        if (kind is not null)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{path} is packed with {kind}, which is not read. Unpack it first."
            );
    }

    /// <summary>Writes to a file, packed as the extension of its path says.</summary>
    public static void Write(string path, Stream file, Action<Stream> write)
    {
        switch (ExtensionOf(path))
        {
            case ".gz":
                using (var gzip = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true))
                    write(gzip);

                // GZipStream writes nothing at all for no input, and gzip calls that a damaged file.
                if (file.Position == 0)
                    file.Write(EmptyGzip);
                break;
            case ".bz2":
                WriteBzip2(file, write);
                break;
            case ".zip":
                ZipFiles.Write(file, Path.GetFileName(WithoutExtension(path)), write);
                break;
            default:
                write(file);
                break;
        }
    }

    private static string? ExtensionOf(string path) =>
        Array.Find([".gz", ".bz2", ".zip"], extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    // A method of its own, so that the library is loaded only for such a file.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void WriteBzip2(Stream file, Action<Stream> write)
    {
        using var packed = BZip2Stream.Create(
            file,
            SharpCompress.Compressors.CompressionMode.Compress,
            decompressConcatenated: false,
            leaveOpen: true
        );
        write(packed);
    }

    /// <summary>Reads every stream of a bzip2 file, since parallel packers write many.</summary>
    private sealed class Bzip2Reader(Stream packed) : ForwardStream
    {
        private Stream? unpacked;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                unpacked ??= BZip2Stream.Create(
                    new BufferedStream(packed, 1 << 16),
                    SharpCompress.Compressors.CompressionMode.Decompress,
                    decompressConcatenated: true
                );
                return unpacked.Read(buffer);
            }
            catch (Exception cause)
                when (cause is not (MrException or OutOfMemoryException or UnauthorizedAccessException))
            {
                // The library reports damage with exceptions of many kinds.
                throw new InvalidDataException(cause.Message, cause);
            }
        }

        protected override void Dispose(bool disposing)
        {
            (unpacked ?? packed).Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>
    /// Detects a gzip file that is cut off, by adding one stray byte at its end. <see cref="GZipStream"/> takes such a
    /// file for a shorter one, unless a switch is set for the whole process. After a complete file it stops at the
    /// stray byte; after an incomplete one it asks for more.
    /// </summary>
    private sealed class TruncationDetector(Stream compressed) : ForwardStream
    {
        private bool ended;

        public override int Read(Span<byte> buffer)
        {
            var count = compressed.Read(buffer);
            if (count > 0 || buffer.IsEmpty)
                return count;
            if (ended)
                throw new InvalidDataException("The compressed data ends early.");
            ended = true;
            buffer[0] = 0xFF;
            return 1;
        }
    }
}
