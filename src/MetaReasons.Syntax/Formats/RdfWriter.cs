using System.IO.Compression;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lines;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Turtle;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats;

/// <summary>
/// Writes RDF in any format. The bytes depend only on the statements and prefixes, never on ids or their order.
/// </summary>
internal static class RdfWriter
{
    private static ReadOnlySpan<byte> EmptyGzip =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Replaces the file only once the new one is complete. A path that ends in .gz is gzipped.</summary>
    public static void Write(
        string path,
        RdfFormat format,
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        TermSource terms,
        IReadOnlyList<KeyValuePair<string, string>> prefixes,
        ProgressMonitor monitor
    )
    {
        FileErrors.CheckPath(path);
        string? temporary = null;
        try
        {
            var target = Target(path);
            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                // An export that its owner made private stays private when it is written again.
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                var isGzip = RdfFormats.IsGzip(path);
                using (var gzip = isGzip ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null)
                    Write(gzip ?? (Stream)file, format, graphs, terms, prefixes, monitor);
                // GZipStream writes nothing at all for no input, and gzip calls that a damaged file.
                if (isGzip && file.Position == 0)
                    file.Write(EmptyGzip);
                file.Flush(flushToDisk: true);
            }
            monitor.ThrowIfCancelled();
            if (OperatingSystem.IsWindows() && File.Exists(target))
                File.Replace(temporary, target, destinationBackupFileName: null);
            else
                File.Move(temporary, target, overwrite: true);
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "written");
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>
    /// Writes UTF-8 and leaves the stream open. A format without graph names gets the union of the graphs.
    /// </summary>
    public static void Write(
        Stream stream,
        RdfFormat format,
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        TermSource terms,
        IReadOnlyList<KeyValuePair<string, string>> prefixes,
        ProgressMonitor monitor
    )
    {
        var content = new ExportedStatements(graphs, RdfFormats.HoldsQuads(format), terms, monitor);
        switch (format)
        {
            case RdfFormat.NTriples or RdfFormat.NQuads:
                LineWriter.Write(new TermWriter(stream), content);
                break;
            case RdfFormat.Turtle or RdfFormat.TriG:
                TurtleWriter.Write(stream, content, prefixes);
                break;
            case RdfFormat.RdfXml:
                new RdfXmlWriter(content, prefixes).Write(stream);
                break;
            case RdfFormat.JsonLd:
                JsonLdWriter.Write(stream, content);
                break;
            default:
                throw RdfFormats.Unknown(format);
        }
    }

    /// <summary>
    /// The file that the path leads to. A move would replace a link, a device or a read-only file without complaint.
    /// </summary>
    private static string Target(string path)
    {
        var named = new FileInfo(path);
        var target = named.LinkTarget is null
            ? named
            : new FileInfo(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (named.DirectoryName == "/dev" || target.DirectoryName == "/dev")
            throw new MrException(ErrorId.MrInvalidArgument, $"{path} is a device. Give the path of a file.");
        if (target is { Exists: true, IsReadOnly: true })
            throw new UnauthorizedAccessException();
        return target.FullName;
    }
}
