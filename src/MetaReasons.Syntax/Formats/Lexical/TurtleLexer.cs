using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.Lexical;

/// <summary>
/// The tokens of Turtle, TriG, N-Triples and N-Quads. An IRI comes back as its <see cref="TermKey"/>, which without
/// escapes is a slice of the input. A returned span lasts until the lexer next moves.
/// </summary>
internal sealed class TurtleLexer(TextWindow text)
{
    public const int End = -1;

    private static readonly SearchValues<byte> IriStops = SearchValues.Create(Encoding.ASCII.GetBytes(Iris.Forbidden));
    private static readonly SearchValues<byte> StringStops = SearchValues.Create("\"'\\\r\n"u8);

    private readonly Utf8Buffer iri = new();
    private readonly Utf8Buffer literal = new();

    public int At { get; set; }

    public ReadOnlySpan<byte> Rest => text.Text[At..];

    /// <summary>True if the key of an IRI has a scheme and a colon after its opening bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAbsolute(ReadOnlySpan<byte> key)
    {
        var at = 1;
        while (at < key.Length && IsSchemeCharacter((char)key[at], isFirst: at == 1))
            at++;
        return at > 1 && at < key.Length && key[at] == ':';
    }

    public static bool HasOnlyIriCharacters(ReadOnlySpan<byte> text) => !text.ContainsAny(IriStops);

    /// <summary>Skips white space and comments, and returns the next byte without taking it.</summary>
    public int Peek()
    {
        while (true)
        {
            var next = PeekInLine();
            if (next is '\n' or '\r')
                At++;
            else if (next != End || !NextWindow())
                return next;
        }
    }

    /// <summary><see cref="Peek"/> that stops at the end of the line.</summary>
    public int PeekInLine()
    {
        var all = text.Text;
        var at = At;
        while (at < all.Length && all[at] is (byte)' ' or (byte)'\t')
            at++;
        if (at < all.Length && all[at] == '#')
        {
            var commentLength = all[at..].IndexOfAny((byte)'\n', (byte)'\r');
            at = commentLength < 0 ? all.Length : at + commentLength;
        }
        At = at;
        return at < all.Length ? all[at] : End;
    }

    public void SkipLine()
    {
        var end = Rest.IndexOfAny((byte)'\n', (byte)'\r');
        At += end < 0 ? Rest.Length : end;
    }

    public bool Take(char mark)
    {
        if (Peek() != mark)
            return false;
        At++;
        return true;
    }

    public MrSyntaxException Error(int at, string problem) => text.Error(at, problem);

    public MrSyntaxException Expected(string what)
    {
        RefuseRdf12();
        var word = Rest[..Math.Min(Rest.Length, 40)];
        var end = word.IndexOfAnyInRange((byte)0, (byte)' ');
        if (end >= 0)
            word = word[..end];
        var found = RdfNameChars.First(Rest, out _) switch
        {
            End => "the end of the text",
            '\n' or '\r' => "the end of the line",
            var c when IsInvisible(new Rune(c)) => $"the character U+{c:X4}",
            _ => $"'{Encoding.UTF8.GetString(word)}'",
        };
        var isNotation3 = word.StartsWith("=>"u8) || word.StartsWith("@for"u8) || word.StartsWith("@keywords"u8);
        return Error(
            At,
            $"Expected {what}, but found {found}.{(isNotation3 ? " That is Notation3, which is not read." : "")}"
        );
    }

    public ReadOnlySpan<byte> Iri()
    {
        var rest = Rest;
        var stop = rest[1..].IndexOfAny(IriStops) + 1;
        if (rest[stop] != '>')
            return EscapedIri();
        At += stop + 1;
        return rest[..stop];
    }

    /// <summary>The label with its <c>_:</c>.</summary>
    public ReadOnlySpan<byte> BlankLabel()
    {
        var rest = Rest;
        var length = rest.StartsWith("_:"u8) ? RdfNameChars.LabelLength(rest[2..]) : 0;
        if (length == 0)
            throw Expected("a blank node such as _:b1");
        At += 2 + length;
        return rest[..(2 + length)];
    }

    public ReadOnlySpan<byte> Language()
    {
        At++;
        var tag = Rest[..RdfNameChars.LanguageLength(Rest)];
        At += tag.Length;
        return tag.IsEmpty ? throw Expected("a language tag such as en-GB") : tag;
    }

    /// <summary>Reads a quoted string into the key of a plain literal, which lasts until the next string.</summary>
    public ReadOnlySpan<byte> String(bool allowLong)
    {
        var start = At;
        var quote = Rest[0];
        var closing = quote == '"' ? "\"\"\""u8 : "'''"u8;
        if (!allowLong || !Rest.StartsWith(closing))
            closing = closing[..1];
        At += closing.Length;
        literal.Start(TermKey.PlainString);
        (int Line, int Column)? opened = null;
        while (true)
        {
            var next = CopyUntil(StringStops, literal);
            if (Rest.StartsWith(closing))
                break;
            if (closing.Length == 1 && next is '\n' or '\r' or End)
                throw Error(
                    start,
                    "This string is not closed on its line. Add the closing quote, or write a line break as \\n."
                );
            if (next == End)
            {
                opened ??= text.Position(start);
                if (!NextWindow())
                    throw new MrSyntaxException(
                        text.File,
                        opened.Value.Line,
                        opened.Value.Column,
                        "This string is never closed. Add the three closing quotes."
                    );
            }
            else if (next == '\\')
            {
                literal.Append(Escape());
            }
            else
            {
                literal.Append(text.Text[At++]);
            }
        }
        At += closing.Length;
        return literal.Span;
    }

    /// <summary>Appends the local part of a prefixed name, without its backslashes.</summary>
    public void LocalName(Utf8Buffer key)
    {
        var rest = Rest;
        var at = 0;
        var end = 0; // A name does not end in a dot.
        var copied = 0;
        while (true)
        {
            var c = RdfNameChars.First(rest[at..], out var size);
            if (c == '\\')
            {
                if (at + 1 == rest.Length || !"_~.-!$&'()*+,;=/?#@%"u8.Contains(rest[at + 1]))
                    throw Error(
                        At + at,
                        "This escape is not allowed in a prefixed name. Write the full IRI in angle brackets."
                    );
                key.Append(rest[copied..at]);
                copied = at + 1;
                size = 2;
            }
            else if (c == '%')
            {
                if (
                    at + 2 >= rest.Length
                    || !char.IsAsciiHexDigit((char)rest[at + 1])
                    || !char.IsAsciiHexDigit((char)rest[at + 2])
                )
                    throw Error(At + at, "A % in a name needs two hexadecimal digits. Write a percent sign as %25.");
            }
            else if (!IsLocalNameCharacter(c, isFirst: at == 0))
            {
                break;
            }
            at += size;
            end = c == '.' ? end : at;
        }
        key.Append(rest[copied..end]);
        At += end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSchemeCharacter(char c, bool isFirst) =>
        char.IsAsciiLetter(c) || (!isFirst && c is (>= '0' and <= '9') or '+' or '-' or '.');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLocalNameCharacter(int c, bool isFirst) =>
        c == ':' || (isFirst ? RdfNameChars.CanStartLabel(c) : c == '.' || RdfNameChars.IsNameCharacter(c));

    private static bool TryParseHex(ReadOnlySpan<byte> digits, out uint code)
    {
        code = 0;
        // The parser of .NET would accept NUL characters at the end.
        return !digits.Contains((byte)0)
            && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out code);
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.IsWhiteSpace(rune) || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format;

    /// <summary>
    /// Names the syntax of RDF 1.2 where it stands, since to call it a slip would send the user looking for one.
    /// </summary>
    private void RefuseRdf12()
    {
        var feature = Rest switch
        {
            [(byte)'<', (byte)'<', .. var rest] when rest.IndexOf(">>"u8) >= 0 => "a triple term",
            [(byte)'{', (byte)'|', ..] => "an annotated triple",
            [(byte)'~', ..] when At > 0 && text.Text[At - 1] == ' ' => "a reifier",
            var rest when rest.StartsWith("--ltr"u8) || rest.StartsWith("--rtl"u8) => "a text direction",
            var rest when rest.StartsWith("@version "u8) || rest.StartsWith("VERSION "u8) => "a version directive",
            _ => null,
        };
        if (feature is not null)
            throw Rdf12.Refusal(feature, text.File, text.Position(At).Line);
    }

    private bool NextWindow()
    {
        var more = text.Advance();
        At = more ? 0 : text.Text.Length;
        return more;
    }

    /// <summary>Copies text up to the next stop byte, and returns that byte without taking it.</summary>
    private int CopyUntil(SearchValues<byte> stops, Utf8Buffer target)
    {
        var rest = Rest;
        var stop = rest.IndexOfAny(stops);
        target.Append(stop < 0 ? rest : rest[..stop]);
        At += stop < 0 ? rest.Length : stop;
        return stop < 0 ? End : rest[stop];
    }

    private ReadOnlySpan<byte> EscapedIri()
    {
        RefuseRdf12();
        At++;
        iri.Start(TermKey.Iri);
        while (true)
        {
            var next = CopyUntil(IriStops, iri);
            if (next == '>')
                break;
            var start = At;
            if (next is End or '\n' or '\r')
                throw Expected("the > that closes the IRI");
            var rune = Rest is [(byte)'\\', (byte)'u' or (byte)'U', ..] ? Escape() : new Rune(next);
            if (rune.IsAscii && IriStops.Contains((byte)rune.Value))
            {
                var what = rune.Value > ' ' ? $"'{rune}'" : "a space or control character";
                throw Error(start, $"An IRI cannot hold {what}. Close the IRI with >, or write %{rune.Value:X2}.");
            }
            iri.Append(rune);
        }
        At++;
        return iri.Span;
    }

    private Rune Escape()
    {
        var rest = Rest;
        var mark = rest.Length > 1 ? rest[1] : (byte)0;
        var known = "tbnrf\"'\\"u8.IndexOf(mark);
        if (known >= 0)
        {
            At += 2;
            return new Rune("\t\b\n\r\f\"'\\"[known]);
        }
        var length = (char)mark switch
        {
            'u' => 6,
            'U' => 10,
            _ => 0,
        };
        if (length == 0 || rest.Length < length || !TryParseHex(rest[2..length], out var code))
            throw Error(At, "This backslash starts no escape. Write a backslash as \\\\.");
        if (!Rune.TryCreate(code, out var rune))
            throw Error(
                At,
                "This escape names a surrogate or no character at all. "
                    + "Write the whole character as \\U and eight digits."
            );
        At += length;
        return rune;
    }
}
