using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Turtle;

/// <summary>Reads the IRIs and literals of Turtle, and the directives that give them their meaning.</summary>
internal sealed class TurtleTerms(TurtleLexer lexer, DocumentBuilder document, string? baseIri)
{
    // A term table finds a prefix from its bytes, without making a string.
    private readonly TermTable prefixes = new();
    private readonly Dictionary<int, byte[]> namespaces = [];
    private readonly Utf8Buffer key = new();

    public bool TakeDirective()
    {
        var dotted = lexer.Peek() == '@';
        if (dotted ? TakeAtWord("prefix"u8) : TakeWord("prefix"u8, anyCase: true))
            Prefix();
        else if (dotted ? TakeAtWord("base"u8) : TakeWord("base"u8, anyCase: true))
            baseIri = DirectiveIri();
        else
            return false;
        if (dotted && !lexer.Take('.'))
            throw lexer.Expected("the . that ends the directive");
        return true;
    }

    /// <summary>Takes a keyword, unless it is only the start of a name.</summary>
    public bool TakeWord(ReadOnlySpan<byte> word, bool anyCase = false)
    {
        // Setting this bit turns an ASCII letter to lower case.
        if ((lexer.Peek() | 0x20) != word[0])
            return false;
        var rest = lexer.Rest;
        var name = rest[..RdfNameChars.PrefixLength(rest)];
        var isPrefix = rest[name.Length..] is [(byte)':', ..];
        if (isPrefix || !(anyCase ? Ascii.EqualsIgnoreCase(name, word) : name.SequenceEqual(word)))
            return false;
        lexer.At += name.Length;
        return true;
    }

    public int Node(string what) => lexer.Peek() == '_' ? document.Blank(lexer.BlankLabel()) : Iri(what);

    public int Iri(string what) => document.Terms.Intern(IriKey(what));

    public int NodeOrLiteral()
    {
        var next = lexer.Peek();
        if (next is '"' or '\'')
            return Quoted();
        if (next is (>= '0' and <= '9') or '+' or '-' or '.')
        {
            var length = RdfNameChars.NumberLength(lexer.Rest, out var datatype);
            if (length > 0)
            {
                var number = lexer.Rest[..length];
                lexer.At += length;
                return Typed(number, datatype);
            }
        }
        if (TakeWord("true"u8))
            return Typed("true"u8, Xsd.Boolean);
        if (TakeWord("false"u8))
            return Typed("false"u8, Xsd.Boolean);
        return Node("an object");
    }

    private int Typed(ReadOnlySpan<byte> lexical, int datatype) =>
        document.Typed(lexical, document.Terms.Key(datatype));

    private int Quoted()
    {
        var plain = lexer.String(allowLong: true);
        if (lexer.Peek() == '@')
            return document.Tagged(plain[1..], lexer.Language());
        if (!lexer.Rest.StartsWith("^^"u8))
            return document.Terms.Intern(plain);
        lexer.At += 2;
        return document.Typed(plain[1..], IriKey("a datatype IRI"));
    }

    private bool TakeAtWord(ReadOnlySpan<byte> word)
    {
        var rest = lexer.Rest[1..];
        if (!rest[..RdfNameChars.LanguageLength(rest)].SequenceEqual(word))
            return false;
        lexer.At += 1 + word.Length;
        return true;
    }

    private void Prefix()
    {
        var prefix = PrefixWithColon("a prefix such as ex:").ToArray();
        lexer.At += prefix.Length;
        var iri = DirectiveIri();
        namespaces[prefixes.Intern(prefix)] = Encoding.UTF8.GetBytes(iri);
        document.Declare(Encoding.UTF8.GetString(prefix.AsSpan(..^1)), iri);
    }

    private string DirectiveIri() =>
        lexer.Peek() == '<'
            ? Encoding.UTF8.GetString(Bracketed()[1..])
            : throw lexer.Expected("an IRI in angle brackets");

    private ReadOnlySpan<byte> PrefixWithColon(string what)
    {
        lexer.Peek();
        var rest = lexer.Rest;
        var length = RdfNameChars.PrefixLength(rest);
        return rest[length..] is [(byte)':', ..] ? rest[..(length + 1)] : throw lexer.Expected(what);
    }

    private ReadOnlySpan<byte> IriKey(string what)
    {
        if (lexer.Peek() == '<')
            return Bracketed();
        var prefix = PrefixWithColon(what);
        if (!namespaces.TryGetValue(prefixes.Find(prefix), out var space))
            throw lexer.Error(
                lexer.At,
                $"The prefix '{Encoding.UTF8.GetString(prefix)}' is not declared. "
                    + "Declare it with @prefix before this line."
            );
        lexer.At += prefix.Length;
        lexer.LocalName(key.Start(TermKey.Iri).Append(space));
        return key.Span;
    }

    private ReadOnlySpan<byte> Bracketed()
    {
        var start = lexer.At;
        var iri = lexer.Iri();
        if (TurtleLexer.IsAbsolute(iri))
            return iri;
        if (baseIri is null)
            throw lexer.Error(start, "This IRI is relative, and there is no base. Write it in full, or declare @base.");
        return Encoding.UTF8.GetBytes("<" + Iris.Resolve(baseIri, Encoding.UTF8.GetString(iri[1..])));
    }
}
