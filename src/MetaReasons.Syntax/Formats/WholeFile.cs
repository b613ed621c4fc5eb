using System.Runtime.Versioning;
using System.Security.AccessControl;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats;

/// <summary>
/// Writes a file so that it is there whole, or as it was before. Links to it, and its permissions, stay.
/// </summary>
internal static class WholeFile
{
    public static void Write(string path, Action<Stream> write)
    {
        FileErrors.CheckPath(path);
        string? temporary = null;
        try
        {
            var target = Target(path);
            temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Guid.NewGuid():N}.tmp");
            using (var file = CreateLike(target, temporary))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            if (OperatingSystem.IsWindows() && File.Exists(target))
                File.Replace(temporary, target, destinationBackupFileName: null);
            else
                File.Move(temporary, target, overwrite: true);
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "written");
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>
    /// Makes a file that is never, even for a moment, open to more people than the one that it replaces.
    /// </summary>
    private static FileStream CreateLike(string target, string temporary)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!File.Exists(target))
            return new FileStream(temporary, options);
        if (OperatingSystem.IsWindows())
            return CreateWithAclOf(target, temporary);

        var mode = File.GetUnixFileMode(target);
        options.UnixCreateMode = mode;
        var file = new FileStream(temporary, options);

        // The umask may have taken some permissions away.
        File.SetUnixFileMode(file.SafeFileHandle, mode);
        return file;
    }

    [SupportedOSPlatform("windows")]
    private static FileStream CreateWithAclOf(string target, string temporary)
    {
        FileSecurity acl;
        try
        {
            acl = new FileInfo(target).GetAccessControl(AccessControlSections.Access);
        }
        catch (NotSupportedException)
        {
            // The file system has no ACLs.
            return new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
        }

        // The folder must add nothing of its own.
        acl.SetAccessRuleProtection(isProtected: true, preserveInheritance: true);
        return new FileInfo(temporary).Create(
            FileMode.CreateNew,
            FileSystemRights.Write | FileSystemRights.Synchronize,
            FileShare.None,
            bufferSize: 4096,
            FileOptions.None,
            acl
        );
    }

    /// <summary>
    /// The file that the path leads to. A move would replace a link, a device or a read-only file without complaint.
    /// </summary>
    private static string Target(string path)
    {
        var named = new FileInfo(path);
        var target = named.LinkTarget is null
            ? named
            : new FileInfo(named.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (named.DirectoryName == "/dev" || target.DirectoryName == "/dev")
            throw new MrException(ErrorId.MrInvalidArgument, $"{path} is a device. Give the path of a file.");
        if (target is { Exists: true, IsReadOnly: true })
            throw new UnauthorizedAccessException();
        return target.FullName;
    }
}
