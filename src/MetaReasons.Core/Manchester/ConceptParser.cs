using System.Globalization;
using MetaReasons.Core.Sparql.Syntax;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Core.Manchester;

/// <summary>Reads class expressions, data ranges and their parts.</summary>
internal sealed class ConceptParser(Tokens tokens, NameResolver names)
{
    /// <summary>Leaves room for the brackets that the printer adds to the deepest tree.</summary>
    private const int MostNesting = 4 * Concept.MostDepth;

    private int nesting;

    public static Concept Parse(string text, NameResolver names)
    {
        var tokens = new Tokens(text);
        return tokens.Ended(new ConceptParser(tokens, names).Class());
    }

    public static bool IsOperator(string? word) =>
        IsRestriction(word) || word is "and" or "or" or "not" or "that" or "inverse";

    public Concept Class() =>
        tokens.Current is var start && Description() is { IsData: false } type
            ? type
            : throw tokens.Error(
                start,
                "A data range cannot stand for a class. Put it after a property and 'some' or 'only'."
            );

    public Concept Description()
    {
        var start = tokens.Current;
        var concept = Joined(start, tokens.Separated("or", Conjunction), parts => new Concept.Or(parts));
        return concept.Depth <= Concept.MostDepth ? concept : throw TooDeep(start);
    }

    public PropertyExpression Property()
    {
        var isInverse = tokens.Accept("inverse");
        return new(
            isInverse && tokens.Accept("(")
                ? tokens.Closed(Name("a property", names.Property), ")")
                : Name("a property", names.Property),
            isInverse
        );
    }

    /// <summary>How many tokens a property would take up here.</summary>
    public int PropertyLength() =>
        tokens.Keyword() != "inverse" ? 1
        : tokens.Keyword(1) == "(" ? 4
        : 2;

    public Term Individual() => Name("an individual", names.Individual);

    public Term Target(PropertyExpression property) => property.IsInverse ? Individual() : Member();

    public T Name<T>(string what, Func<string, T> resolve)
    {
        var token = AtName() ? tokens.Take() : throw tokens.Expected(what);
        try
        {
            return resolve(token.Text);
        }
        catch (MrException fault) when (fault.Id == ErrorId.MrInvalidArgument)
        {
            throw tokens.Error(token, $"'{token.Text}' cannot name {what}. Give a bare word, prefix:name or <iri>.");
        }
    }

    private static bool IsRestriction(string? word) =>
        word is "some" or "only" or "value" or "Self" or "min" or "max" or "exactly";

    private bool AtName() =>
        tokens.Current.IsIri
        || (
            tokens.Current is { Kind: TokenKind.Word, Text: var word }
            && !IsOperator(word)
            && ManchesterPrinter.BareLiteral(word) is null
        );

    private Concept Conjunction()
    {
        var start = tokens.Current;
        List<Concept> parts = [Primary()];
        while (tokens.Accept("and") || tokens.Accept("that"))
            parts.Add(Primary());
        return Joined(start, parts, all => new Concept.And(all));
    }

    private Concept Joined(Token start, List<Concept> parts, Func<Items<Concept>, Concept> join) =>
        parts is [var only] ? only
        : parts.TrueForAll(part => part.IsData == parts[0].IsData) ? join([.. parts])
        : throw tokens.Error(
            start,
            "This joins a class with a data range. Put brackets around the data range that follows a property."
        );

    private Concept Primary()
    {
        if (++nesting > MostNesting)
            throw TooDeep(tokens.Current);
        var concept =
            tokens.Accept("not") ? new Concept.Not(Primary())
            : tokens.Accept("(") ? tokens.Closed(Description(), ")")
            : tokens.Keyword() == "{" ? Enumeration()
            : tokens.Keyword() == "inverse" || (AtName() && IsRestriction(tokens.Keyword(1))) ? Restriction(Property())
            : Named();
        nesting--;
        return concept;
    }

    private Concept Named()
    {
        var start = tokens.Current;
        var named = new Concept.Named(Name("a class", names.Class));
        if (!tokens.Accept("["))
            return named;
        return named.IsData
            ? new Concept.Faceted(named.Iri, [.. tokens.Closed(tokens.Separated(",", ReadFacet), "]")])
            : throw tokens.Error(
                start,
                $"'{start.Text}' is not a datatype, so it takes no facets. Name one such as xsd:decimal."
            );
    }

    private Facet ReadFacet() =>
        Facet.Iris.ContainsKey(tokens.Keyword() ?? "")
            ? new Facet(tokens.Take().Text.TrimEnd(':'), Literal() ?? throw tokens.Expected("a literal"))
            : throw tokens.Expected($"a facet ({string.Join(", ", Facet.Iris.Keys)})");

    private Concept.OneOf Enumeration()
    {
        var start = tokens.Take();
        var members = tokens.Closed(tokens.Separated(",", Member), "}");
        return members.DistinctBy(member => member.Kind == TermKind.Literal).Count() == 1
            ? new Concept.OneOf([.. members])
            : throw tokens.Error(start, "These braces hold both individuals and literals. Keep to one kind.");
    }

    private Concept Restriction(PropertyExpression property)
    {
        if (tokens.Accept("some"))
            return new Concept.Some(property, Filler(property));
        if (tokens.Accept("only"))
            return new Concept.Only(property, Filler(property));
        if (tokens.Accept("value"))
            return new Concept.Value(property, Target(property));
        if (tokens.Accept("Self"))
            return new Concept.Self(property);
        var bound =
            tokens.Accept("min") ? Bound.Min
            : tokens.Accept("max") ? Bound.Max
            : tokens.Accept("exactly") ? Bound.Exactly
            : throw tokens.Expected("some, only, value, Self, min, max or exactly");
        if (!int.TryParse(tokens.Keyword(), NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            throw tokens.Expected("a whole number");
        tokens.Take();
        var isQualified =
            tokens.Keyword() is "(" or "{" or "not" or "inverse"
            || (AtName() && !AxiomParser.IsInfix(tokens.Keyword()));
        return new Concept.Cardinality(property, bound, count, isQualified ? Filler(property) : null);
    }

    private Concept Filler(PropertyExpression property)
    {
        var start = tokens.Current;
        var filler = Primary();
        return property.IsInverse && filler.IsData
            ? throw tokens.Error(start, "An inverse property cannot lead to a literal. Give a class.")
            : filler;
    }

    private Term Member() => Literal() ?? Name("an individual or a literal", names.Individual);

    private Term? Literal()
    {
        if (tokens.Current.Kind == TokenKind.Word && ManchesterPrinter.BareLiteral(tokens.Current.Text) is { } bare)
        {
            tokens.Take();
            return bare;
        }
        if (tokens.Current.Kind != TokenKind.String)
            return null;
        var text = tokens.Take();
        return tokens.Current.Kind == TokenKind.Language ? Term.Text(text.Text, tokens.Take().Text)
            : !tokens.Accept("^^") ? Term.Literal(text.Text)
            : Name("a datatype", names.Property) is not Term.LangString and var datatype
                ? Term.Literal(text.Text, datatype)
            : throw tokens.Error(text, "A literal of type rdf:langString needs a language. Write it as \"text\"@en.");
    }

    private MrException TooDeep(Token token) =>
        new(
            ErrorId.MrLimitExceeded,
            $"The expression at {tokens.Place(token)} is nested more than {Concept.MostDepth} deep. Name a part of it in a policy of its own."
        );
}
