namespace MetaReasons.Syntax.Formats.Documents;

/// <summary>The limit on how deeply a document may nest.</summary>
internal static class Nesting
{
    /// <summary>
    /// The deepest nesting of brackets, elements or JSON values. Every parser stays well inside a 1 MB stack with it.
    /// </summary>
    public const int MaxDepth = 256;

    public static MrException TooDeep(string? file, int line) =>
        new(
            ErrorId.MrLimitExceeded,
            $"Line {line} of {file ?? "the text"} is nested more than {MaxDepth} levels deep. "
                + "Give the inner nodes labels, and describe them at the top level."
        );
}
