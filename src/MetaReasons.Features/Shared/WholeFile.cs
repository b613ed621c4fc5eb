namespace MetaReasons.Features.Shared;

/// <summary>Writes a text file so that it is there whole, or as it was before.</summary>
internal static class WholeFile
{
    public static void Write(string path, string text, string? storePath)
    {
        if (string.Equals(path, storePath, StringComparison.OrdinalIgnoreCase))
            throw Errors.Invalid($"'{path}' is the store itself. Choose another path.");
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            File.WriteAllText(partial, text);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }
}
