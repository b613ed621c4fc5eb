using System.Runtime.InteropServices;
using System.Text;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Ends a cached value with a checksum of it and of the state that it belongs to. SQLite checks no content, and a wrong
/// number in a cache would otherwise become a wrong statement.
/// </summary>
internal static class Checksum
{
    private const int Size = 8;

    public static ReadOnlyMemory<byte> Wrap<T>(ReadOnlySpan<T> values, string state)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(values);
        return (byte[])[.. bytes, .. Compute(bytes, state)];
    }

    /// <summary>Null for a value that is missing, damaged, or of another state.</summary>
    public static T[]? Unwrap<T>(ReadOnlySpan<byte> stored, string state)
        where T : struct
    {
        if (stored.Length < Size)
            return null;
        var bytes = stored[..^Size];
        var isIntact = stored[^Size..].SequenceEqual(Compute(bytes, state));
        return isIntact ? MemoryMarshal.Cast<byte, T>(bytes).ToArray() : null;
    }

    private static byte[] Compute(ReadOnlySpan<byte> bytes, string state)
    {
        // The hash takes whole words only, so padding brings the end of the state into it.
        var hash = BlockStream.Hash([.. bytes, .. Encoding.UTF8.GetBytes(state), .. new byte[Size - 1]]);
        return BitConverter.GetBytes(hash);
    }
}
