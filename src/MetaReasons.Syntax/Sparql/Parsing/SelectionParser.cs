using System.Globalization;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>
/// Reads the SELECT clause and the solution modifiers of one query or subquery, and checks the scope of its variables.
/// </summary>
internal sealed class SelectionParser(SparqlTermParser reader, GraphPatternParser patterns)
{
    private readonly List<Aggregate> aggregates = [];
    private readonly List<Column> columns = [];
    private Token? star;
    private bool distinct;

    private ExpressionParser Expressions => new(reader, patterns, aggregates);

    public Selection Subquery()
    {
        SelectClause();
        return Modifiers(WhereClause());
    }

    public GroupPattern WhereClause()
    {
        reader.Accept("WHERE");
        return patterns.Group();
    }

    public void SelectClause()
    {
        reader.Expect("SELECT");
        distinct = reader.Accept("DISTINCT") || reader.Accept("REDUCED");
        if (reader.At("*"))
        {
            star = reader.Take();
            return;
        }
        do columns.Add(
            reader.At("(")
                ? reader.Within("(", ")", ComputedColumn)
                : new Column(reader.Current, reader.Variable().Code, null)
        );
        while (reader.AtVariable || reader.At("("));
    }

    public Selection Modifiers(Pattern where)
    {
        var groupBy = Clause("GROUP", () => GroupKey(where));
        var having = Clause("HAVING", Expressions.Constraint);
        var orderBy = Clause("ORDER", OrderKey);
        var limit = Count("LIMIT");
        var offset = Count("OFFSET");
        // LIMIT may also follow OFFSET.
        limit ??= Count("LIMIT");
        var values = reader.Accept("VALUES") ? patterns.Values() : null;
        var grouped = groupBy.Length + aggregates.Count > 0;
        // With nothing in between, a final VALUES can join the pattern, where it narrows the search.
        if (values is not null && !grouped && having.Length == 0)
        {
            where = new GroupPattern([values, where], []);
            values = null;
        }
        HashSet<int> scope = grouped
            ? [.. groupBy.Select(key => key.Slot), .. aggregates.Select(aggregate => aggregate.Slot)]
            : [.. where.InScope];
        scope.UnionWith(values?.InScope ?? []);
        CheckColumns(where, scope, grouped);
        return new Selection
        {
            Where = where,
            GroupBy = groupBy,
            Aggregates = [.. aggregates],
            Having = having,
            Values = values,
            Computed =
            [
                .. columns
                    .Where(column => column.Expression is not null)
                    .Select(column => new Assignment(column.Expression!, column.Slot)),
            ],
            OrderBy = orderBy,
            Projection =
                columns.Count == 0
                    ? [.. scope.Where(reader.Symbols.IsNamed).Order()]
                    : [.. columns.Select(column => column.Slot).Distinct()],
            Distinct = distinct,
            Offset = offset ?? 0,
            Limit = limit ?? long.MaxValue,
        };
    }

    private void CheckColumns(Pattern where, HashSet<int> scope, bool grouped)
    {
        if (grouped && star is { } token)
            throw reader.Error(token, "SELECT * cannot be used with grouping. List the variables.");
        foreach (var (name, slot, expression) in columns)
        {
            var mustBeGrouped = grouped ? Outside(expression ?? new NodeExpression(new QueryTerm(slot))) : [];
            foreach (var used in mustBeGrouped)
            {
                if (!scope.Contains(used))
                    throw reader.Error(
                        name,
                        $"?{reader.Symbols.NameOf(used)} is not grouped. Add it to GROUP BY, or use it in an aggregate."
                    );
            }
            if (expression is not null && (!scope.Add(slot) || where.InScope.Contains(slot)))
                throw reader.Error(name, $"?{name.Text} is already in use. Name a new variable after AS.");
        }
    }

    /// <summary>The variables that stand outside any EXISTS.</summary>
    private static IEnumerable<int> Outside(Expression expression) =>
        expression switch
        {
            Call call => call.Arguments.SelectMany(Outside),
            Arithmetic chain => chain.Operands.SelectMany(Outside),
            Exists => [],
            _ => expression.Variables,
        };

    private Column ComputedColumn()
    {
        var expression = Expressions.Expression();
        reader.Expect("AS");
        return new Column(reader.Current, reader.Variable().Code, expression);
    }

    private T[] Clause<T>(string keyword, Func<T> read)
    {
        if (!reader.Accept(keyword))
            return [];
        if (keyword != "HAVING")
            reader.Expect("BY");
        List<T> items = [read()];
        while (reader.AtVariable || reader.At("ASC") || reader.At("DESC") || Expressions.AtConstraint)
            items.Add(read());
        return [.. items];
    }

    private Assignment GroupKey(Pattern where)
    {
        var plain = new ExpressionParser(reader, patterns);
        return reader.At("(") ? reader.Within("(", ")", Bracketed) : Key(VariableOr(plain));

        Assignment Bracketed()
        {
            var expression = plain.Expression();
            return reader.At("AS") ? patterns.Alias(expression, where.InScope) : Key(expression);
        }

        Assignment Key(Expression expression)
        {
            var variable = expression is NodeExpression { Node.IsVariable: true } key
                ? key.Node
                : reader.Symbols.Hidden();
            return new Assignment(expression, variable.Code);
        }
    }

    private OrderKey OrderKey()
    {
        var descending = reader.Accept("DESC");
        var hasDirection = descending || reader.Accept("ASC");
        var expression = hasDirection ? reader.Within("(", ")", Expressions.Expression) : VariableOr(Expressions);
        return new OrderKey(expression, descending);
    }

    private Expression VariableOr(ExpressionParser parser) =>
        reader.AtVariable ? new NodeExpression(reader.Variable()) : parser.Constraint();

    /// <summary>Reads LIMIT or OFFSET. A number too large for a long counts as the largest.</summary>
    private long? Count(string keyword)
    {
        if (!reader.Accept(keyword))
            return null;
        if (reader.Current is not { Kind: TokenKind.Integer, Text: [not ('+' or '-'), ..] })
            throw reader.Expected("a whole number");
        return long.TryParse(reader.Take().Text, CultureInfo.InvariantCulture, out var count) ? count : long.MaxValue;
    }

    private sealed record Column(Token Name, int Slot, Expression? Expression);
}
