using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats;

/// <summary>What file names say about formats.</summary>
internal static class RdfFormats
{
    public static RdfFormat? FromPath(string path) =>
        Path.GetExtension(Compression.WithoutExtension(path)).ToLowerInvariant() switch
        {
            ".ttl" or ".turtle" or ".n3" => RdfFormat.Turtle,
            ".trig" => RdfFormat.TriG,
            ".nt" or ".ntriples" => RdfFormat.NTriples,
            ".nq" or ".nquads" => RdfFormat.NQuads,
            ".rdf" or ".rdfs" or ".owl" or ".xml" or ".daml" => RdfFormat.RdfXml,
            ".jsonld" or ".json" => RdfFormat.JsonLd,
            ".trix" => RdfFormat.TriX,
            ".rj" => RdfFormat.RdfJson,
            ".html" or ".htm" or ".xhtml" => RdfFormat.RdfA,
            ".owx" => RdfFormat.OwlXml,
            ".ofn" => RdfFormat.OwlFunctional,
            ".omn" => RdfFormat.Manchester,
            _ => null,
        };

    /// <summary>The file's name without its extensions for format and compression.</summary>
    public static string NameOf(string path)
    {
        var plain = Compression.WithoutExtension(path);
        var name = FromPath(path) is null ? Path.GetFileName(plain) : Path.GetFileNameWithoutExtension(plain);
        return name.Length > 0 ? name : Path.GetFileName(path);
    }

    public static bool HoldsQuads(RdfFormat format) =>
        format is RdfFormat.TriG or RdfFormat.NQuads or RdfFormat.JsonLd or RdfFormat.TriX;

    public static MrException Unknown(RdfFormat format) =>
        new(
            ErrorId.MrInvalidArgument,
            Enum.IsDefined(format)
                ? $"{format} is read, and not written. "
                    + $"Choose one of {string.Join(", ", Enum.GetValues<RdfFormat>().Where(IsWritten))}."
                : $"{format} is not a format. Choose one of {string.Join(", ", Enum.GetNames<RdfFormat>())}."
        );

    public static bool IsTable(string path) =>
        Path.GetExtension(Compression.WithoutExtension(path)).ToLowerInvariant()
            is ".csv"
                or ".tsv"
                or ".xlsx"
                or ".xls";

    public static bool IsWritten(RdfFormat format) => format < RdfFormat.RdfA;
}
