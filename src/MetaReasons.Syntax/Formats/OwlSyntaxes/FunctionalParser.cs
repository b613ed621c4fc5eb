using System.Buffers;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>Parses the functional syntax of OWL 2, with the rules that Protégé adds to it.</summary>
internal sealed class FunctionalParser(
    TextWindow text,
    DocumentBuilder document,
    string? baseIri,
    ProgressMonitor monitor
)
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n()<>\"=@^#"u8);

    private readonly ReadOnlyMemory<byte> all = text.TakeAll();
    private readonly OwlNames names = new(document, baseIri);
    private readonly OwlStatements statements = new(document);
    private int at;

    private ReadOnlySpan<byte> Rest => all.Span[at..];

    public void Parse()
    {
        try
        {
            if (Peek() != -1)
                Document();
        }
        catch (FormatException fault)
        {
            throw text.Error(at, fault.Message);
        }
    }

    private void Document()
    {
        var keyword = Word();
        for (; keyword == "Prefix"; keyword = Word())
        {
            Expect('(');
            var prefix = Word().TrimEnd(':');
            Expect('=');
            names.Declare(
                prefix,
                Peek() == '<' ? Word()[1..^1] : throw new FormatException("Expected an IRI in angle brackets.")
            );
            Expect(')');
        }
        if (keyword != "Ontology")
            throw new FormatException($"Expected Prefix or Ontology, but found '{keyword}'.");
        Expect('(');
        Ontology();
        if (Peek() != -1)
            throw new FormatException(
                "Text follows the bracket that closes the ontology. Check the brackets before it."
            );
    }

    private void Ontology()
    {
        var reader = new OwlTreeReader(statements);
        List<string> iris = [];
        var node = NextArgument(depth: 1);
        for (; node is { Value: not null } && iris.Count < 2; node = NextArgument(depth: 1))
            iris.Add(node.Iri);
        statements.Header(iris.ElementAtOrDefault(0), iris.ElementAtOrDefault(1));
        for (; node is not null; node = NextArgument(depth: 1))
        {
            monitor.ThrowIfCancelled();
            reader.Read(node);
        }
    }

    /// <summary>Null once it has taken the closing bracket.</summary>
    private OwlNode? NextArgument(int depth)
    {
        var next = Peek();
        var start = at;
        MrSyntaxException Error(string problem) => text.Error(start, problem);
        if (next == ')')
        {
            at++;
            return null;
        }
        if (next == '"')
            return new OwlNode("", [], Literal(), Error);

        var word = next == '(' ? "" : Word();
        if (word.Length > 0 && word.All(char.IsAsciiDigit))
            return new OwlNode("", [], Term.Literal(word), Error);
        if (word.Contains(':') || word.StartsWith('<') || Peek() != '(')
            return new OwlNode("", [], names.Resource(word), Error);
        if (depth >= Nesting.MaxDepth)
            throw Nesting.TooDeep(text.File, text.Position(at).Line);
        at++;
        List<OwlNode> arguments = [];
        while (NextArgument(depth + 1) is { } argument)
            arguments.Add(argument);
        return new OwlNode(word, arguments, null, Error);
    }

    private Term Literal()
    {
        var end = 1;
        while (end < Rest.Length && Rest[end] != '"')
            end += Rest[end] == '\\' ? 2 : 1;
        if (end >= Rest.Length)
            throw new FormatException("This string is never closed. Add the closing quote.");
        var value = OwlNames.Unquoted(Take(end + 1));
        if (Rest.StartsWith("@"u8))
        {
            at++;
            return OwlNames.Tagged(value, Word());
        }
        if (!Rest.StartsWith("^^"u8))
            return Term.Literal(value);
        at += 2;
        return names.Resource(Word()) is { Kind: TermKind.Iri } datatype
            ? OwlStatements.Literal(value, datatype.Value)
            : throw new FormatException("A datatype must be an IRI.");
    }

    /// <summary>A keyword, a number, a name, or an IRI with its brackets.</summary>
    private string Word()
    {
        var next = Peek();
        if (next == -1)
            throw new FormatException("The text ends before the ontology does. Check that the file is whole.");
        var length = next == '<' ? Rest.IndexOf((byte)'>') + 1 : Rest.IndexOfAny(WordEnds);
        return length == 0
            ? throw new FormatException($"Expected a name or a keyword, but found '{(char)next}'.")
            : Take(length < 0 ? Rest.Length : length);
    }

    private string Take(int length)
    {
        var taken = Encoding.UTF8.GetString(Rest[..length]);
        at += length;
        return taken;
    }

    private void Expect(char mark)
    {
        if (Peek() != mark)
            throw new FormatException($"Expected '{mark}'.");
        at++;
    }

    /// <summary>Skips white space and comments, and returns the next byte, or -1 at the end.</summary>
    private int Peek()
    {
        while (true)
        {
            at = all.Length - Rest.TrimStart(" \t\r\n"u8).Length;
            if (Rest is not [(byte)'#', ..])
                return Rest.IsEmpty ? -1 : Rest[0];
            var end = Rest.IndexOfAny((byte)'\n', (byte)'\r');
            at += end < 0 ? Rest.Length : end;
        }
    }
}
