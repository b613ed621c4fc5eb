using MetaReasons.Engine.Ontology;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Manchester;

/// <summary>
/// Reads one axiom. The keyword after the first name tells whether that is a property, an individual or a class.
/// </summary>
internal sealed class AxiomParser
{
    private static readonly string[] OfClasses =
    [
        "SubClassOf",
        "EquivalentTo",
        "DisjointWith",
        "DisjointUnionOf",
        "HasKey",
    ];
    private static readonly string[] OfProperties =
    [
        "SubPropertyOf",
        "SubPropertyChain",
        "InverseOf",
        "Domain",
        "Range",
        "Characteristics",
    ];
    private static readonly string[] OfIndividuals = ["Type", "Types", "SameAs", "DifferentFrom", "Facts"];
    private static readonly string[] Infixes = [.. OfClasses, .. OfProperties, .. OfIndividuals];
    private static readonly string[] OpeningKeywords =
    [
        "EquivalentClasses",
        "DisjointClasses",
        "EquivalentProperties",
        "DisjointProperties",
        "SameIndividual",
        "DifferentIndividuals",
        .. Enum.GetNames<Characteristic>(),
        .. Enum.GetNames<EntityKind>(),
    ];

    private readonly Tokens tokens;
    private readonly NameResolver names;
    private readonly ConceptParser parts;

    private AxiomParser(Tokens tokens, NameResolver names)
    {
        this.tokens = tokens;
        this.names = names;
        parts = new ConceptParser(tokens, names);
    }

    public static OwlAxiom Parse(string text, NameResolver names)
    {
        var tokens = new Tokens(text);
        return tokens.Ended(new AxiomParser(tokens, names).Axiom());
    }

    public static bool IsInfix(string? word) => Infixes.Contains(word);

    /// <summary>True if the word is read as a name wherever it stands.</summary>
    public static bool IsPlainName(string word) =>
        word is not ("" or "o")
        && !ConceptParser.IsOperator(word)
        && !OpeningKeywords.Contains(word)
        && SimilarKeyword(word) is null
        && ManchesterPrinter.BareLiteral(word) is null;

    /// <summary>
    /// The keyword that a word may be a slip for, or null. A mistyped keyword would otherwise turn "A subClassOf B"
    /// into a fact about A.
    /// </summary>
    private static string? SimilarKeyword(string word) =>
        Infixes
            .Concat(["and", "or", "some", "only"])
            .FirstOrDefault(keyword => keyword.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? (word.Length > 7 ? NearMiss.Of(word, Infixes, most: 2) : null);

    /// <summary>True for the operators that follow something, such as <c>and</c> and <c>some</c>.</summary>
    private static bool IsBinaryOperator(string? word) =>
        ConceptParser.IsOperator(word) && word is not ("inverse" or "not");

    private OwlAxiom Axiom()
    {
        var first = tokens.Keyword();
        var next = tokens.Keyword(parts.PropertyLength());

        // Without its colon, an opening keyword is a name if another keyword follows, as in "Class SubClassOf Thing".
        var keywordFollows = IsInfix(next) || next == "o" || IsBinaryOperator(next);
        if (OpeningKeywords.Contains(first) && (tokens.Current.Text.EndsWith(':') || !keywordFollows))
            return AfterKeyword(tokens.Take().Text.TrimEnd(':'));
        if (first is "(" or "{" or "not")
            return OfClass();
        if (next == "o" || OfProperties.Contains(next))
            return OfProperty();
        if (next is "EquivalentTo" or "DisjointWith" && RelatesProperties())
            return OfProperty();
        if (first == "inverse" || OfClasses.Contains(next) || next == "[" || IsBinaryOperator(next))
            return OfClass();
        return OfIndividual();
    }

    /// <summary>True if the two sides of EquivalentTo or DisjointWith are properties, and not classes.</summary>
    private bool RelatesProperties()
    {
        if (tokens.Keyword() == "inverse")
            return true;
        if (tokens.Keyword(2) == "inverse")
        {
            // The text must end after "p EquivalentTo inverse (q)" or "p EquivalentTo inverse q".
            var length = tokens.Keyword(3) == "(" ? 6 : 4;
            if (tokens.Peek(length).Kind == TokenKind.End)
                return true;
        }
        return tokens.Peek(3).Kind == TokenKind.End && (NamesProperty(tokens.Current) || NamesProperty(tokens.Peek(2)));
    }

    private bool NamesProperty(Token token) =>
        (token.IsIri || token.Kind == TokenKind.Word) && names.IsProperty(names.Property(token.Text));

    /// <summary>Reads the rest of an axiom that starts with a keyword.</summary>
    private OwlAxiom AfterKeyword(string keyword) =>
        keyword switch
        {
            "EquivalentClasses" => new OwlAxiom.EquivalentClasses(List(parts.Class, 2)),
            "DisjointClasses" => new OwlAxiom.DisjointClasses(List(parts.Class, 2)),
            "EquivalentProperties" => new OwlAxiom.EquivalentProperties(List(parts.Property, 2)),
            "DisjointProperties" => new OwlAxiom.DisjointProperties(List(parts.Property, 2)),
            "SameIndividual" => new OwlAxiom.SameIndividual(List(parts.Individual, 2)),
            "DifferentIndividuals" => new OwlAxiom.DifferentIndividuals(List(parts.Individual, 2)),
            "Individual" => new OwlAxiom.Declaration(EntityKind.Individual, parts.Individual().Value),
            _ when Enum.TryParse<EntityKind>(keyword, out var kind) => new OwlAxiom.Declaration(
                kind,
                parts.Name("an entity", kind == EntityKind.Class ? names.Class : names.Property)
            ),
            _ => new OwlAxiom.Characteristics(parts.Property(), [Enum.Parse<Characteristic>(keyword)]),
        };

    private OwlAxiom OfClass()
    {
        var left = parts.Class();
        if (tokens.Accept("SubClassOf"))
            return new OwlAxiom.SubClassOf(left, parts.Class());
        if (tokens.Accept("EquivalentTo"))
            return new OwlAxiom.EquivalentClasses([left, left is Concept.Named ? parts.Description() : parts.Class()]);
        if (tokens.Accept("DisjointWith"))
            return new OwlAxiom.DisjointClasses([left, parts.Class()]);
        if (tokens.Accept("HasKey"))
            return new OwlAxiom.HasKey(left, List(parts.Property));
        if (left is Concept.Named whole && tokens.Accept("DisjointUnionOf"))
            return new OwlAxiom.DisjointUnion(whole, List(parts.Class, 2));
        throw tokens.Expected("SubClassOf, EquivalentTo, DisjointWith or HasKey");
    }

    private OwlAxiom OfProperty()
    {
        var chain = tokens.Separated("o", parts.Property);
        var property = chain[0];
        if (tokens.Accept("SubPropertyOf"))
            return new OwlAxiom.SubPropertyOf([.. chain], parts.Property());
        if (chain.Count > 1)
            throw tokens.Expected("SubPropertyOf");
        if (tokens.Accept("SubPropertyChain"))
            return new OwlAxiom.SubPropertyOf([.. tokens.Separated("o", parts.Property, 2)], property);
        if (tokens.Accept("EquivalentTo"))
            return new OwlAxiom.EquivalentProperties([property, parts.Property()]);
        if (tokens.Accept("DisjointWith"))
            return new OwlAxiom.DisjointProperties([property, parts.Property()]);
        if (tokens.Accept("InverseOf"))
            return new OwlAxiom.InverseOf(property, parts.Property());
        if (tokens.Accept("Domain"))
            return new OwlAxiom.Domain(property, parts.Class());
        if (tokens.Accept("Range"))
            return new OwlAxiom.Range(property, property.IsInverse ? parts.Class() : parts.Description());
        return new OwlAxiom.Characteristics(tokens.Closed(property, "Characteristics"), List(() => Kind(tokens)));
    }

    public static Characteristic Kind(Tokens tokens) =>
        Enum.GetNames<Characteristic>().Contains(tokens.Keyword())
            ? Enum.Parse<Characteristic>(tokens.Take().Text.TrimEnd(':'))
            : throw tokens.Expected($"one of {string.Join(", ", Enum.GetNames<Characteristic>())}");

    private OwlAxiom OfIndividual()
    {
        var subject = parts.Name("an axiom", names.Individual);
        if (tokens.Accept("Type") || tokens.Accept("Types"))
            return new OwlAxiom.Instance(subject, parts.Class());
        if (tokens.Accept("SameAs"))
            return new OwlAxiom.SameIndividual([subject, parts.Individual()]);
        if (tokens.Accept("DifferentFrom"))
            return new OwlAxiom.DifferentIndividuals([subject, parts.Individual()]);
        if (!tokens.Accept("Facts"))
            RefuseMistypedKeyword();
        if (tokens.Current.Kind == TokenKind.End)
            throw tokens.Expected("a keyword such as SubClassOf");
        var isNegative = tokens.Accept("not");
        var property = parts.Property();
        return new OwlAxiom.Fact(subject, property, parts.Target(property), isNegative);
    }

    private void RefuseMistypedKeyword()
    {
        var word = tokens.Keyword();
        if (word is null || word.Contains(':') || SimilarKeyword(word) is not { } meant)
            return;
        throw tokens.Error(
            tokens.Current,
            $"'{word}' is not a keyword. Write {meant}, or :{word} for a property of that name."
        );
    }

    private Items<T> List<T>(Func<T> read, int least = 1) => [.. tokens.Separated(",", read, least)];
}
