using MetaReasons.Core.Sparql.Syntax;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Core.Manchester;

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
    private static readonly string[] Openers =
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

    private AxiomParser(Tokens tokens, NameResolver names) =>
        (this.tokens, this.names, parts) = (tokens, names, new ConceptParser(tokens, names));

    public static OwlAxiom Parse(string text, NameResolver names)
    {
        var tokens = new Tokens(text);
        return tokens.Ended(new AxiomParser(tokens, names).Axiom());
    }

    public static bool IsInfix(string? word) => Infixes.Contains(word);

    /// <summary>Whether the word is read as a name wherever it stands.</summary>
    public static bool IsPlainName(string word) =>
        word is not ("" or "o")
        && !ConceptParser.IsOperator(word)
        && !Openers.Contains(word)
        && Resembled(word) is null
        && ManchesterPrinter.BareLiteral(word) is null;

    /// <summary>A mistyped keyword would otherwise turn "A subClassOf B" into a fact about A.</summary>
    private static string? Resembled(string word) =>
        Infixes
            .Concat(["and", "or", "some", "only"])
            .FirstOrDefault(keyword => keyword.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? (word.Length > 7 ? NearMiss.Of(word, Infixes, most: 2) : null);

    private OwlAxiom Axiom()
    {
        var next = tokens.Keyword(parts.PropertyLength());
        if (
            Openers.Contains(tokens.Keyword())
            && (
                tokens.Current.Text.EndsWith(':')
                || !(
                    IsInfix(next) || next is "o" || (ConceptParser.IsOperator(next) && next is not ("inverse" or "not"))
                )
            )
        )
            return Opened(tokens.Take().Text.TrimEnd(':'));
        if (tokens.Keyword() is "(" or "{" or "not")
            return OfClass();
        if (
            next == "o"
            || OfProperties.Contains(next)
            || (next is "EquivalentTo" or "DisjointWith" && RelatesProperties())
        )
            return OfProperty();
        return
            tokens.Keyword() == "inverse"
            || OfClasses.Contains(next)
            || next == "["
            || (ConceptParser.IsOperator(next) && next is not ("not" or "inverse"))
            ? OfClass()
            : OfIndividual();
    }

    private bool RelatesProperties() =>
        tokens.Keyword() == "inverse"
        || (tokens.Keyword(2) == "inverse" && tokens.Peek(tokens.Keyword(3) == "(" ? 6 : 4).Kind == TokenKind.End)
        || (
            tokens.Peek(3).Kind == TokenKind.End
            && new[] { tokens.Current, tokens.Peek(2) }.Any(name =>
                (name.IsIri || name.Kind == TokenKind.Word) && names.IsProperty(names.Property(name.Text))
            )
        );

    private OwlAxiom Opened(string keyword) =>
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
        return tokens.Accept("SubClassOf") ? new OwlAxiom.SubClassOf(left, parts.Class())
            : tokens.Accept("EquivalentTo")
                ? new OwlAxiom.EquivalentClasses([left, left is Concept.Named ? parts.Description() : parts.Class()])
            : tokens.Accept("DisjointWith") ? new OwlAxiom.DisjointClasses([left, parts.Class()])
            : tokens.Accept("HasKey") ? new OwlAxiom.HasKey(left, List(parts.Property))
            : left is Concept.Named whole && tokens.Accept("DisjointUnionOf")
                ? new OwlAxiom.DisjointUnion(whole, List(parts.Class, 2))
            : throw tokens.Expected("SubClassOf, EquivalentTo, DisjointWith or HasKey");
    }

    private OwlAxiom OfProperty()
    {
        var chain = tokens.Separated("o", parts.Property);
        var property = chain[0];
        return tokens.Accept("SubPropertyOf") ? new OwlAxiom.SubPropertyOf([.. chain], parts.Property())
            : chain.Count > 1 ? throw tokens.Expected("SubPropertyOf")
            : tokens.Accept("SubPropertyChain")
                ? new OwlAxiom.SubPropertyOf([.. tokens.Separated("o", parts.Property, 2)], property)
            : tokens.Accept("EquivalentTo") ? new OwlAxiom.EquivalentProperties([property, parts.Property()])
            : tokens.Accept("DisjointWith") ? new OwlAxiom.DisjointProperties([property, parts.Property()])
            : tokens.Accept("InverseOf") ? new OwlAxiom.InverseOf(property, parts.Property())
            : tokens.Accept("Domain") ? new OwlAxiom.Domain(property, parts.Class())
            : tokens.Accept("Range")
                ? new OwlAxiom.Range(property, property.IsInverse ? parts.Class() : parts.Description())
            : new OwlAxiom.Characteristics(tokens.Closed(property, "Characteristics"), List(Kind));
    }

    private Characteristic Kind() =>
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
        if (
            !tokens.Accept("Facts")
            && tokens.Keyword() is { } word
            && !word.Contains(':')
            && Resembled(word) is { } meant
        )
            throw tokens.Error(
                tokens.Current,
                $"'{word}' is not a keyword. Write {meant}, or :{word} for a property of that name."
            );
        if (tokens.Current.Kind == TokenKind.End)
            throw tokens.Expected("a keyword such as SubClassOf");
        var isNegative = tokens.Accept("not");
        var property = parts.Property();
        return new OwlAxiom.Fact(subject, property, parts.Target(property), isNegative);
    }

    private Items<T> List<T>(Func<T> read, int least = 1) => [.. tokens.Separated(",", read, least)];
}
