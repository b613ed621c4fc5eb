using MetaReasons.Engine;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Streams;
using Microsoft.Win32.SafeHandles;

namespace MetaReasons.Syntax.Formats.Lines;

/// <summary>
/// Parses a large N-Triples or N-Quads file in parts, one on each core. The document is the same as from one pass, ids
/// included.
/// </summary>
internal sealed class ParallelLineParser(SafeFileHandle file, string path, bool quads, ProgressMonitor monitor)
{
    /// <summary>Below this size, joining a part costs more than a second core saves.</summary>
    private const int MinPartBytes = 1 << 22;

    private readonly long size = RandomAccess.GetLength(file);
    private long done;
    private volatile bool failed;

    public static int PartsFor(long size) =>
        (int)Math.Min(Math.Min(Environment.ProcessorCount, 8), size / MinPartBytes);

    /// <summary>
    /// Parses the parts and joins them. Returns null if a part has a syntax error: only one pass from the start can
    /// tell the first error and its line.
    /// </summary>
    /// <param name="start">Where the UTF-8 text begins, after any byte-order mark.</param>
    public RdfDocument? Parse(long start, int count)
    {
        var partSize = (size - start) / count;
        var cuts = Enumerable.Range(1, count - 1).Select(part => NextLine(start + (partSize * part)));
        long[] bounds = [start, .. cuts, size];
        var parts = InParallel.Map([.. bounds.Zip(bounds.Skip(1))], range => ParsePart(range.First, range.Second));
        if (failed)
            return null;
        foreach (var part in parts.Skip(1))
        {
            monitor.ThrowIfCancelled();
            parts[0].Append(part);
        }
        return parts[0].Build(monitor);
    }

    private long NextLine(long at)
    {
        Span<byte> buffer = stackalloc byte[4096];
        while (at < size)
        {
            var read = RandomAccess.Read(file, buffer, at);
            if (read == 0)
                break;
            var end = buffer[..read].IndexOfAny((byte)'\n', (byte)'\r');
            if (end >= 0)
                return at + end + 1;
            at += read;
        }
        return size;
    }

    private DocumentBuilder ParsePart(long from, long to)
    {
        var document = new DocumentBuilder();
        var status = $"Reading {Path.GetFileName(path)}";
        try
        {
            using var part = new Part(this, from, to);
            var text = new TextWindow(part, path, () =>
                monitor.Report(status, (int)(100 * Volatile.Read(ref done) / size))
            );
            text.Advance();
            new LineParser(text, document, quads).Parse();
        }
        catch (MrSyntaxException)
        {
            failed = true;
        }
        return document;
    }

    private int Read(Span<byte> buffer, long at)
    {
        var count = failed ? 0 : RandomAccess.Read(file, buffer, at);
        Interlocked.Add(ref done, count);
        return count;
    }

    private sealed class Part(ParallelLineParser whole, long at, long end) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            var count = whole.Read(buffer[..(int)Math.Min(buffer.Length, end - at)], at);
            at += count;
            return count;
        }
    }
}
