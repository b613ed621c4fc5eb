using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// Graphs as bytes, written straight from memory. A block is its length, that many little-endian longs, and a CRC-32C.
/// A graph is a block of its predicates and then a block of pairs for each. Reading a damaged block throws
/// <see cref="InvalidDataException"/>.
/// </summary>
internal static class GraphPacking
{
    private const int Chunk = 1 << 24;

    public static void Write(Stream stream, Graph graph)
    {
        WriteBlock(stream, [.. graph.Predicates]);
        foreach (var p in graph.Predicates)
            WriteBlock(stream, graph[p].BySubject);
    }

    public static Graph Read(Stream stream) =>
        Graph.Of(ReadBlock(stream).Select(p => (int)p), _ => new Relation(ReadBlock(stream)));

    public static void WriteBlock(Stream stream, ReadOnlySpan<long> values)
    {
        WriteWord(stream, LengthWithChecksum(values.Length));
        for (var rest = values; !rest.IsEmpty; rest = rest[Math.Min(Chunk, rest.Length)..])
            stream.Write(MemoryMarshal.AsBytes(rest[..Math.Min(Chunk, rest.Length)]));
        WriteWord(stream, Checksum(values));
    }

    public static long[] ReadBlock(Stream stream)
    {
        var header = ReadWord(stream);
        var length = (int)header;
        // The length has its own check, so that damage cannot ask for gigabytes.
        if (length < 0 || header != LengthWithChecksum(length))
            throw Damaged();
        var values = PairArrays.New(length);
        for (var rest = values.AsSpan(); !rest.IsEmpty; rest = rest[Math.Min(Chunk, rest.Length)..])
            Fill(stream, MemoryMarshal.AsBytes(rest[..Math.Min(Chunk, rest.Length)]));
        return ReadWord(stream) == Checksum(values) ? values : throw Damaged();
    }

    public static InvalidDataException Damaged() => new("The packed statements are damaged or cut short.");

    private static long LengthWithChecksum(int length) => Pair.Of((int)Checksum([length]), length);

    private static uint Checksum(ReadOnlySpan<long> values)
    {
        var crc = uint.MaxValue;
        foreach (var value in values)
            crc = BitOperations.Crc32C(crc, (ulong)value);
        return crc;
    }

    private static void WriteWord(Stream stream, long word)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, word);
        stream.Write(bytes);
    }

    private static long ReadWord(Stream stream)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        Fill(stream, bytes);
        return BinaryPrimitives.ReadInt64LittleEndian(bytes);
    }

    private static void Fill(Stream stream, Span<byte> bytes)
    {
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw Damaged();
    }
}
