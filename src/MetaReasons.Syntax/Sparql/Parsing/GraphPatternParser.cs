using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Reads group graph patterns.</summary>
internal sealed class GraphPatternParser(SparqlTermParser reader)
{
    private readonly HashSet<string> blankLabels = [];

    public GroupPattern Group() => reader.Within("{", "}", () => reader.At("SELECT") ? Subquery() : Elements());

    /// <summary>Reads what follows VALUES.</summary>
    public ValuesPattern Values()
    {
        var start = reader.Current;
        var single = reader.AtVariable;
        int[] slots = single ? [reader.Variable().Code] : [.. Items("(", ")", () => reader.Variable().Code)];
        if (slots.Distinct().Count() < slots.Length)
            throw reader.Error(start, "VALUES lists a variable twice. Remove one.");
        return new ValuesPattern(slots, Items("{", "}", () => single ? [Cell()] : Row()));

        QueryTerm? Cell() => reader.Accept("UNDEF") ? null : reader.Constant();

        QueryTerm?[] Row()
        {
            var open = reader.Current;
            var cells = Items("(", ")", Cell);
            return cells.Count == slots.Length
                ? [.. cells]
                : throw reader.Error(
                    open,
                    $"This row has {cells.Count} values for {slots.Length} variables. Write UNDEF for a missing value."
                );
        }
    }

    private List<T> Items<T>(string open, string close, Func<T> read)
    {
        return reader.Within(open, close, ReadAll);

        List<T> ReadAll()
        {
            List<T> items = [];
            while (!reader.At(close))
                items.Add(read());
            return items;
        }
    }

    private GroupPattern Subquery() => new([new SubqueryPattern(new SelectionParser(reader, this).Subquery())], []);

    private GroupPattern Elements()
    {
        List<Pattern> steps = [];
        List<Expression> filters = [];
        HashSet<int> scope = [];
        TriplesParser? triples = null;
        var scoped = 0;
        while (true)
        {
            // One parser reads a whole basic graph pattern, which a FILTER does not end.
            triples ??= new TriplesParser(reader, steps, blankLabels, allowPaths: true);
            triples.Block();
            if (reader.At("}"))
                return new GroupPattern([.. steps], [.. filters]);
            if (reader.Accept("FILTER"))
            {
                filters.AddRange(Conjuncts(new ExpressionParser(reader, this).Constraint()));
            }
            else
            {
                while (scoped < steps.Count)
                    scope.UnionWith(steps[scoped++].InScope);
                steps.Add(Element(scope));
                triples = null;
            }
            reader.Accept(".");
        }
    }

    private static IEnumerable<Expression> Conjuncts(Expression filter) =>
        filter is Call { Name: "&&" } all ? all.Arguments.SelectMany(Conjuncts) : [filter];

    private Pattern Element(HashSet<int> scope)
    {
        if (reader.At("{"))
        {
            var branches = reader.Separated("UNION", Group);
            return branches is [var only] ? only : new UnionPattern([.. branches]);
        }
        if (reader.Accept("OPTIONAL"))
        {
            var body = Group();
            return new OptionalPattern(new GroupPattern(body.Steps, []), body.Filters);
        }
        if (reader.Accept("MINUS"))
            return new MinusPattern(Group(), scope);
        if (reader.Accept("GRAPH"))
            return new GraphPattern(reader.VariableOrIri(), Group());
        if (reader.Accept("VALUES"))
            return Values();
        if (reader.Accept("BIND"))
            return new BindPattern(
                reader.Within("(", ")", () => Alias(new ExpressionParser(reader, this).Expression(), scope))
            );
        if (reader.At("SERVICE"))
            throw reader.Error(
                ErrorId.MrUnsupported,
                reader.Current,
                "SERVICE is not supported, and is used",
                "Import the remote data into a dataset."
            );
        throw reader.Expected("'.', '}' or a graph pattern");
    }

    /// <summary>Reads <c>AS ?v</c>, where the variable must be new.</summary>
    public Assignment Alias(Expression expression, HashSet<int> scope)
    {
        reader.Expect("AS");
        var name = reader.Current;
        var slot = reader.Variable().Code;
        if (scope.Contains(slot))
            throw reader.Error(name, $"?{name.Text} is already in use. Bind a new variable.");
        return new Assignment(expression, slot);
    }
}
