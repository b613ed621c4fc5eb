namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>The form in which JSON-LD is to be written: compacted with a context, or framed.</summary>
/// <param name="Json">The context, alone or under @context, or the frame.</param>
internal sealed record JsonLdShape(string Json, bool IsFrame)
{
    /// <summary>For the address of each remote context, the full path of a file that holds it.</summary>
    public IReadOnlyDictionary<string, string>? ContextMap { get; init; }

    /// <summary>The most values that the output may hold. A frame can repeat each many times.</summary>
    public long MostValues { get; init; } = 20_000_000;

    /// <summary>The JSON in a file, however it was saved.</summary>
    public static string TextOf(string path)
    {
        using var files = new ContextFiles(map: null);
        return files.Load(path, address: null).Root.GetRawText();
    }
}
