using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Reads expressions, with one method for each level of precedence.</summary>
/// <param name="aggregates">
/// Collects aggregates, each of which is replaced by a hidden variable. Null where none may stand.
/// </param>
internal sealed class ExpressionParser(
    SparqlTermParser reader,
    GraphPatternParser patterns,
    List<Aggregate>? aggregates = null
)
{
    public bool AtConstraint =>
        reader.At("(")
        || reader.Current.IsIri
        || reader.At("NOT")
        || reader.At("EXISTS")
        || AtAggregate
        || (reader.Current.Kind == TokenKind.Word && Functions.Find(reader.Current.Text) is not null);

    private bool AtAggregate =>
        reader.Current
            is {
                Kind: TokenKind.Word,
                Text: "COUNT" or "SUM" or "MIN" or "MAX" or "AVG" or "SAMPLE" or "GROUP_CONCAT"
            };

    public Expression Expression() => Logical("||", () => Logical("&&", Relation));

    /// <summary>An expression in brackets, or a call.</summary>
    public Expression Constraint()
    {
        if (!AtConstraint)
            throw reader.Expected("an expression in brackets or a function call");
        return reader.Current.IsIri ? IriCall(reader.Current, reader.Iri()) : Primary();
    }

    private static Call Operator(string name, params Expression[] operands) =>
        new(name, Functions.Find(name)?.Apply, operands);

    private Expression Logical(string symbol, Func<Expression> operand)
    {
        var operands = reader.Separated(symbol, operand);
        return operands is [var only] ? only : Operator(symbol, [.. operands]);
    }

    private Expression Relation()
    {
        var left = Sum();
        if (reader.Current is { Kind: TokenKind.Symbol, Text: "=" or "!=" or "<" or ">" or "<=" or ">=" })
            return Operator(reader.Take().Text, left, Sum());
        if (!reader.At("IN") && !reader.At("NOT"))
            return left;
        var negated = reader.Accept("NOT");
        reader.Expect("IN");
        var test = Operator("IN", [left, .. Arguments()]);
        return negated ? Operator("!", test) : test;
    }

    private Expression Sum() => Chain("+", "-", () => Chain("*", "/", Unary));

    private Expression Chain(string first, string second, Func<Expression> operand)
    {
        List<Expression> operands = [operand()];
        List<char> operators = [];
        while (true)
        {
            if (reader.At(first) || reader.At(second))
                operators.Add(reader.Take().Text[0]);
            else if (first == "+" && reader.Current is { IsNumber: true, Text: ['+' or '-', ..] })
                operators.Add('+'); // In "?a -1" the sign belongs to the number.
            else
                return operands is [var only] ? only : new Arithmetic([.. operands], [.. operators]);
            operands.Add(operand());
        }
    }

    private Expression Unary() =>
        reader.At("!") || reader.At("+") || reader.At("-") ? Operator(reader.Take().Text, Primary()) : Primary();

    private Expression Primary()
    {
        var start = reader.Current;
        if (reader.At("("))
            return reader.Within("(", ")", Expression);
        if (start.IsIri)
        {
            var iri = reader.Iri();
            return reader.At("(") ? IriCall(start, iri) : new NodeExpression(reader.Symbols.Constant(Term.Iri(iri)));
        }
        if (reader.AtVariable || reader.AtConstant)
            return new NodeExpression(reader.AtVariable ? reader.Variable() : reader.Constant());
        if (reader.At("NOT") || reader.At("EXISTS"))
        {
            var negated = reader.Accept("NOT");
            reader.Expect("EXISTS");
            return new Exists(patterns.Group(), negated);
        }
        if (!AtAggregate)
            return BuiltIn();
        if (aggregates is null)
            throw reader.Error(
                start,
                $"{start.Text} cannot stand here. Use aggregates in SELECT, HAVING or ORDER BY, and do not nest them."
            );
        reader.Take();
        aggregates.Add(reader.Within("(", ")", () => Aggregate(start.Text)));
        return new NodeExpression(new QueryTerm(aggregates[^1].Slot));
    }

    private Call BuiltIn()
    {
        var name = reader.Current;
        if (name.Kind != TokenKind.Word || Functions.Find(name.Text) is not { } function)
            throw reader.Expected("an expression");
        reader.Take();
        if (name.Text == "BOUND")
            return Operator("BOUND", new NodeExpression(reader.Within("(", ")", reader.Variable)));
        var arguments = Arguments();
        CheckCount(name, function, arguments);
        if (name.Text is "IRI" or "URI" && reader.BaseIri is { } baseIri)
            arguments.Add(new NodeExpression(reader.Symbols.Constant(Term.Literal(baseIri))));
        reader.Symbols.MakesLanguageTags |= name.Text == "STRLANG";
        return new Call(name.Text, function.Apply, [.. arguments]);
    }

    private static bool Takes(BuiltIn function, List<Expression> arguments) =>
        arguments.Count >= function.MinArguments && arguments.Count <= function.MaxArguments;

    private void CheckCount(Token name, BuiltIn function, List<Expression> arguments)
    {
        if (Takes(function, arguments))
            return;
        var upTo = function.MaxArguments > function.MinArguments ? $" or {function.MaxArguments}" : "";
        throw reader.Error(
            name,
            $"{name.Text} takes {function.MinArguments}{upTo} argument(s), not {arguments.Count}."
        );
    }

    private Call IriCall(Token start, string iri)
    {
        var arguments = Arguments();

        // With another number of arguments it is an unknown function, so that a stored rule which has one still parses.
        if (XPathFunctions.Find(iri) is var (name, function) && Takes(function, arguments))
            return new Call(name, function.Apply, [.. arguments]);
        var cast = Casts.To(iri);
        if (cast is not null && arguments.Count != 1)
            throw reader.Error(start, $"A cast takes one argument, not {arguments.Count}.");
        return new Call($"<{iri}>", cast, [.. arguments]);
    }

    private List<Expression> Arguments() =>
        reader.Within("(", ")", () => reader.At(")") ? [] : reader.Separated(",", Expression));

    private Aggregate Aggregate(string name)
    {
        var distinct = reader.Accept("DISTINCT");
        var argument =
            name == "COUNT" && reader.Accept("*") ? null : new ExpressionParser(reader, patterns).Expression();
        var separator = " ";
        if (name == "GROUP_CONCAT" && reader.Accept(";"))
        {
            reader.Expect("SEPARATOR");
            reader.Expect("=");
            separator = reader.Take(TokenKind.String, "a string").Text;
        }
        return new Aggregate(name, distinct, argument, separator, reader.Symbols.Hidden().Code);
    }
}
