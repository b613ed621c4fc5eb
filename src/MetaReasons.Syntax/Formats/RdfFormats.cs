namespace MetaReasons.Syntax.Formats;

/// <summary>What file names say about formats.</summary>
internal static class RdfFormats
{
    public static RdfFormat? FromPath(string path) =>
        Path.GetExtension(WithoutGzip(path)).ToLowerInvariant() switch
        {
            ".ttl" or ".turtle" or ".n3" => RdfFormat.Turtle,
            ".trig" => RdfFormat.TriG,
            ".nt" or ".ntriples" => RdfFormat.NTriples,
            ".nq" or ".nquads" => RdfFormat.NQuads,
            ".rdf" or ".rdfs" or ".owl" or ".xml" or ".daml" => RdfFormat.RdfXml,
            ".jsonld" or ".json" => RdfFormat.JsonLd,
            _ => null,
        };

    /// <summary>The file's name without its format and .gz extensions.</summary>
    public static string NameOf(string path)
    {
        var plain = WithoutGzip(path);
        var name = FromPath(path) is null ? Path.GetFileName(plain) : Path.GetFileNameWithoutExtension(plain);
        return name.Length > 0 ? name : Path.GetFileName(path);
    }

    public static bool HoldsQuads(RdfFormat format) => format is RdfFormat.TriG or RdfFormat.NQuads or RdfFormat.JsonLd;

    public static MrException Unknown(RdfFormat format) =>
        new(
            ErrorId.MrInvalidArgument,
            $"{format} is not a format. Choose one of {string.Join(", ", Enum.GetNames<RdfFormat>())}."
        );

    public static bool IsTable(string path) =>
        Path.GetExtension(WithoutGzip(path)).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls";

    public static bool IsGzip(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static string WithoutGzip(string path) => IsGzip(path) ? path[..^3] : path;
}
