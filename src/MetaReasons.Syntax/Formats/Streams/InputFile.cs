namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>Opens the files that a user gives to be read.</summary>
internal static class InputFile
{
    /// <summary>
    /// The stream has no buffer. On Windows, a file that an editor has open can be read only by sharing it.
    /// </summary>
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
}
