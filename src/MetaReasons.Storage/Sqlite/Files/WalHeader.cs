using System.Runtime.InteropServices;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// The header of the WAL index, in the memory that SQLite shares between processes (sqlite.org/walformat.html). Every
/// commit changes it, so a look at it tells, without the system calls of a read transaction, that there has been none.
/// It is SQLite's own mapping, because closing a second handle to that file would drop the process's locks on it.
/// </summary>
internal sealed class WalHeader
{
    private const int FilePointer = 7;
    private const int FirstVersionWithShm = 2;
    private const int ShmMapSlot = 13;
    private const int RegionSize = 32768;

    private readonly nint address;

    private WalHeader(nint address) => this.address = address;

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int ShmMap(nint file, int region, int size, int extend, out nint address);

    /// <summary>The count of commits, the last frame and the checksum of the copy that a commit writes last.</summary>
    public (long, long, long) Mark =>
        (Marshal.ReadInt64(address, 8), Marshal.ReadInt64(address, 16), Marshal.ReadInt64(address, 40));

    /// <summary>
    /// Null where the index is not shared and writable. The connection must be in WAL mode and have read, and the
    /// header is valid until it closes.
    /// </summary>
    public static WalHeader? Of(sqlite3 connection)
    {
        var code = FileControl(connection.DangerousGetHandle(), 0, FilePointer, out var file);
        if (code != raw.SQLITE_OK || file == 0)
            return null;

        // The file starts with a pointer to its sqlite3_io_methods, which start with their version.
        var methods = Marshal.ReadIntPtr(file);
        if (methods == 0 || Marshal.ReadInt32(methods) < FirstVersionWithShm)
            return null;
        var mapAddress = Marshal.ReadIntPtr(methods, ShmMapSlot * nint.Size);
        if (mapAddress == 0)
            return null;

        var map = Marshal.GetDelegateForFunctionPointer<ShmMap>(mapAddress);
        code = map(file, 0, RegionSize, 0, out var region);
        return code == raw.SQLITE_OK && region != 0 ? new WalHeader(region) : null;
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(nint connection, nint schema, int operation, out nint argument);
}
