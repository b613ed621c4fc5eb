using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.Lines;

/// <summary>Parses N-Triples and N-Quads.</summary>
internal sealed class LineParser(TextWindow text, DocumentBuilder document, bool quads)
{
    private readonly TurtleLexer lexer = new(text);
    private readonly TermTable terms = document.Terms;
    private int lastSubject = Rdf.Nil;

    /// <param name="skipped">If given, it takes the lines that do not parse.</param>
    public void Parse(SkippedLines? skipped = null)
    {
        var plain = new PlainLineParser(document, quads);
        while (lexer.Peek() != TurtleLexer.End)
        {
            lexer.At += plain.Read(lexer.Rest);
            if (lexer.Peek() == TurtleLexer.End)
                return;
            try
            {
                Statement();
            }
            catch (MrSyntaxException error) when (skipped is not null)
            {
                skipped.Add(error);
                lexer.SkipLine();
            }
        }
    }

    private void Statement()
    {
        var s = lexer.PeekInLine() == '<' ? SubjectIri() : Node("a subject");
        var p = terms.Intern(Iri("a predicate IRI"));
        var o = lexer.PeekInLine() == '"' ? Literal() : Node("an object");
        var graph = quads && lexer.PeekInLine() is '<' or '_' ? Node("a graph name") : Vocabulary.None;
        if (lexer.PeekInLine() != '.')
            throw lexer.Expected("the . that ends the statement");
        lexer.At++;
        if (lexer.PeekInLine() is not ('\n' or '\r' or TurtleLexer.End))
            throw lexer.Expected("the end of the line");
        document.Add(s, p, o, graph);
    }

    // Files mostly keep a subject's statements together, and a comparison is cheaper than a look-up.
    private int SubjectIri()
    {
        var key = Iri("a subject");
        if (!key.SequenceEqual(terms.Key(lastSubject)))
            lastSubject = terms.Intern(key);
        return lastSubject;
    }

    private int Node(string what) =>
        lexer.PeekInLine() == '_' ? document.Blank(lexer.BlankLabel()) : terms.Intern(Iri(what));

    private ReadOnlySpan<byte> Iri(string what)
    {
        if (lexer.PeekInLine() != '<')
            throw lexer.Expected(what);
        var start = lexer.At;
        var key = lexer.Iri();
        return TurtleLexer.IsAbsolute(key)
            ? key
            : throw lexer.Error(
                start,
                "This format allows no relative IRI. Write it in full, or read the file with -Format Turtle."
            );
    }

    private int Literal()
    {
        var key = lexer.String(allowLong: false);
        if (lexer.PeekInLine() == '@')
            return document.Tagged(key[1..], lexer.Language());
        if (!lexer.Rest.StartsWith("^^"u8))
            return terms.Intern(key);
        lexer.At += 2;
        return document.Typed(key[1..], Iri("a datatype IRI"));
    }
}
