using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Server.Monitoring;

/// <summary>
/// Appends a line of JSON for each request. No request waits for the disk, and the file is opened for each batch, so
/// it can be rotated by renaming it.
/// </summary>
internal sealed class RequestLog : IDisposable
{
    private const int MostWaiting = 200_000;

    private readonly ConcurrentQueue<RequestRecord> waiting = new();
    private readonly string path;
    private readonly Action<Exception> report;
    private readonly Repeater writer;

    /// <summary>Throws if the file cannot be written.</summary>
    public RequestLog(string path, Action<Exception> report)
    {
        (this.path, this.report) = (path, report);
        Append([]);
        writer = new Repeater(TimeSpan.FromMilliseconds(200), WriteWaiting, report);
    }

    public void Add(RequestRecord record)
    {
        if (waiting.Count < MostWaiting)
            waiting.Enqueue(record);
        else
            report(new IOException($"Lines of the request log '{path}' are lost, because it cannot be written."));
    }

    public void Dispose() => writer.Dispose();

    private static void Write(Utf8JsonWriter json, RequestRecord record)
    {
        json.WriteStartObject();
        json.WriteString("time", record.Time.UtcDateTime);
        json.WriteString("client", record.Client);
        json.WriteString("user", record.User);
        json.WriteString("method", record.Method);
        json.WriteString("route", record.Route);
        json.WriteNumber("status", record.Status);
        json.WriteNumber("milliseconds", Math.Round(record.Milliseconds, 2));
        json.WriteNumber("bytes", record.Bytes);
        if (record.Rows is { } rows)
            json.WriteNumber("rows", rows);
        if (record.Cause is { } cause)
            json.WriteString("cause", cause);
        json.WriteEndObject();
        json.Flush();
    }

    private void WriteWaiting()
    {
        var batch = waiting.ToArray();
        if (batch.Length == 0)
            return;
        var lines = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(lines);
        foreach (var record in batch)
        {
            Write(json, record);
            lines.Write("\n"u8);
            json.Reset();
        }
        Append(lines.WrittenSpan);
        foreach (var _ in batch)
            waiting.TryDequeue(out var _);
    }

    private void Append(ReadOnlySpan<byte> lines)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.Append,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite | FileShare.Delete,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            using var file = new FileStream(path, options);
            file.Write(lines);
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "written");
        }
    }
}
