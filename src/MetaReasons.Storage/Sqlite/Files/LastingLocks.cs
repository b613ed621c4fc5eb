using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// Locks on an open store that outlast what the shell does to its files. A process loses SQLite's own locks on a file
/// whenever it closes any descriptor of it, as Copy-Item does. Other processes would then take the store for unused,
/// and delete its log. These locks belong to one open descriptor instead. They exist on Linux only; Windows needs none.
/// </summary>
/// <remarks>
/// The connections of a process share them, since closing a descriptor of ours drops SQLite's locks too.
/// </remarks>
internal sealed class LastingLocks
{
    // The bytes by which SQLite says "in use": see sqlite.org/walformat.html and the lock-byte page of its file format.
    private const long SharedFirst = 0x40000002;
    private const long SharedSize = 510;
    private const long IndexInUse = 128;

    /// <summary>A byte of the index that SQLite never locks. Our writers do.</summary>
    private const long Writing = 1024;

    private const int GetDescriptorLock = 36;
    private const int SetDescriptorLock = 37;

    private static readonly Lock Gate = new();
    private static readonly List<LastingLocks> Held = [];

    private readonly string path;
    private readonly SafeFileHandle file;
    private readonly SafeFileHandle index;
    private readonly List<Database> users = [];
    private readonly HashSet<Database> writers = [];

    private LastingLocks(string path, SafeFileHandle file, SafeFileHandle index)
    {
        this.path = path;
        this.file = file;
        this.index = index;
    }

    private enum LockType : short
    {
        Shared,
        Exclusive,
        None,
    }

    /// <summary>The mark of the file as it is on the disk now, whatever SQLite has cached or logged.</summary>
    public long MarkOnDisk => FileMarks.Read(file);

    private static bool AreSupported => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    /// <summary>
    /// False if the file is in use but not its log, or the log but not the file. SQLite finds a log by name alone, so a
    /// connection would then miss updates, or take another file's. It is false for a moment as others come and go.
    /// </summary>
    /// <param name="path">The store's path, with links resolved.</param>
    public static bool IsUsedWithItsLog(string path)
    {
        if (!AreSupported)
            return true;
        lock (Gate)
        {
            // Closing a descriptor would drop the locks of this process's connections.
            if (Held.Exists(each => each.path == path))
                return true;
            using var file = Open(path, FileAccess.Read);
            using var index = Open($"{path}-shm", FileAccess.Read);
            if (file is null || (index is null && File.Exists($"{path}-shm")))
                return true;
            return IsLocked(file, SharedFirst, SharedSize) == (index is not null && IsLocked(index, IndexInUse, 1));
        }
    }

    /// <summary>
    /// Null where such locks are not to be had. The connection must have read, so that the index exists.
    /// </summary>
    /// <param name="path">The store's path, with links resolved.</param>
    public static LastingLocks? For(Database user, string path)
    {
        if (!AreSupported)
            return null;
        lock (Gate)
        {
            var locks = Held.Find(each => each.path == path && !each.users[0].HasMoved) ?? Take(path);
            locks?.users.Add(user);
            return locks;
        }
    }

    /// <summary>Returns false at once if another process is writing.</summary>
    public bool TryBeginWrite(Database user)
    {
        lock (Gate)
        {
            if (!Set(index, LockType.Exclusive, Writing, 1))
                return false;
            writers.Add(user);
            return true;
        }
    }

    public void EndWrite(Database user)
    {
        lock (Gate)
        {
            if (writers.Remove(user) && writers.Count == 0)
                Set(index, LockType.None, Writing, 1);
        }
    }

    /// <summary>
    /// Closes a connection. The last one lets go first, or SQLite would take these locks for another user's and keep
    /// its log.
    /// </summary>
    public void Close(Database user, Action close)
    {
        lock (Gate)
        {
            EndWrite(user);
            if (users.Remove(user) && users.Count == 0)
            {
                Held.Remove(this);
                Set(file, LockType.None, SharedFirst, SharedSize);
                Set(index, LockType.None, IndexInUse, 1);
            }

            close();
            if (users.Count > 0)
                return;
            file.Dispose();
            index.Dispose();
        }
    }

    private static LastingLocks? Take(string path)
    {
        if (Open($"{path}-shm", FileAccess.ReadWrite) is not { } index)
            return null;
        var locks = new LastingLocks(path, File.OpenHandle(path, share: FileShare.ReadWrite), index);
        Set(locks.file, LockType.Shared, SharedFirst, SharedSize);
        Set(index, LockType.Shared, IndexInUse, 1);
        Held.Add(locks);
        return locks;
    }

    private static SafeFileHandle? Open(string path, FileAccess access)
    {
        try
        {
            return File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>
    /// False if another holds the bytes. A file system without such locks leaves the store to SQLite's.
    /// </summary>
    private static bool Set(SafeFileHandle handle, LockType type, long start, long length)
    {
        const int TryAgain = 11;
        const int Refused = 13;

        var range = new LockRange(type, Whence: 0, start, length, Process: 0);
        var failed = Fcntl((int)handle.DangerousGetHandle(), SetDescriptorLock, ref range) != 0;
        return !failed || Marshal.GetLastPInvokeError() is not (TryAgain or Refused);
    }

    private static bool IsLocked(SafeFileHandle handle, long start, long length)
    {
        var range = new LockRange(LockType.Exclusive, Whence: 0, start, length, Process: 0);
        return Fcntl((int)handle.DangerousGetHandle(), GetDescriptorLock, ref range) == 0
            && range.Type != LockType.None;
    }

    [DllImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static extern int Fcntl(int descriptor, int command, ref LockRange range);

    /// <summary>Linux's struct flock.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct LockRange(LockType Type, short Whence, long Start, long Length, int Process);
}
