using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Formats.Writing;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using VDS.RDF.JsonLd;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>
/// Compacts and frames JSON-LD with dotNetRDF. Its output is read back, since the library can rewrite an IRI.
/// </summary>
internal static class JsonLdShaper
{
    /// <summary>
    /// Room for the deepest nesting that is let through, with the many calls that the library makes for each level.
    /// </summary>
    private const int StackBytes = 256 << 20;

    public static void Write(Stream stream, ExportedStatements content, JsonLdShape shape, ProgressMonitor monitor)
    {
        using var expanded = new MemoryStream();
        JsonLdWriter.Write(expanded, content);
        ProcessMemory.Require(40 * expanded.Length);
        var input = Encoding.UTF8.GetString(expanded.GetBuffer().AsSpan(0, (int)expanded.Length));
        using var contexts = new ContextFiles(shape.ContextMap);
        var output = OnLargeStack(() => Shape(input, content, shape, contexts));
        monitor.ThrowIfCancelled();
        var bytes = Encoding.UTF8.GetBytes(output.Replace("\r\n", "\n", StringComparison.Ordinal) + "\n");
        RequireSameIris(bytes, content, shape, contexts, monitor);
        stream.Write(bytes);
    }

    private static string Shape(string input, ExportedStatements content, JsonLdShape shape, ContextFiles contexts)
    {
        var options = new JsonLdProcessorOptions
        {
            CompactToRelative = false,
            Ordered = true,
            DocumentLoader = (address, _) => Load(address, shape, contexts),
        };
        try
        {
            var given = Parse(shape.Json);
            if (!shape.IsFrame)
                return JsonLdProcessor.Compact(Parse(input), given, options).ToString(Formatting.Indented);
            new FrameSize(content, given, shape.MostValues).Require(
                JsonLdProcessor.Expand(given.DeepClone(), WithFrameExpansion(options))
            );
            return JsonLdProcessor.Frame(Parse(input), given, options).ToString(Formatting.Indented);
        }
        catch (Exception fault) when (fault is not (MrException or OutOfMemoryException))
        {
            // The library reports bad input with exceptions of many kinds.
            var cause = fault.GetBaseException();
            throw cause as MrException
                ?? Errors.Invalid($"The {(shape.IsFrame ? "frame" : "context")} cannot be used: {Reason(cause)}");
        }
    }

    private static string Reason(Exception fault) =>
        fault is NullReferenceException or ArgumentOutOfRangeException or InvalidCastException
            ? "a keyword in it has an empty value, or one of the wrong kind."
            : fault.Message;

    private static JsonLdProcessorOptions WithFrameExpansion(JsonLdProcessorOptions options) =>
        new() { FrameExpansion = true, DocumentLoader = options.DocumentLoader };

    /// <summary>Text stays text: by default, the reader would turn what looks like a date into one.</summary>
    private static JToken Parse(string json)
    {
        using var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None };
        var token = JToken.ReadFrom(reader);
        return reader.Read() ? throw new JsonReaderException("Text follows the JSON.") : token;
    }

    private static RemoteDocument Load(Uri address, JsonLdShape shape, ContextFiles contexts)
    {
        var path = contexts.Mapped(address.OriginalString)
            ?? throw new MrException(
                ErrorId.MrUnsupported,
                $"The remote context {address.OriginalString} is never fetched. Put it in the "
                    + $"{(shape.IsFrame ? "frame" : "context")}, or name its file in -ContextMap."
            );
        return new RemoteDocument
        {
            DocumentUrl = address,
            Document = Parse(contexts.Load(path, address.OriginalString).Root.GetRawText()),
        };
    }

    private static void RequireSameIris(
        byte[] output,
        ExportedStatements content,
        JsonLdShape shape,
        ContextFiles contexts,
        ProgressMonitor monitor
    )
    {
        using var utf8 = new MemoryStream(output);
        var text = new TextWindow(utf8, null, monitor.ThrowIfCancelled);
        text.Advance();
        var document = new DocumentBuilder();
        using (var json = new JsonInput(text) { Contexts = contexts })
            new JsonLdParser(json, document, baseIri: null, new ProgressMonitor(monitor.Cancellation)).Parse();

        var terms = document.Terms;
        var written = Enumerable
            .Range(Vocabulary.FirstFree, terms.Count - Vocabulary.FirstFree)
            .Where(terms.IsIri)
            .Select(id => terms.Decode(id).Value)
            .ToHashSet();
        var given = content
            .TermIds.Where(id => !Vocabulary.IsBuiltIn(id) && content.Terms.IsIri(id))
            .Select(id => content.Terms.Decode(id).Value)
            .ToList();

        // A frame may leave things out and add defaults, so there only an IRI that comes back respelt is a fault.
        static string Respelt(string iri) => Uri.TryCreate(iri, UriKind.Absolute, out var uri) ? uri.AbsoluteUri : iri;
        var added = written.Except(given).Select(Respelt).ToHashSet();
        if (given.Find(iri => !written.Contains(iri) && (!shape.IsFrame || added.Contains(Respelt(iri)))) is { } lost)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"dotNetRDF would rewrite <{lost}> with this context. Leave out its @base, or write the expanded form."
            );
    }

    private static string OnLargeStack(Func<string> work)
    {
        var task = new Task<string>(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
