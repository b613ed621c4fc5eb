using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>Reads the queries and expressions inside a process.</summary>
internal sealed class DataParser(Scanner scanner, Func<string, string> iriOf)
{
    public DataQuery Query(Scope scope) =>
        scanner.Nested(() =>
        {
            var left = Conjunction(scope);
            return scanner.Take("+", "⊕") ? new DataQuery.Either(left, Query(scope)) : left;
        });

    public DataExpression Expression(Scope scope) =>
        scanner.Nested(() =>
        {
            List<DataExpression> parts = [Operand(scope)];
            while (scanner.Take("||", "∥", "‖"))
                parts.Add(Operand(scope));
            return parts is [var only] ? only : new DataExpression.Union([.. parts]);
        });

    public TracePattern Pattern(Scope scope) => new(new PatternParser(scanner, scope.UseLocationVariable).Pattern());

    public bool TakeExists() => scanner.Take("∃") || scanner.TakeKeyword("exists");

    private DataQuery Conjunction(Scope scope)
    {
        var left = Factor(scope);
        return scanner.Take("&", "⊗") ? new DataQuery.Both(left, scanner.Nested(() => Conjunction(scope))) : left;
    }

    private DataQuery Factor(Scope scope)
    {
        if (scanner.Take("*", "∗"))
            return new DataQuery.Many(scanner.Nested(() => Factor(scope)), [.. scope.QueryVariables]);
        if (TakeExists())
        {
            do
            {
                // The position makes the name unique among the variables of all quantifiers.
                scope = scope.Bind(
                    "?",
                    name => new TermText.Variable($"{name}@{scanner.Position}"),
                    out TermText.Variable _
                );
            } while (scanner.Take(","));
            scanner.Expect(".");
            return scanner.Nested(() => Factor(scope));
        }

        if (!scanner.Take("("))
            throw scanner.Expected("a query such as (s p o)^(?, dataset) . any");
        var start = scanner.Position;
        var isGroup = scanner.Take("(", "*", "∗") || TakeExists();
        scanner.Position = start;
        if (isGroup)
        {
            var inner = Query(scope);
            scanner.Expect(")");
            return inner;
        }

        var triple = RestOfTriple(scope);
        return scanner.Take("^")
            ? new DataQuery.Atom(triple, Pattern(scope))
            : throw scanner.Expected("'^' and a trace pattern");
    }

    private DataExpression Operand(Scope scope)
    {
        if (scanner.Take("("))
        {
            var triple = RestOfTriple(scope);
            var at = scanner.Skip();
            return !scanner.Take("^") || Pattern(scope).Root is PatternNode.Sequence { Parts.IsEmpty: true }
                ? new DataExpression.Fresh(triple)
                : throw scanner.Error(
                    at,
                    "Nobody can supply a trace: new data starts with the empty one. Leave it out."
                );
        }

        var start = scanner.Position;
        if (scanner.Name(Scanner.IsWordPart) is { } function && scanner.Take("("))
        {
            var argument = Expression(scope);
            scanner.Expect(")");
            return new DataExpression.Call(function, argument);
        }

        scanner.Position = start;
        return scanner.TakeKeyword("0")
            ? new DataExpression.Union([])
            : scope.Use<DataExpression.Variable>("", "a get or del")
                ?? throw scanner.Expected("a variable, a triple or function(...)");
    }

    private TripleText RestOfTriple(Scope scope)
    {
        var triple = new TripleText(
            Resource(scope),
            Resource(scope, isPredicate: true),
            Literal() is { } literal ? new TermText.Constant(literal) : Resource(scope)
        );
        scanner.Expect(")");
        return triple;
    }

    private TermText Resource(Scope scope, bool isPredicate = false) =>
        scope.Use<TermText.Variable>("?", "an exists") ?? (TermText)new TermText.Constant(Term.Iri(Iri(isPredicate)));

    private string Iri(bool isPredicate = false)
    {
        if (scanner.Take("<"))
        {
            var iri = scanner.Adjacent(c => c != '>' && !char.IsWhiteSpace(c));
            return scanner.TakeAdjacent(">") ? iriOf($"<{iri}>") : throw scanner.Expected("'>'");
        }

        return scanner.Adjacent(c => Scanner.IsNamePart(c) || c is '#' or '%') switch
        {
            "" => throw scanner.Expected("an IRI, a name or a variable"),
            "a" when isPredicate => Rdf.Namespace + "type",
            var name => iriOf(name),
        };
    }

    private Term? Literal()
    {
        if (scanner.Quoted() is { } value)
        {
            if (!scanner.TakeAdjacent("@"))
                return Term.Literal(value, Datatype());
            var at = scanner.Position;
            var language = scanner.Adjacent(c => char.IsAsciiLetterOrDigit(c) || c == '-');
            var parts = language.Split('-');
            return parts[0].All(char.IsAsciiLetter) && !parts.Contains("")
                ? Term.Text(value, language)
                : throw scanner.Error(at, "This is not a language tag. Give one such as en or de-CH.");
        }

        var start = scanner.Position;
        var word = scanner.Adjacent(Scanner.IsNamePart);
        var digits = (word.StartsWith('-') ? word[1..] : word).Split('.');
        if (digits.Length <= 2 && digits.All(part => part.Length > 0 && part.All(char.IsAsciiDigit)))
            return Term.Literal(word, Xsd.Namespace + (digits.Length == 1 ? "integer" : "decimal"));
        if (word is "true" or "false")
            return Term.Literal(word, Xsd.Namespace + "boolean");
        scanner.Position = start;
        return null;
    }

    private string Datatype()
    {
        var at = scanner.Position;
        var iri = scanner.TakeAdjacent("^^") ? Iri() : Xsd.Namespace + "string";
        return iri != Term.LangString
            ? iri
            : throw scanner.Error(
                at,
                "A literal of type rdf:langString needs a language. Write @ and the language in place of the type."
            );
    }
}
