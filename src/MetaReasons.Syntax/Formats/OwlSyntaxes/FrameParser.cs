using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Manchester;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>
/// Parses a file in Manchester syntax: a frame for each entity, with a section for each kind of axiom.
/// </summary>
internal sealed class FrameParser
{
    private static readonly HashSet<string> BuiltIn = [.. Vocabulary.Iris().OfType<string>()];

    private readonly Tokens tokens;
    private readonly OwlNames names;
    private readonly OwlStatements statements;
    private readonly ConceptParser parts;
    private readonly Dictionary<string, EntityKind> declared = [];
    private int depth;

    private FrameParser(Tokens tokens, DocumentBuilder document, string? baseIri)
    {
        this.tokens = tokens;
        names = new OwlNames(document, baseIri);
        statements = new OwlStatements(document);
        var resolver = new NameResolver(IriOf, IriOf, names.Resource, _ => false)
        {
            IsDatatype = iri => Is(iri, EntityKind.Datatype),
        };
        parts = new ConceptParser(tokens, resolver);
    }

    public static void Parse(TextWindow window, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
    {
        var text = Encoding.UTF8.GetString(window.TakeAll().Span);
        try
        {
            new FrameParser(new Tokens(text, FrameLexer.Read(text, monitor)), document, baseIri).Parse(monitor);
        }
        catch (MrSyntaxException error)
        {
            throw new MrSyntaxException(window.File, error.Line, error.Column, error.Problem);
        }
    }

    private void Parse(ProgressMonitor monitor)
    {
        try
        {
            while (Accept("Prefix:"))
                names.Declare(
                    tokens.Take().Text.TrimEnd(':'),
                    OptionalIri() ?? throw tokens.Expected("an IRI in angle brackets")
                );
            NoteDeclarations();
            if (tokens.Current.Kind != TokenKind.End)
                Header();
            while (tokens.Current.Kind != TokenKind.End)
            {
                monitor.ThrowIfCancelled();
                Frame();
            }
        }
        catch (FormatException fault)
        {
            throw tokens.Error(tokens.Peek(-1), fault.Message);
        }
    }

    /// <summary>A name may be used before its frame, and how it is read depends on its kind.</summary>
    private void NoteDeclarations()
    {
        for (var ahead = 0; tokens.Peek(ahead).Kind != TokenKind.End; ahead++)
        {
            var name = tokens.Peek(ahead + 1);
            if (
                KindOf(tokens.Peek(ahead)) is not { } kind
                || kind is EntityKind.Class or EntityKind.Individual
                || name.Kind is not (TokenKind.Word or TokenKind.Iri)
                || name.Text == "inverse"
            )
                continue;
            try
            {
                declared.TryAdd(IriOf(name.Text), kind);
            }
            catch (FormatException fault)
            {
                throw tokens.Error(name, fault.Message);
            }
        }
    }

    private void Header()
    {
        if (!Accept("Ontology:"))
            throw tokens.Expected("Prefix: or Ontology:");
        statements.Header(OptionalIri(), OptionalIri());
        while (true)
        {
            if (Accept("Import:"))
                statements.Import(parts.Name("an ontology", IriOf));
            else if (tokens.Current.Is("Annotations:"))
                statements.AnnotateOntology(Annotations());
            else
                return;
        }
    }

    private void Frame()
    {
        var start = tokens.Take();
        var annotations = Annotations();
        switch (KindOf(start))
        {
            case null when start.Is("Rule:"):
                var rule = new RuleParser(tokens, parts, names, Is);
                statements.AddRule(rule.Body(), rule.Head(), annotations);
                break;
            case null:
                statements.Add(Group(start), annotations);
                break;
            case EntityKind.Class:
                var type = parts.Class();
                Sections(
                    EntityKind.Class,
                    type is Concept.Named(var iri) ? Term.Iri(iri) : null,
                    annotations,
                    section => OfClass(section, type)
                );
                break;
            case EntityKind.Individual:
                var individual = parts.Individual();
                Sections(EntityKind.Individual, individual, annotations, section => OfIndividual(section, individual));
                break;
            case { } kind:
                var property = parts.Property();
                Sections(kind, property.IsInverse ? null : Term.Iri(property.Iri), annotations, section =>
                    OfProperty(section, property, kind)
                );
                break;
        }
    }

    /// <param name="entity">Null for the frame of an expression.</param>
    /// <param name="readerOf">Gives what reads one item of a section; null if the frame has no such section.</param>
    private void Sections(
        EntityKind kind,
        Term? entity,
        List<OwlAnnotation> annotations,
        Func<string, Func<OwlAxiom>?> readerOf
    )
    {
        // Protégé writes a frame for each built-in name that is used.
        if (entity is { Kind: TermKind.Iri } && !BuiltIn.Contains(entity.Value))
            statements.Add(new OwlAxiom.Declaration(kind, entity.Value), annotations);
        while (tokens.Current is { Kind: TokenKind.Symbol, Text: var section })
        {
            var read =
                section == "Annotations:" && entity is not null
                    ? () => new OwlAxiom.Fact(entity, new(parts.Name("a property", IriOf)), Value())
                    : readerOf(section);
            if (read is null)
                return;
            tokens.Take();
            do
            {
                var ofItem = Annotations();
                statements.Add(read(), ofItem);
            } while (tokens.Accept(","));
        }
    }

    private Func<OwlAxiom>? OfClass(string section, Concept type) =>
        section switch
        {
            "SubClassOf:" => () => new OwlAxiom.SubClassOf(type, parts.Class()),
            "SuperClassOf:" => () => new OwlAxiom.SubClassOf(parts.Class(), type),
            "EquivalentTo:" => () => new OwlAxiom.EquivalentClasses([type, parts.Class()]),
            "DisjointWith:" => () => new OwlAxiom.DisjointClasses([type, parts.Class()]),
            "DisjointUnionOf:" when type is Concept.Named whole => () =>
                new OwlAxiom.DisjointUnion(whole, List(parts.Class)),
            "HasKey:" => () => new OwlAxiom.HasKey(type, Key()),
            _ => null,
        };

    private Func<OwlAxiom>? OfProperty(string section, PropertyExpression property, EntityKind kind) =>
        section switch
        {
            "EquivalentTo:" when kind == EntityKind.Datatype => () =>
                new OwlAxiom.EquivalentClasses([OwlStatements.Datatype(property.Iri), parts.Description()]),
            _ when kind == EntityKind.Datatype => null,
            "Domain:" => () => new OwlAxiom.Domain(property, parts.Description()),
            "Range:" => () => new OwlAxiom.Range(property, parts.Description()),
            "Characteristics:" => () => new OwlAxiom.Characteristics(property, [AxiomParser.Kind(tokens)]),
            "SubPropertyOf:" => () => new OwlAxiom.SubPropertyOf([property], parts.Property()),
            "SubPropertyChain:" => () =>
                new OwlAxiom.SubPropertyOf([.. tokens.Separated("o", parts.Property, 2)], property),
            "EquivalentTo:" => () => new OwlAxiom.EquivalentProperties([property, parts.Property()]),
            "DisjointWith:" => () => new OwlAxiom.DisjointProperties([property, parts.Property()]),
            "InverseOf:" => () => new OwlAxiom.InverseOf(property, parts.Property()),
            _ => null,
        };

    private Func<OwlAxiom>? OfIndividual(string section, Term individual) =>
        section switch
        {
            "Types:" => () => new OwlAxiom.Instance(individual, parts.Class()),
            "Facts:" => () => Fact(individual),
            "SameAs:" => () => new OwlAxiom.SameIndividual([individual, parts.Individual()]),
            "DifferentFrom:" => () => new OwlAxiom.DifferentIndividuals([individual, parts.Individual()]),
            _ => null,
        };

    private OwlAxiom Group(Token keyword) =>
        (keyword.Kind == TokenKind.Symbol ? keyword.Text : "") switch
        {
            "EquivalentClasses:" => new OwlAxiom.EquivalentClasses(List(parts.Class)),
            "DisjointClasses:" => new OwlAxiom.DisjointClasses(List(parts.Class)),
            "EquivalentProperties:" => new OwlAxiom.EquivalentProperties(List(parts.Property)),
            "DisjointProperties:" => new OwlAxiom.DisjointProperties(List(parts.Property)),
            "SameIndividual:" => new OwlAxiom.SameIndividual(List(parts.Individual)),
            "DifferentIndividuals:" => new OwlAxiom.DifferentIndividuals(List(parts.Individual)),
            _ => throw tokens.Error(
                keyword,
                $"Expected a frame such as Class:, a section of the one before, or a comma, but found '{keyword.Text}'."
            ),
        };

    private OwlAxiom.Fact Fact(Term subject)
    {
        var isNegative = tokens.Accept("not");
        var property = parts.Property();
        return new OwlAxiom.Fact(subject, property, property.IsInverse ? parts.Individual() : Value(), isNegative);
    }

    /// <summary>The standard puts spaces between a key's properties, and Protégé commas.</summary>
    private Items<PropertyExpression> Key()
    {
        List<PropertyExpression> key = [parts.Property()];
        while (tokens.Accept(",") || tokens.Current.Kind is TokenKind.Word or TokenKind.Iri)
            key.Add(parts.Property());
        return [.. key];
    }

    private List<OwlAnnotation> Annotations()
    {
        if (!Accept("Annotations:"))
            return [];
        if (++depth > Nesting.MaxDepth)
            throw tokens.Error(
                tokens.Current,
                $"Annotations are nested more than {Nesting.MaxDepth} deep. Remove some."
            );
        var list = tokens.Separated(",", () =>
        {
            var nested = Annotations();
            return new OwlAnnotation(parts.Name("an annotation property", IriOf), Value(), nested);
        });
        depth--;
        return list;
    }

    private Term Value() =>
        parts.Member() switch
        {
            { Datatype: { } datatype, Language: null } typed => OwlStatements.Literal(typed.Value, datatype),
            var other => other,
        };

    private static EntityKind? KindOf(Token token) =>
        token is { Kind: TokenKind.Symbol, Text: [.. var word, ':'] } && Enum.GetNames<EntityKind>().Contains(word)
            ? Enum.Parse<EntityKind>(word)
            : null;

    private bool Is(string iri, EntityKind kind) => declared.TryGetValue(iri, out var known) && known == kind;

    private bool Accept(string keyword) => tokens.Current.Is(keyword) && tokens.Accept(keyword[..^1]);

    private string? OptionalIri() => tokens.Current.Kind == TokenKind.Iri ? IriOf(tokens.Take().Text) : null;

    private string IriOf(string name) =>
        names.Resource(name) is { Kind: TermKind.Iri, Value: var iri }
            ? iri
            : throw new FormatException($"An IRI must stand here, not '{name}'.");

    private Items<T> List<T>(Func<T> read) => [.. tokens.Separated(",", read)];
}
