using System.Text.RegularExpressions;
using MetaReasons.Engine;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>The tokens of a file in Manchester syntax. A keyword with its colon is a symbol.</summary>
internal static partial class FrameLexer
{
    public static IEnumerable<Token> Read(string text, ProgressMonitor monitor)
    {
        for (var match = Next().Match(text); match.Success; match = match.NextMatch())
        {
            monitor.ThrowIfCancelled();
            var (value, start) = (match.Groups[1].Value, match.Groups[1].Index);
            yield return value switch
            {
                "\"" => throw new SparqlLexer(text, null).Error(
                    start,
                    "This string is never closed. Add the closing quote."
                ),
                ['"', ..] => new Token(TokenKind.String, OwlNames.Unquoted(value), start),
                ['<', .., '>'] => new Token(TokenKind.Iri, value, start),
                ['@', _, ..] => new Token(TokenKind.Language, value[1..], start),
                _ => new Token(
                    match.Groups["word"].Success && value[^1] != ':' ? TokenKind.Word : TokenKind.Symbol,
                    value,
                    start
                ),
            };
        }
    }

    [GeneratedRegex(
        """
            \G(?>(?:\s+|\#[^\r\n]*)*)
            ( "(?>(?:[^"\\]+|\\[\s\S])*)"                       # a string, which may have several lines
            | <(?![=\d])[^\s<>"]*>                              # an IRI
            | (?<=")@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*                # the language of a string
            | \^\^ | [<>]= | ->                                 # a symbol of two characters
            | (?<word>[^\s()\[\]{},<>"=^@?][^\s()\[\]{},<>"=^]*)
            | \S )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Next();
}
