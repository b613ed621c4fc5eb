using System.Text.RegularExpressions;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Manchester;

/// <summary>
/// A cursor over the tokens of Manchester syntax. A name that cannot be a keyword, because it is quoted, has the kind
/// PrefixedName.
/// </summary>
internal sealed partial class Tokens
{
    private readonly List<Token> all = [];
    private readonly SparqlLexer places;
    private int at;

    public Tokens(string text)
    {
        places = new SparqlLexer(text, null);
        for (var match = Next().Match(text); match.Success; match = match.NextMatch())
        {
            var value = match.Groups[1].Value;
            var start = match.Groups[1].Index;
            all.Add(
                value switch
                {
                    "\"" or "'" => throw places.Error(start, "This quote is not closed. Add the closing quote."),
                    ['"', ..] => new Token(TokenKind.String, Unescape(value, start), start),
                    ['\'', .. var name, _] => new Token(TokenKind.PrefixedName, name, start),
                    ['<', _, .., '>'] => new Token(TokenKind.Iri, value, start),
                    ['@', _, ..] => new Token(TokenKind.Language, value[1..], start),
                    _ => new Token(match.Groups["word"].Success ? TokenKind.Word : TokenKind.Symbol, value, start),
                }
            );
        }
        all.Add(new Token(TokenKind.End, "", text.Length));
    }

    /// <summary>The tokens of a whole file, which another lexer has found.</summary>
    public Tokens(string text, IEnumerable<Token> found)
    {
        places = new SparqlLexer(text, null);
        all = [.. found, new Token(TokenKind.End, "", text.Length)];
        IsOfFile = true;
    }

    /// <summary>In a file every keyword but an operator has its colon, so no name is taken for one.</summary>
    public bool IsOfFile { get; }

    public Token Current => all[at];

    public Token Peek(int ahead) => all[Math.Clamp(at + ahead, 0, all.Count - 1)];

    /// <summary>The symbol or word, without the colon that a keyword may have.</summary>
    public string? Keyword(int ahead = 0)
    {
        var token = Peek(ahead);
        if (token.Kind is not (TokenKind.Word or TokenKind.Symbol))
            return null;
        return token.Text is [_, .., ':'] ? token.Text[..^1] : token.Text;
    }

    public Token Take() => Current.Kind == TokenKind.End ? Current : all[at++];

    public bool Accept(string keyword)
    {
        var found = Keyword() == keyword;
        if (found)
            at++;
        return found;
    }

    /// <summary>Requires a closing symbol, and returns what was read before it.</summary>
    public T Closed<T>(T inside, string symbol) => Accept(symbol) ? inside : throw Expected($"'{symbol}'");

    /// <summary>Requires the end of the text, and returns what was read before it.</summary>
    public T Ended<T>(T whole) => Current.Kind == TokenKind.End ? whole : throw Expected("the end of the text");

    public List<T> Separated<T>(string separator, Func<T> read, int least = 1)
    {
        List<T> items = [read()];
        while (Accept(separator))
            items.Add(read());
        return items.Count >= least ? items : throw Expected($"'{separator}' and one more");
    }

    public MrSyntaxException Expected(string what)
    {
        var instead = Current.Kind == TokenKind.End ? "the text ends" : $"found '{Current.Text}'";
        return Error(Current, $"Expected {what}, but {instead}.");
    }

    public MrSyntaxException Error(Token token, string problem) => places.Error(token.Start, problem);

    public string Place(Token token) => places.Place(token.Start);

    private string Unescape(string quoted, int start)
    {
        try
        {
            return new SparqlLexer(quoted, null).Next().Text;
        }
        catch (MrSyntaxException fault)
        {
            throw places.Error(start + fault.Column - 1, "This is not a valid escape. Write a backslash as two.");
        }
    }

    [GeneratedRegex(
        """
            \G(?>[\s\uFEFF]*)
            ( "(?>[^"\\\r\n]|\\.)*"                             # a string
            | '[^'\r\n]+'                                       # a quoted name
            | <[A-Za-z][^\s<>"]*>                               # an IRI
            | (?<=")@[a-zA-Z]+(?:-[a-zA-Z0-9]+)*                # the language of a string
            | \^\^ | [<>]=                                      # a symbol of two characters
            | (?<word>[^\s()\[\]{},<>"'=^@][^\s()\[\]{},<>"=^]*)
            | \S
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Next();
}
