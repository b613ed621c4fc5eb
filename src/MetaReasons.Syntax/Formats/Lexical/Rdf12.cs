namespace MetaReasons.Syntax.Formats.Lexical;

internal static class Rdf12
{
    public static MrException Refusal(string feature, string? file, int line) =>
        new(
            ErrorId.MrUnsupported,
            $"Line {line} of {file ?? "the text"} has {feature} of RDF 1.2 (RDF-star), which is not read. "
                + "Export the data as RDF 1.1, with reification for statements about statements."
        );
}
