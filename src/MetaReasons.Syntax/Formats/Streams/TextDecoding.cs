using System.Text;
using System.Text.RegularExpressions;

namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>
/// Turns a file as it was saved, compressed or in any encoding, into UTF-8 without a byte-order mark.
/// </summary>
internal static partial class TextDecoding
{
    private const int HeadLength = 512;

    public static Stream ToUtf8(Stream file, string path, Encoding? given)
    {
        var head = ReadHead(file);
        if (Compression.IsPacked(head))
        {
            file = Compression.Unpack(head, new PrefixedStream(head, file));
            head = ReadHead(file);
        }
        Compression.RefuseOthers(head, path);
        var (marked, markLength) = ByteOrderMark(head);
        var encoding = marked ?? given ?? Unmarked(head) ?? Declared(head, path) ?? Encoding.UTF8;
        var text = new PrefixedStream(head.AsMemory(markLength), file)
        {
            StartInFile = file.CanSeek ? markLength : null,
        };
        if (encoding.CodePage == Encoding.UTF8.CodePage)
            return text;
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        return Encoding.CreateTranscodingStream(text, strict, Encoding.UTF8);
    }

    /// <summary>
    /// The offset in its file at which a text from <see cref="ToUtf8"/> starts. Null if the text is decompressed or
    /// transcoded, or the file cannot seek.
    /// </summary>
    public static int? StartInFile(Stream utf8) => (utf8 as PrefixedStream)?.StartInFile;

    private static byte[] ReadHead(Stream stream)
    {
        var head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static (Encoding?, int) ByteOrderMark(byte[] head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (null, 0),
        };

    // Documents open with an ASCII character, so the zero bytes around it tell the width and the byte order.
    private static Encoding? Unmarked(byte[] head) =>
        head switch
        {
            [not 0, 0, 0, 0, _, _, _, 0, ..] => Encoding.UTF32,
            [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Encoding? Declared(byte[] head, string path)
    {
        if (!head.AsSpan().TrimStart(" \t\r\n"u8).StartsWith("<?xml"u8))
            return null;
        var name = XmlEncoding().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says; .NET's StringWriter leaves such
        // files.
        if (name.Length == 0 || name.StartsWith("utf", StringComparison.OrdinalIgnoreCase))
            return null;
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{path} declares the unknown encoding '{name}'. Name its encoding with -Encoding.",
                cause
            );
        }
    }

    [GeneratedRegex("""^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex XmlEncoding();

    /// <summary>Bytes that were already read, followed by the rest of their stream.</summary>
    private sealed class PrefixedStream(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
    {
        public int? StartInFile { get; init; }

        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty)
                return rest.Read(buffer);
            var count = Math.Min(head.Length, buffer.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            rest.Dispose();
            base.Dispose(disposing);
        }
    }
}
