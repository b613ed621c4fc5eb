using System.Collections;
using System.Management.Automation;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Resolves paths as PowerShell does: its location is not the process's directory, and it has drives of its own.
/// </summary>
internal static class Paths
{
    /// <summary>The full form of a path that need not exist and has no wildcards.</summary>
    public static string FullPath(this PSCmdlet cmdlet, string path)
    {
        var full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
        if (provider.Name != "FileSystem")
            throw Errors.Invalid($"'{path}' is on the {provider.Name} provider. Give a path in the file system.");
        return full;
    }

    public static string ExistingFile(this PSCmdlet cmdlet, string path)
    {
        var full = cmdlet.FullPath(path);
        if (Directory.Exists(full))
            throw Errors.Invalid($"'{full}' is a folder. Name a file in it, or several with a wildcard.");
        if (!File.Exists(full))
            throw new MrException(ErrorId.MrNotFound, $"There is no file '{full}'. Check the path.");
        return full;
    }

    /// <summary>A table whose values are the paths of files, with each in full.</summary>
    public static Dictionary<string, string> FileMap(this PSCmdlet cmdlet, IDictionary? table) =>
        (table?.Keys.Cast<object>() ?? []).ToDictionary(key => $"{key}", key => cmdlet.ExistingFile($"{table![key]}"));

    /// <summary>
    /// The files that a pattern matches, in a fixed order. A file with the pattern as its very name, such as
    /// data[1].ttl, comes alone.
    /// </summary>
    public static string[] MatchingFiles(this PSCmdlet cmdlet, string pattern)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(pattern) || File.Exists(cmdlet.FullPath(pattern)))
            return [cmdlet.ExistingFile(pattern)];
        var matches = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _);
        string[] files = [.. matches.Where(File.Exists).Order(StringComparer.Ordinal)];
        if (files.Length == 0)
            throw new MrException(ErrorId.MrNotFound, $"No file matches '{pattern}'. Check the path.");
        return files;
    }
}
