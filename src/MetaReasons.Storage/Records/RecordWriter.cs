using System.Runtime.CompilerServices;
using System.Text;

namespace MetaReasons.Storage.Records;

/// <summary>
/// Builds the body of a record. A number takes seven bits to a byte, lowest first. Bytes and lists follow their length,
/// and a text, in UTF-8, its length plus one, so that 0 stands for none.
/// </summary>
internal sealed class RecordWriter
{
    private const int LongestNumber = 10;

    private byte[] buffer = new byte[128];
    private int length;

    public ReadOnlyMemory<byte> Body => buffer.AsMemory(0, length);

    public void Reset() => length = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number(long value)
    {
        if (buffer.Length - length < LongestNumber)
            Grow(LongestNumber);
        var rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
            buffer[length++] = (byte)(rest | 0x80);
        buffer[length++] = (byte)rest;
    }

    /// <summary>A number near 0 that may be negative, with its sign in the lowest bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Difference(long value) => Number((value << 1) ^ (value >> 63));

    public void OptionalNumber(long? value) => Number(value + 1 ?? 0);

    public void Time(DateTimeOffset time) => Number(time.UtcTicks);

    public void Text(string? text)
    {
        var bytes = text is null ? null : Encoding.UTF8.GetBytes(text);
        OptionalNumber(bytes?.Length);
        Append(bytes);
    }

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        Append(bytes);
    }

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
            write(item);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (buffer.Length - length < bytes.Length)
            Grow(bytes.Length);
        bytes.CopyTo(buffer.AsSpan(length));
        length += bytes.Length;
    }

    private void Grow(int needed) =>
        Array.Resize(ref buffer, (int)Math.Min(Array.MaxLength, Math.Max(4L * buffer.Length, (long)length + needed)));
}
