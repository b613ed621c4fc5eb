using System.Text;

namespace MetaReasons.Engine.Traces;

/// <summary>A place in the text of a pattern or a process. Every reading method first skips white space.</summary>
/// <param name="comments">Whether a <c>#</c> that follows no function name starts a comment.</param>
internal sealed class Scanner(string text, string? file = null, bool comments = false)
{
    public const int MaxDepth = 100;

    private int depth;

    public int Position { get; set; }

    public bool AtEnd => Skip() == text.Length;

    public static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c is '_' or '-';

    public static bool IsNamePart(char c) => IsWordPart(c) || c is '.' or '@' or ':' or '/' or '\\';

    /// <summary>A name as it reads back: bare if it can be, and the wildcard for null.</summary>
    public static string Print(string? name, Func<char, bool>? isPart = null)
    {
        if (name is null)
            return "?";
        if (LocationVariable.Is(name))
            return LocationVariable.Print(name);
        if (name.Length > 0 && name.All(isPart ?? IsNamePart))
            return name;
        return $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>Moves to the next token, and returns its position.</summary>
    public int Skip()
    {
        while (Position < text.Length)
        {
            if (comments && text[Position] == '#')
                Adjacent(c => c is not ('\n' or '\r'));
            else if (char.IsWhiteSpace(text[Position]) || text[Position] == '\uFEFF')
                Position++;
            else
                break;
        }

        return Position;
    }

    /// <summary>Takes one of the spellings of a symbol.</summary>
    public bool Take(params ReadOnlySpan<string> spellings)
    {
        Skip();
        foreach (var spelling in spellings)
        {
            if (TakeAdjacent(spelling))
                return true;
        }

        return false;
    }

    public bool TakeAdjacent(string symbol)
    {
        var found = text.AsSpan(Position).StartsWith(symbol, StringComparison.Ordinal);
        Position += found ? symbol.Length : 0;
        return found;
    }

    public bool TakeKeyword(params ReadOnlySpan<string> spellings)
    {
        var start = Skip();
        var word = Adjacent(IsWordPart);
        foreach (var spelling in spellings)
        {
            if (word.Equals(spelling, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        Position = start;
        return false;
    }

    public void Expect(params ReadOnlySpan<string> spellings)
    {
        if (!Take(spellings))
            throw Expected($"'{spellings[0]}'");
    }

    /// <summary>The run of such characters that starts right here.</summary>
    public string Adjacent(Func<char, bool> isPart)
    {
        var start = Position;
        while (Position < text.Length && isPart(text[Position]))
            Position++;
        return text[start..Position];
    }

    /// <summary>A bare or quoted name, or null if none comes next.</summary>
    public string? Name(Func<char, bool> isPart)
    {
        var start = Skip();
        var name = Quoted() ?? (Adjacent(isPart) is { Length: > 0 } bare ? bare : null);
        return name?.Any(char.IsControl) == true
            ? throw Error(start, "This name holds a line break or another control character. Remove it.")
            : name;
    }

    /// <summary>Text in single or double quotes, within which the quote is doubled. Null if none comes next.</summary>
    public string? Quoted()
    {
        var start = Skip();
        if (!Take("\"", "'"))
            return null;
        var quote = text[start];
        var value = new StringBuilder();
        while (true)
        {
            value.Append(Adjacent(c => c != quote));
            if (!TakeAdjacent(quote.ToString()))
                throw Error(start, $"This quote is never closed. End the text with {quote}.");
            if (!TakeAdjacent(quote.ToString()))
                return value.ToString();
            value.Append(quote);
        }
    }

    public T Nested<T>(Func<T> read)
    {
        if (++depth > MaxDepth)
            throw Error(Skip(), $"The text is nested more than {MaxDepth} deep. Write it with fewer levels.");
        var result = read();
        depth--;
        return result;
    }

    public MrSyntaxException Expected(string what)
    {
        if (AtEnd)
            return Error(Position, $"Expected {what}, but the text ends.");
        var word = text[Position..].TakeWhile(IsWordPart).Take(40).ToArray();
        var found = word.Length > 0 ? new string(word) : text[Position].ToString();
        return Error(Position, $"Expected {what}, but found '{found}'.");
    }

    public MrSyntaxException Error(int position, string problem)
    {
        var before = text.AsSpan(0, position);
        return new MrSyntaxException(file, LineOf(position), position - before.LastIndexOf('\n'), problem);
    }

    public int LineOf(int position) => text.AsSpan(0, position).Count('\n') + 1;
}
