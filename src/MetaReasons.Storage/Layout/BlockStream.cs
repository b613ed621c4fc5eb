using System.Runtime.InteropServices;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// Cuts what is written to it into blocks at places that its content picks, or reads such blocks back. Inserting a few
/// words then changes only the blocks around them, wherever the rest has moved to.
/// </summary>
internal sealed class BlockStream : Stream
{
    private const int Smallest = 1 << 15;
    private const int Largest = 1 << 19;
    private const int CutBits = 13;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly Action<ReadOnlyMemory<byte>>? save;
    private readonly Func<byte[]>? load;
    private byte[] block;
    private int start;
    private int end;

    public BlockStream(Action<ReadOnlyMemory<byte>> save)
    {
        this.save = save;
        block = new byte[Largest];
    }

    /// <param name="load">Gives the next block, and an empty one after the last.</param>
    public BlockStream(Func<byte[]> load)
    {
        this.load = load;
        block = [];
    }

    public override bool CanRead => load is not null;

    public override bool CanWrite => save is not null;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Names a block. A collision is caught by the checksums inside the packed closure.</summary>
    public static long Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = (ulong)bytes.Length;
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            hash = ulong.RotateLeft((hash ^ word) * Multiplier, 29);
        return (long)hash;
    }

    public override int Read(Span<byte> buffer)
    {
        if (start == end)
        {
            block = load!();
            end = block.Length;
            start = 0;
        }
        var size = Math.Min(buffer.Length, end - start);
        block.AsSpan(start, size).CopyTo(buffer);
        start += size;
        return size;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var size = Math.Min(buffer.Length, Largest - end);
            var cut = FindCut(buffer[..size], skip: Math.Max(0, Smallest - end));
            if (cut >= 0)
                size = cut;
            buffer[..size].CopyTo(block.AsSpan(end));
            end += size;
            buffer = buffer[size..];
            if (cut >= 0 || end == Largest)
                Flush();
        }
    }

    public override void Flush()
    {
        if (end > 0)
            save?.Invoke(block.AsMemory(0, end));
        end = 0;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>The end of the first word that hashes to a cut, or -1.</summary>
    private static int FindCut(ReadOnlySpan<byte> bytes, int skip)
    {
        var words = MemoryMarshal.Cast<byte, ulong>(bytes);
        for (var i = skip / sizeof(ulong); i < words.Length; i++)
        {
            if ((words[i] * Multiplier) >> (64 - CutBits) == 1)
                return (i + 1) * sizeof(ulong);
        }
        return -1;
    }
}
