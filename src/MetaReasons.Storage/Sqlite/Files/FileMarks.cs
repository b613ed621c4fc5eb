using System.Buffers.Binary;
using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// Tells one store file from another that has been copied over it. The mark is SQLite's count of schema changes, which
/// starts at a random number in each new store and each copy.
/// </summary>
internal static class FileMarks
{
    private const int OffsetInHeader = 40;

    /// <summary>A migration and each erasure count a few changes.</summary>
    private const int MostDrift = 1 << 14;

    public static string ScriptForNew() =>
        $"PRAGMA schema_version = {RandomNumberGenerator.GetInt32(1 << 20, 1 << 30)};";

    public static long Read(Database database) => database.Scalar("PRAGMA schema_version");

    public static long Read(SafeFileHandle file)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        return RandomAccess.Read(file, bytes, OffsetInHeader) == bytes.Length
            ? BinaryPrimitives.ReadUInt32BigEndian(bytes)
            : int.MinValue;
    }

    public static bool AreOfOneFile(long one, long other) => Math.Abs(one - other) < MostDrift;
}
