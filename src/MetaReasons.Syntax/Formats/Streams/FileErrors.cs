namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>Turns the exceptions of the file system into errors with an id and a remedy.</summary>
internal static class FileErrors
{
    public static void CheckPath(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new MrException(
                ErrorId.MrInvalidArgument,
                "The path is empty or holds a NUL character. Give the path of a file."
            );
        if (Directory.Exists(path))
            throw new MrException(ErrorId.MrInvalidArgument, $"{path} is a folder. Give the path of a file.");
    }

    /// <summary>True for the exceptions that <see cref="Explain"/> handles.</summary>
    public static bool Covers(Exception cause) =>
        cause is IOException or UnauthorizedAccessException or InvalidDataException;

    /// <param name="verb">"read" or "written".</param>
    public static MrException Explain(Exception cause, string path, string verb) =>
        cause switch
        {
            FileNotFoundException => new(ErrorId.MrNotFound, $"There is no file {path}. Check the path.", cause),
            DirectoryNotFoundException => new(
                ErrorId.MrNotFound,
                $"The folder of {path} does not exist. Check the path.",
                cause
            ),
            UnauthorizedAccessException => new(
                ErrorId.MrAccessDenied,
                $"{path} may not be {verb} by this account. Check its permissions.",
                cause
            ),
            InvalidDataException => new(
                ErrorId.MrInvalidArgument,
                $"The compressed file {path} is cut off or damaged. Copy or download it again.",
                cause
            ),
            _ => new(
                ErrorId.MrInvalidArgument,
                $"{path} cannot be {verb}: {cause.Message.TrimEnd('.')}. Put that right and try again.",
                cause
            ),
        };
}
