using System.Runtime.CompilerServices;
using System.Text;

namespace MetaReasons.Storage.Records;

/// <summary>Reads what a <see cref="RecordWriter"/> wrote, once its checksum has been verified.</summary>
internal sealed class RecordReader(byte[] body)
{
    private int position;

    public bool IsAtEnd => position == body.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number()
    {
        long value = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = body[position++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }

    public int Int() => (int)Number();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Difference()
    {
        var folded = Number();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public long? OptionalNumber() => Number() is > 0 and var value ? value - 1 : null;

    public DateTimeOffset Time() => new(Number(), TimeSpan.Zero);

    public string? Text() => OptionalNumber() is { } length ? Encoding.UTF8.GetString(Take((int)length)) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes() => Take(Int());

    public T[] List<T>(Func<RecordReader, T> read)
    {
        var count = Int();
        var items = count == 0 ? [] : new T[count];
        for (var i = 0; i < count; i++)
            items[i] = read(this);
        return items;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int length)
    {
        position += length;
        return body.AsSpan(position - length, length);
    }
}
