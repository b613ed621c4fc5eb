using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Reads the four query forms.</summary>
internal sealed class QueryParser(SparqlTermParser reader)
{
    /// <summary>Each join copies a row, so memory grows with the square of this number.</summary>
    public const int MaxVariables = 5000;

    private readonly SelectionParser selection = new(reader, new GraphPatternParser(reader));

    public Query Query()
    {
        reader.Prologue();
        var query = AnyForm();
        reader.Take(TokenKind.End, "the end of the query");
        CheckWidth(query.Symbols);
        return query;
    }

    public static void CheckWidth(Symbols symbols)
    {
        if (symbols.Width > MaxVariables)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The query has more than {MaxVariables} variables and blank nodes. Split it."
            );
    }

    /// <summary>Reads the FROM or USING clauses; null if there are none.</summary>
    public static DatasetClause? Graphs(SparqlTermParser reader, string keyword)
    {
        List<QueryTerm> merged = [];
        List<QueryTerm> named = [];
        while (reader.Accept(keyword))
        {
            var list = reader.Accept("NAMED") ? named : merged;
            list.Add(reader.IriNode());
        }
        return merged.Count + named.Count == 0 ? null : new DatasetClause([.. merged], [.. named]);
    }

    private Query AnyForm()
    {
        if (reader.At("SELECT"))
            return Select();
        if (reader.Accept("ASK"))
            return Rest(QueryForm.Ask, selection.WhereClause);
        if (reader.Accept("CONSTRUCT"))
            return Construct();
        if (reader.Accept("DESCRIBE"))
            return Describe();
        throw reader.Expected("SELECT, ASK, CONSTRUCT or DESCRIBE");
    }

    private Query Select()
    {
        selection.SelectClause();
        return Rest(QueryForm.Select, selection.WhereClause);
    }

    private Query Construct()
    {
        var template = reader.At("{") ? TriplesParser.Template(reader) : null;
        var query = Rest(QueryForm.Construct, template is null ? ShortForm : selection.WhereClause);
        return query with { Template = template! };

        // In CONSTRUCT WHERE, the pattern is also the template.
        GroupPattern ShortForm()
        {
            reader.Expect("WHERE");
            template = TriplesParser.Template(reader);
            return new GroupPattern([.. template], []);
        }
    }

    private Query Describe()
    {
        List<QueryTerm> described = [];
        var all = reader.Accept("*");
        while (!all && (described.Count == 0 || reader.AtVariable || reader.Current.IsIri))
            described.Add(reader.VariableOrIri());
        var query = Rest(QueryForm.Describe, () =>
            reader.At("WHERE") || reader.At("{") ? selection.WhereClause() : new GroupPattern([], [])
        );
        return query with
        {
            Described = all ? [.. query.Body.Projection.Select(slot => new QueryTerm(slot))] : [.. described],
        };
    }

    /// <summary>Reads what all forms share: FROM, the pattern and the solution modifiers.</summary>
    private Query Rest(QueryForm form, Func<GroupPattern> where) =>
        new(form, reader.Symbols, Graphs(reader, "FROM"), selection.Modifiers(where()), [], []);
}
