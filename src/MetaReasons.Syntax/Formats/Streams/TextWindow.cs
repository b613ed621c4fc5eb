using System.Buffers;
using System.Text;
using System.Text.Unicode;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>
/// A run of whole lines of valid UTF-8 that moves through a stream. No token but a long string crosses a line,
/// so readers scan plain spans; lines and columns are only worked out for an error.
/// </summary>
/// <param name="advancing">Called for each new run, to report progress and to cancel.</param>
internal sealed class TextWindow(Stream utf8, string? file, Action advancing)
{
    private const int MaxLineBytes = 1 << 30;

    private byte[] buffer = new byte[1 << 16];
    private int length;
    private int filled;
    private int linesBefore;
    private bool ended;

    public string? File => file;

    /// <summary>True to turn a line that is not UTF-8 into one that no parser takes, in place of an error.</summary>
    public bool SpoilsInvalidLines { get; init; }

    public ReadOnlySpan<byte> Text => new(buffer, 0, length);

    /// <summary>Moves to the next run. At the end of the stream it returns false and stays on the last one.</summary>
    public bool Advance()
    {
        if (ended)
            return false;
        advancing();
        linesBefore += CountLines(Text);
        buffer.AsSpan(length, filled - length).CopyTo(buffer);
        filled -= length;
        length = 0;
        while (length == 0 && !ended)
        {
            Fill();
            length = ended ? filled : LengthOfWholeLines();
        }
        if (!Utf8.IsValid(Text))
            SpoilInvalidLines();
        return length > 0;
    }

    /// <summary>Widens this run to the end of the stream.</summary>
    public ReadOnlyMemory<byte> TakeAll()
    {
        while (!ended)
        {
            advancing();
            Fill();
        }
        length = filled;
        return Utf8.IsValid(Text) ? buffer.AsMemory(0, length) : throw NotUtf8();
    }

    public (int Line, int Column) Position(int offset)
    {
        var before = Text[..offset];
        var line = before[(before.LastIndexOfAny((byte)'\n', (byte)'\r') + 1)..];
        return (linesBefore + CountLines(before) + 1, Encoding.UTF8.GetCharCount(line) + 1);
    }

    public MrSyntaxException Error(int offset, string problem)
    {
        var (line, column) = Position(offset);
        return new MrSyntaxException(file, line, column, problem);
    }

    /// <summary>The text from this run on, for a parser that does its own buffering.</summary>
    public TextReader AsReader() =>
        new StreamReader(
            new Remainder(this),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 14
        );

    private int LengthOfWholeLines()
    {
        var lineFeed = buffer.AsSpan().LastIndexOf((byte)'\n');
        if (lineFeed >= 0)
            return lineFeed + 1;
        // A CR in the last byte may be half of a CRLF.
        return buffer.AsSpan(..^1).LastIndexOf((byte)'\r') + 1;
    }

    private void Fill()
    {
        if (filled == MaxLineBytes)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"{file ?? "The text"} has more than 1 GB in one line or one JSON value. Break it up."
            );
        if (filled == buffer.Length)
            Widen();
        try
        {
            while (filled < buffer.Length && !ended)
            {
                var count = utf8.Read(buffer.AsSpan(filled));
                filled += count;
                ended = count == 0;
            }
        }
        catch (DecoderFallbackException)
        {
            length = filled;
            throw Error(
                filled,
                "The text from here on is cut off or is not in the expected encoding. "
                    + "Name the file's encoding with -Encoding."
            );
        }
    }

    private void Widen()
    {
        // A parser makes copies of what it finds, so the text alone must not fill the memory.
        if (filled >= ProcessMemory.Total / 4)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"{file ?? "The text"} has more than {filled >> 20:N0} MB in one line or one JSON value. "
                    + "Break it up, or give the process more memory."
            );
        ProcessMemory.Require(2L * filled);
        Array.Resize(ref buffer, 2 * filled);
    }

    private void SpoilInvalidLines()
    {
        if (!SpoilsInvalidLines)
            throw NotUtf8();
        for (var rest = buffer.AsSpan(0, length); !rest.IsEmpty; )
        {
            var end = rest.IndexOfAny((byte)'\n', (byte)'\r');
            var line = end < 0 ? rest : rest[..end];
            if (!Utf8.IsValid(line))
            {
                var mark = "not-UTF-8"u8;
                line.Fill((byte)' ');
                mark[..Math.Min(mark.Length, line.Length)].CopyTo(line);
            }
            rest = rest[Math.Min(rest.Length, line.Length + 1)..];
        }
    }

    private MrSyntaxException NotUtf8()
    {
        var at = 0;
        while (Rune.DecodeFromUtf8(Text[at..], out _, out var size) == OperationStatus.Done)
            at += size;
        return Error(
            at,
            $"The byte 0x{buffer[at]:X2} is not UTF-8. "
                + "Name the file's encoding with -Encoding, such as windows-1252, or save it as UTF-8."
        );
    }

    private static int CountLines(ReadOnlySpan<byte> text)
    {
        var returns = text.Count((byte)'\r');
        var loneReturns = returns == 0 ? 0 : returns - text.Count("\r\n"u8);
        return text.Count((byte)'\n') + loneReturns;
    }

    private sealed class Remainder(TextWindow window) : ForwardStream
    {
        private int at;

        public override int Read(Span<byte> buffer)
        {
            if (at >= window.length)
            {
                if (!window.Advance())
                    return 0;
                at = 0;
            }
            var count = Math.Min(buffer.Length, window.length - at);
            window.Text.Slice(at, count).CopyTo(buffer);
            at += count;
            return count;
        }
    }
}
