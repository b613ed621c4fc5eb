using System.Net.Sockets;
using System.Text;

namespace MetaReasons.Server.Http;

/// <summary>A client's socket under a deadline, which a trickle of bytes does not move.</summary>
internal sealed class ClientSocket(Socket socket)
{
    private const int PieceBytes = 1 << 16;

    private readonly byte[] buffer = new byte[1 << 13];
    private int start;
    private int end;
    private long deadline;

    private int Remaining =>
        deadline - Environment.TickCount64 is > 0 and var left
            ? (int)Math.Min(left, int.MaxValue)
            : throw new SocketException((int)SocketError.TimedOut);

    public void Allow(TimeSpan time) => deadline = Environment.TickCount64 + (long)time.TotalMilliseconds;

    /// <summary>
    /// A line without its CRLF, or null when it is longer than <paramref name="room"/>, from which it is taken.
    /// </summary>
    public string? ReadLine(ref int room)
    {
        var line = new StringBuilder();
        while (true)
        {
            var waiting = Waiting();
            var count = waiting.IndexOf((byte)'\n') is >= 0 and var at ? at + 1 : waiting.Length;
            if ((room -= count) < 0)
                return null;
            line.Append(Encoding.Latin1.GetString(waiting[..count]));
            start += count;
            if (line[^1] != '\n')
                continue;
            return line.ToString() is [.. var text, '\r', '\n'] && text.AsSpan().IndexOfAny('\r', '\0') < 0
                ? text
                : throw HttpException.Bad(
                    "A line of the request does not end in CRLF, or holds a control character. Send HTTP/1.1."
                );
        }
    }

    public void CopyTo(Stream target, long count)
    {
        while (count > 0)
        {
            var waiting = Waiting();
            var taken = (int)Math.Min(count, waiting.Length);
            target.Write(waiting[..taken]);
            start = start + taken;
            count = count - taken;
        }
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            socket.SendTimeout = Remaining;
            bytes = bytes[socket.Send(bytes[..Math.Min(bytes.Length, PieceBytes)])..];
        }
    }

    /// <summary>
    /// Drops what the client still sends. Closing over unread bytes would reset the connection and lose the answer.
    /// </summary>
    public void Finish()
    {
        socket.Shutdown(SocketShutdown.Send);
        CopyTo(Stream.Null, long.MaxValue);
    }

    private ReadOnlySpan<byte> Waiting()
    {
        if (start == end)
        {
            socket.ReceiveTimeout = Remaining;
            (start, end) = (0, socket.Receive(buffer));
        }
        return start < end ? buffer.AsSpan(start..end) : throw new EndOfStreamException();
    }
}
