using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.Turtle;

/// <summary>Parses the statements of Turtle and, with <c>graphs</c>, of TriG.</summary>
internal sealed class TurtleParser
{
    private readonly TextWindow text;
    private readonly DocumentBuilder document;
    private readonly TurtleLexer lexer;
    private readonly TurtleTerms terms;
    private readonly bool graphs;
    private int graph;
    private int depth;

    public TurtleParser(TextWindow text, DocumentBuilder document, string? baseIri, bool graphs)
    {
        this.text = text;
        this.document = document;
        this.graphs = graphs;
        lexer = new TurtleLexer(text);
        terms = new TurtleTerms(lexer, document, baseIri);
    }

    public void Parse()
    {
        while (lexer.Peek() != TurtleLexer.End)
        {
            if (terms.TakeDirective())
                continue;
            if (graphs && lexer.Peek() == '{')
                Block(Vocabulary.None);
            else if (graphs && terms.TakeWord("graph"u8, anyCase: true))
                Block(GraphName());
            else
                StatementOrBlock();
        }
    }

    private void StatementOrBlock()
    {
        var graphName = Triples(mayNameGraph: graphs);
        if (graphName == Vocabulary.None)
            Expect('.', "a . to end the statement, or ; or , to continue it");
        else
            Block(graphName);
    }

    private int GraphName()
    {
        if (!lexer.Take('['))
            return terms.Node("a graph name");
        Expect(']', "]");
        return document.NewBlank();
    }

    private void Block(int name)
    {
        Expect('{', "the { that opens the graph");
        graph = name;
        while (lexer.Peek() != '}')
        {
            Triples(mayNameGraph: false);
            if (!lexer.Take('.'))
                break;
        }
        Expect('}', "a . to end the statement, or the } that closes the graph");
        graph = Vocabulary.None;
    }

    /// <summary>Reads a subject and what is said of it. If it turns out to name a graph instead, returns it.</summary>
    private int Triples(bool mayNameGraph)
    {
        var first = lexer.Peek();
        var described = false;
        var subject = first switch
        {
            '[' => Bracketed(out described),
            '(' => Collection(),
            _ => terms.Node("a subject"),
        };
        if (mayNameGraph && first != '(' && !described && lexer.Peek() == '{')
            return subject;
        if (!described || lexer.Peek() is not ('.' or '}'))
            Properties(subject);
        return Vocabulary.None;
    }

    private void Properties(int subject)
    {
        bool more;
        do
        {
            var predicate = terms.TakeWord("a"u8) ? Rdf.Type : terms.Iri("a predicate");
            do document.Add(subject, predicate, Object(), graph);
            while (lexer.Take(','));
            more = false;
            while (lexer.Take(';'))
                more = true;
        } while (more && lexer.Peek() is not ('.' or ']' or '}' or TurtleLexer.End));
    }

    private int Object() =>
        lexer.Peek() switch
        {
            '[' => Bracketed(out _),
            '(' => Collection(),
            _ => terms.NodeOrLiteral(),
        };

    private int Bracketed(out bool described)
    {
        Enter();
        var node = document.NewBlank();
        described = lexer.Peek() != ']';
        if (described)
            Properties(node);
        Expect(']', "the ] that closes the blank node");
        depth--;
        return node;
    }

    private int Collection()
    {
        Enter();
        List<int> items = [];
        while (!lexer.Take(')'))
            items.Add(Object());
        depth--;
        return document.List(items, graph);
    }

    private void Enter()
    {
        if (++depth > Nesting.MaxDepth)
            throw Nesting.TooDeep(text.File, text.Position(lexer.At).Line);
        lexer.At++;
    }

    private void Expect(char mark, string what)
    {
        if (!lexer.Take(mark))
            throw lexer.Expected(what);
    }
}
