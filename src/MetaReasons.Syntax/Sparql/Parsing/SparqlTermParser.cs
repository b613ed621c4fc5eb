using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>
/// The cursor over tokens that all the parsers of a query share. It reads the prologue and single terms, and bounds
/// nesting.
/// </summary>
internal sealed class SparqlTermParser(SparqlLexer lexer, IReadOnlyDictionary<string, string> given, string? baseIri)
{
    public const int MaxDepth = 100;

    private readonly Dictionary<string, string> declared = [];
    private int depth;

    public Token Current { get; private set; } = lexer.Next();

    /// <summary>The variables and constants read so far. Each operation of an update gets a new set.</summary>
    public Symbols Symbols { get; set; } = new();

    public string? BaseIri { get; private set; } = baseIri;

    public Dictionary<string, string> UsedPrefixes { get; } = [];

    public HashSet<string> NamedIris { get; } = [];

    public bool AtVariable => Current.Kind == TokenKind.Variable;

    public bool AtConstant =>
        Current.IsIri || Current.IsNumber || Current.Kind == TokenKind.String || At("TRUE") || At("FALSE");

    public bool At(string text) => Current.Is(text);

    public Token Take()
    {
        var token = Current;
        Current = lexer.Next();
        return token;
    }

    public Token Take(TokenKind kind, string what) => Current.Kind == kind ? Take() : throw Expected(what);

    public bool Accept(string text)
    {
        var found = At(text);
        if (found)
            Take();
        return found;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
            throw Expected($"'{text}'");
    }

    /// <summary>Reads what stands between two brackets. All recursion in the grammar passes through here.</summary>
    public T Within<T>(string open, string close, Func<T> read)
    {
        if (++depth > MaxDepth)
            throw Error(
                ErrorId.MrLimitExceeded,
                Current,
                $"Brackets nest more than {MaxDepth} deep",
                "Flatten the query."
            );
        Expect(open);
        var inner = read();
        Expect(close);
        depth--;
        return inner;
    }

    public List<T> Separated<T>(string separator, Func<T> read)
    {
        List<T> items = [read()];
        while (Accept(separator))
            items.Add(read());
        return items;
    }

    public MrSyntaxException Expected(string what)
    {
        if (Current.Kind == TokenKind.End)
            return Error(Current, $"Expected {what}, but the text ends.");
        var found = Current.Text.Length > 40 ? Current.Text[..40] + "..." : Current.Text;
        return Error(Current, $"Expected {what}, but found '{found}'.");
    }

    /// <summary>Cmdlets take a bare word as a name, so people write one here too.</summary>
    public MrSyntaxException ExpectedPredicate()
    {
        if (Current is not { Kind: TokenKind.Word, Text.Length: <= 40 })
            return Expected("a predicate");
        var word = lexer.TextOf(Current);
        return Error(
            Current,
            $"Expected a predicate, but found '{word}'. In a query, a name needs its colon: ':{word}'."
        );
    }

    public MrSyntaxException Error(Token token, string problem) => lexer.Error(token.Start, problem);

    public MrException Error(ErrorId id, Token token, string cause, string remedy) =>
        new(id, $"{cause} at {lexer.Place(token.Start)}. {remedy}");

    public void Prologue()
    {
        while (At("BASE") || At("PREFIX"))
        {
            if (Take().Is("BASE"))
            {
                BaseIri = Reference();
                continue;
            }
            if (Current.Kind != TokenKind.PrefixedName || Current.Text.IndexOf(':') != Current.Text.Length - 1)
                throw Expected("a prefix that ends in a colon");
            var prefix = Take().Text[..^1];
            declared[prefix] = Reference();
        }
    }

    public QueryTerm Variable() => Symbols.Variable(Take(TokenKind.Variable, "a variable").Text);

    public QueryTerm VariableOrIri() => AtVariable ? Variable() : IriNode();

    public QueryTerm IriNode() => Symbols.Constant(Term.Iri(Iri()));

    /// <summary>An rdf: term that the syntax implies.</summary>
    public QueryTerm RdfNode(string localName)
    {
        NamedIris.Add(Rdf.Namespace + localName);
        return Symbols.Constant(Term.Iri(Rdf.Namespace + localName));
    }

    public string Iri()
    {
        var iri = Current.Kind == TokenKind.PrefixedName ? Expand(Take()) : Reference();
        NamedIris.Add(iri);
        return iri;
    }

    public QueryTerm Constant()
    {
        if (Current.IsIri)
            return IriNode();
        return AtConstant ? Symbols.Constant(Literal(Take())) : throw Expected("a term");
    }

    private Term Literal(Token token) =>
        token.Kind switch
        {
            TokenKind.Word => Term.Literal(token.Is("TRUE") ? "true" : "false", Xsd.Namespace + "boolean"),
            TokenKind.Integer => Term.Literal(token.Text, Xsd.Namespace + "integer"),
            TokenKind.Decimal => Term.Literal(token.Text, Xsd.Namespace + "decimal"),
            TokenKind.Double => Term.Literal(token.Text, Xsd.Namespace + "double"),
            _ when Current.Kind == TokenKind.Language => Term.Text(token.Text, Take().Text),
            _ => Accept("^^") ? Term.Literal(token.Text, Iri()) : Term.Literal(token.Text),
        };

    private string Reference()
    {
        var token = Take(TokenKind.Iri, "an IRI");
        if (Iris.IsAbsolute(token.Text))
            return token.Text;
        if (BaseIri is null)
            throw Error(
                token,
                $"The IRI <{token.Text}> is relative and there is no base. Write it in full, or add BASE."
            );
        return Iris.Resolve(BaseIri, token.Text);
    }

    private string Expand(Token name)
    {
        var parts = name.Text.Split(':', 2);
        if (declared.TryGetValue(parts[0], out var space))
            return space + parts[1];
        if (!given.TryGetValue(parts[0], out space))
            throw Error(
                ErrorId.MrUnknownPrefix,
                name,
                $"The prefix '{parts[0]}:' is unknown",
                "Declare it with PREFIX, or write the IRI in full."
            );
        UsedPrefixes[parts[0]] = space;
        return space + parts[1];
    }
}
