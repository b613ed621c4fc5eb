using System.Globalization;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Manchester;

/// <summary>Reads class expressions, data ranges and their parts.</summary>
internal sealed class ConceptParser(Tokens tokens, NameResolver names)
{
    /// <summary>Leaves room for the brackets that the printer adds to the deepest tree.</summary>
    private const int MaxNesting = 4 * Concept.MostDepth;

    private int nesting;

    public static Concept Parse(string text, NameResolver names)
    {
        var tokens = new Tokens(text);
        return tokens.Ended(new ConceptParser(tokens, names).Class());
    }

    public static bool IsOperator(string? word) =>
        IsRestriction(word) || word is "and" or "or" or "not" or "that" or "inverse";

    public Concept Class()
    {
        var start = tokens.Current;
        var concept = Description();
        if (concept.IsData)
            throw tokens.Error(
                start,
                "A data range cannot stand for a class. Put it after a property and 'some' or 'only'."
            );
        return concept;
    }

    /// <summary>Reads a class expression or a data range.</summary>
    public Concept Description()
    {
        var start = tokens.Current;
        var concept = Joined(start, tokens.Separated("or", Conjunction), parts => new Concept.Or(parts));
        return concept.Depth <= Concept.MostDepth ? concept : throw TooDeep(start);
    }

    public PropertyExpression Property()
    {
        var isInverse = tokens.Accept("inverse");
        var isBracketed = isInverse && tokens.Accept("(");
        var iri = Name("a property", names.Property);
        return new(isBracketed ? tokens.Closed(iri, ")") : iri, isInverse);
    }

    /// <summary>How many tokens a property would take up here.</summary>
    public int PropertyLength()
    {
        if (tokens.Keyword() != "inverse")
            return 1;
        return tokens.Keyword(1) == "(" ? 4 : 2;
    }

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

    private Concept Joined(Token start, List<Concept> parts, Func<Items<Concept>, Concept> join)
    {
        if (parts is [var only])
            return only;
        if (parts.Exists(part => part.IsData != parts[0].IsData))
            throw tokens.Error(
                start,
                "This joins a class with a data range. Put brackets around the data range that follows a property."
            );
        return join([.. parts]);
    }

    public Concept Primary()
    {
        if (++nesting > MaxNesting)
            throw TooDeep(tokens.Current);
        Concept concept;
        if (tokens.Accept("not"))
            concept = new Concept.Not(Primary());
        else if (tokens.Accept("("))
            concept = tokens.Closed(Description(), ")");
        else if (tokens.Keyword() == "{")
            concept = Enumeration();
        else if (tokens.Keyword() == "inverse" || (AtName() && IsRestriction(tokens.Keyword(1))))
            concept = Restriction(Property());
        else
            concept = Named();
        nesting--;
        return concept;
    }

    private Concept Named()
    {
        var start = tokens.Current;
        var named = new Concept.Named(Name("a class", names.Class));
        var isDefinedDatatype = !named.IsData && names.IsDatatype(named.Iri);
        if (!tokens.Accept("["))
            return isDefinedDatatype ? new Concept.Faceted(named.Iri, []) : named;
        if (!named.IsData && !isDefinedDatatype)
            throw tokens.Error(
                start,
                $"'{start.Text}' is not a datatype, so it takes no facets. Name one such as xsd:decimal."
            );
        var facets = tokens.Closed(tokens.Separated(",", ReadFacet), "]");
        return new Concept.Faceted(named.Iri, [.. facets]);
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
        var bound = tokens.Keyword() switch
        {
            "min" => Bound.Min,
            "max" => Bound.Max,
            "exactly" => Bound.Exactly,
            _ => throw tokens.Expected("some, only, value, Self, min, max or exactly"),
        };
        tokens.Take();
        if (!int.TryParse(tokens.Keyword(), NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            throw tokens.Expected("a whole number");
        tokens.Take();
        var isQualified =
            tokens.Keyword() is "(" or "{" or "not" or "inverse"
            || (AtName() && (tokens.IsOfFile || !AxiomParser.IsInfix(tokens.Keyword())));
        var filler = isQualified ? Filler(property) : null;

        // Protégé writes the widest filler where RDF has none.
        var isWidest = filler is Concept.Named(Owl.Namespace + "Thing" or Rdfs.Namespace + "Literal");
        return new Concept.Cardinality(property, bound, count, isWidest && tokens.IsOfFile ? null : filler);
    }

    private Concept Filler(PropertyExpression property)
    {
        var start = tokens.Current;
        var filler = Primary();
        if (property.IsInverse && filler.IsData)
            throw tokens.Error(start, "An inverse property cannot lead to a literal. Give a class.");
        return filler;
    }

    public Term Member() => Literal() ?? Name("an individual or a literal", names.Individual);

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
        if (tokens.Current.Kind == TokenKind.Language)
            return Term.Text(text.Text, tokens.Take().Text);
        if (!tokens.Accept("^^"))
            return Term.Literal(text.Text);
        var datatype = Name("a datatype", names.Property);
        if (datatype == Term.LangString)
            throw tokens.Error(text, "A literal of type rdf:langString needs a language. Write it as \"text\"@en.");
        return Term.Literal(text.Text, datatype);
    }

    private MrException TooDeep(Token token) =>
        new(
            ErrorId.MrLimitExceeded,
            $"The expression at {tokens.Place(token)} is nested more than {Concept.MostDepth} deep. "
                + "Name a part of it in a policy of its own."
        );
}
