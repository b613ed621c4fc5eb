using System.Globalization;
using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>Reads HTTP/1.1 strictly: whatever a proxy in front might frame differently is refused.</summary>
internal sealed class RequestReader(ClientSocket client, long maxBody)
{
    private const int MaxHeadBytes = 1 << 16;
    private const int MaxHeaders = 100;

    private int room;

    public Request Read()
    {
        room = MaxHeadBytes;
        var first = Line();
        if (
            (first.Length > 0 ? first : Line()).Split(' ')
            is not [var method, ['/', ..] target, ("HTTP/1.1" or "HTTP/1.0") and var version]
        )
            throw HttpException.Bad(
                "The request line cannot be read. Send HTTP/1.1, with the address percent-encoded."
            );
        var parts = target.Split('?', 2);
        var request = new Request(
            method,
            parts[0],
            parts.ElementAtOrDefault(1) ?? "",
            version == "HTTP/1.0",
            Headers()
        );
        return request with { Body = Body(request) };
    }

    private string Line() => client.ReadLine(ref room) ?? throw HeadTooLarge();

    private static HttpException HeadTooLarge() =>
        new(
            HttpStatusCode.RequestHeaderFieldsTooLarge,
            $"The address and headers pass {MaxHeadBytes} bytes or {MaxHeaders} lines. Send a long query by POST."
        );

    private Dictionary<string, string> Headers()
    {
        Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
        for (var count = 1; Line() is { Length: > 0 } line; count++)
        {
            if (count > MaxHeaders)
                throw HeadTooLarge();
            if (
                line.Split(':', 2) is not [{ Length: > 0 } name, var value]
                || name.AsSpan().ContainsAnyExceptInRange('!', '~')
            )
                throw HttpException.Bad("A header cannot be read. Send each as 'Name: value' on one line.");
            headers[name] = (headers.TryGetValue(name, out var earlier) ? earlier + ", " : "") + value.Trim(' ', '\t');
        }
        return headers;
    }

    private ReadOnlyMemory<byte> Body(Request request)
    {
        var coding = request["Transfer-Encoding"];
        var length = request["Content-Length"];
        if (
            coding is not null
            && (
                length is not null
                || request.IsOldVersion
                || !coding.Equals("chunked", StringComparison.OrdinalIgnoreCase)
            )
        )
            throw HttpException.Bad(
                "The length of the body is unclear. Send either Content-Length or 'Transfer-Encoding: chunked'."
            );
        var size = Size(length ?? "0", NumberStyles.None, maxBody);
        if (!request.IsOldVersion && "100-continue".Equals(request["Expect"], StringComparison.OrdinalIgnoreCase))
            client.Send("HTTP/1.1 100 Continue\r\n\r\n"u8);
        using var body = new MemoryStream();
        if (coding is null)
            client.CopyTo(body, size);
        else
            ReadChunks(body);
        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    private void ReadChunks(MemoryStream body)
    {
        while (Size(Line().Split(';')[0], NumberStyles.AllowHexSpecifier, maxBody - body.Length) is > 0 and var size)
        {
            client.CopyTo(body, size);
            room = MaxHeadBytes;
            if (Line().Length > 0)
                throw HttpException.Bad("A chunk is longer than it says. Send its true size.");
        }
        Headers();
    }

    private long Size(string text, NumberStyles style, long most)
    {
        if (!ulong.TryParse(text, style, CultureInfo.InvariantCulture, out var size))
            throw HttpException.Bad("The length of the body is not one number. Send its size in bytes.");
        return size <= (ulong)most
            ? (long)size
            : throw new HttpException(
                HttpStatusCode.RequestEntityTooLarge,
                $"The request is larger than {maxBody} bytes. Send it in parts."
            );
    }
}
