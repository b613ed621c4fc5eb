using System.Globalization;
using System.Text;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Splits SPARQL text into tokens, one at a time.</summary>
internal sealed class SparqlLexer(string text, string? file)
{
    private int at = text.StartsWith('\uFEFF') ? 1 : 0;

    public Token Next()
    {
        SkipSpace();
        var start = at;
        var (kind, value) = at == text.Length ? (TokenKind.End, "") : Scan(text[at]);
        return new Token(kind, value, start);
    }

    public MrSyntaxException Error(int offset, string problem)
    {
        var (line, column) = Position(offset);
        return new MrSyntaxException(file, line, column, problem);
    }

    /// <summary>A word as it was written.</summary>
    public string TextOf(Token word) => text.Substring(word.Start, word.Text.Length);

    public string Place(int offset)
    {
        var (line, column) = Position(offset);
        return $"line {line}, column {column}{(file is null ? "" : $" of {file}")}";
    }

    private (int Line, int Column) Position(int offset)
    {
        var before = text[..offset].TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n').AsSpan();
        return (before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
    }

    private char Peek(int ahead = 0) => at + ahead < text.Length ? text[at + ahead] : '\0';

    private void SkipSpace()
    {
        while (Peek() is ' ' or '\t' or '\r' or '\n' or '#')
        {
            if (text[at++] == '#')
                While(c => c is not ('\r' or '\n'));
        }
    }

    private (TokenKind, string) Scan(char c)
    {
        var sign = c is '+' or '-' ? 1 : 0;
        if (char.IsAsciiDigit(Peek(sign)) || (Peek(sign) == '.' && char.IsAsciiDigit(Peek(sign + 1))))
            return Number(sign);
        switch (c)
        {
            case '"' or '\'':
                return (TokenKind.String, Quoted(c));
            case '<' when IriReference() is { } iri:
                return (TokenKind.Iri, iri);
            case '?' or '$' when StartsLabel(Peek(1)):
                at++;
                return (TokenKind.Variable, While(next => next != '-' && IsNamePart(next)));
            case '_' when Peek(1) == ':' && StartsLabel(Peek(2)):
                at += 2;
                return (TokenKind.Blank, Name());
            case '@' when char.IsAsciiLetter(Peek(1)):
                var start = ++at;
                While(char.IsAsciiLetter);
                while (Peek() == '-' && char.IsAsciiLetterOrDigit(Peek(1)))
                {
                    at++;
                    While(char.IsAsciiLetterOrDigit);
                }
                return (TokenKind.Language, text[start..at]);
        }
        if (c == ':' || IsLetter(c))
            return WordOrName();
        var length = (c, Peek(1)) is ('|', '|') or ('&', '&') or ('^', '^') or ('!' or '<' or '>', '=') ? 2 : 1;
        at += length;
        return (TokenKind.Symbol, text[(at - length)..at]);
    }

    private (TokenKind, string) Number(int sign)
    {
        var start = at;
        var kind = TokenKind.Integer;
        at += sign;
        While(char.IsAsciiDigit);
        if (Peek() == '.' && (char.IsAsciiDigit(Peek(1)) || IsExponent(1)))
        {
            at++;
            kind = TokenKind.Decimal;
            While(char.IsAsciiDigit);
        }
        if (IsExponent(0))
        {
            at += 2;
            kind = TokenKind.Double;
            While(char.IsAsciiDigit);
        }
        return (kind, text[start..at]);
    }

    private bool IsExponent(int ahead) =>
        Peek(ahead) is 'e' or 'E' && char.IsAsciiDigit(Peek(ahead + (Peek(ahead + 1) is '+' or '-' ? 2 : 1)));

    private (TokenKind, string) WordOrName()
    {
        var start = at;
        var prefix = Name();
        if (Peek() != ':')
        {
            at = start + 1;
            While(c => char.IsAsciiLetterOrDigit(c) || c == '_');
            var word = text[start..at];
            return (TokenKind.Word, word == "a" ? "a" : word.ToUpperInvariant());
        }
        var first = ++at;
        var end = at;
        while (true)
        {
            var c = Peek();
            if (c == '\\' && "_~.-!$&'()*+,;=/?#@%".Contains(Peek(1)))
                end = at += 2;
            else if (c == '%' && char.IsAsciiHexDigit(Peek(1)) && char.IsAsciiHexDigit(Peek(2)))
                end = at += 3;
            else if (c == ':' || (at == first ? StartsLabel(c) : IsNamePart(c)))
                end = ++at;
            else if (c == '.' && at > first)
                at++;
            else
                break;
        }
        at = end;
        return (TokenKind.PrefixedName, prefix + ":" + text[first..end].Replace("\\", ""));
    }

    private string Name()
    {
        var start = at;
        var name = While(c => c == '.' || IsNamePart(c)).TrimEnd('.');
        at = start + name.Length;
        return name;
    }

    /// <summary>
    /// Reads an IRI in angle brackets. Returns null, and stays in place, if the bracket is a comparison.
    /// </summary>
    private string? IriReference()
    {
        var start = at++;
        var iri = new StringBuilder();
        while (IsIriPart(Peek()) || (Peek() == '\\' && Peek(1) is 'u' or 'U'))
            iri.Append(Peek() == '\\' ? Escape() : text[at++].ToString());
        if (Peek() != '>')
        {
            at = start;
            return null;
        }
        at++;
        var value = iri.ToString();
        if (!value.All(IsIriPart))
            throw Error(start, "An escape stands for a character that no IRI may hold.");
        return value;
    }

    private string Quoted(char quote)
    {
        var start = at;
        var length = Peek(1) == quote && Peek(2) == quote ? 3 : 1;
        var value = new StringBuilder();
        bool AtClosingQuotes() => Peek() == quote && (length == 1 || (Peek(1) == quote && Peek(2) == quote));
        at += length;
        while (!AtClosingQuotes())
        {
            if (at == text.Length || (length == 1 && Peek() is '\r' or '\n'))
                throw Error(start, "This string is not closed. Add the closing quote.");
            if (Peek() == '\\')
                value.Append(Escape());
            else
                value.Append(text[at++]);
        }
        at += length;
        return value.ToString();
    }

    private string Escape()
    {
        var known = "tbnrf\"'\\".IndexOf(Peek(1));
        if (known >= 0)
        {
            at += 2;
            return "\t\b\n\r\f\"'\\"[known].ToString();
        }
        var digits = Peek(1) switch
        {
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        if (
            at + 2 + digits > text.Length
            || !int.TryParse(text.AsSpan(at + 2, digits), NumberStyles.AllowHexSpecifier, null, out var code)
            || !Rune.IsValid(code)
        )
            throw Error(at, "This is not a valid escape. Write a backslash as two.");
        at += 2 + digits;
        return char.ConvertFromUtf32(code);
    }

    private string While(Func<char, bool> accept)
    {
        var start = at;
        while (at < text.Length && accept(text[at]))
            at++;
        return text[start..at];
    }

    private static bool IsIriPart(char c) => !Iris.Forbidden.Contains(c);

    private static bool IsLetter(char c) => StartsLabel(c) && c is not ('_' or (>= '0' and <= '9'));

    private static bool StartsLabel(char c) => char.IsSurrogate(c) || RdfNameChars.CanStartLabel(c);

    private static bool IsNamePart(char c) => char.IsSurrogate(c) || RdfNameChars.IsNameCharacter(c);
}
