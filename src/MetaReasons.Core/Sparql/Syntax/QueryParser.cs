using MetaReasons.Core.Sparql.Algebra;

namespace MetaReasons.Core.Sparql.Syntax;

/// <summary>Reads the four query forms.</summary>
internal sealed class QueryParser(TermReader reader)
{
    /// <summary>Each join copies a row, so memory grows with the square of this number.</summary>
    public const int MaxVariables = 5000;

    private readonly SelectionParser selection = new(reader, new PatternParser(reader));

    public Query Query()
    {
        reader.Prologue();
        var query = reader.At("SELECT") ? Select()
            : reader.Accept("ASK") ? Rest(QueryForm.Ask, selection.WhereClause)
            : reader.Accept("CONSTRUCT") ? Construct()
            : reader.Accept("DESCRIBE") ? Describe()
            : throw reader.Expected("SELECT, ASK, CONSTRUCT or DESCRIBE");
        reader.Take(TokenKind.End, "the end of the query");
        return query.Symbols.Width <= MaxVariables
            ? query
            : throw new MrException(ErrorId.MrLimitExceeded, $"The query has more than {MaxVariables} variables and blank nodes. Split it.");
    }

    private Query Select()
    {
        selection.SelectClause();
        return Rest(QueryForm.Select, selection.WhereClause);
    }

    private Query Construct()
    {
        var template = reader.At("{") ? TriplesParser.Template(reader) : null;
        var query = Rest(QueryForm.Construct, template is not null ? selection.WhereClause : () =>
        {
            reader.Expect("WHERE");
            template = TriplesParser.Template(reader);
            return new GroupPattern([.. template], []);
        });
        return query with { Template = template! };
    }

    private Query Describe()
    {
        List<Node> described = [];
        var all = reader.Accept("*");
        while (!all && (described.Count == 0 || reader.AtVariable || reader.Current.IsIri))
            described.Add(reader.VariableOrIri());
        var query = Rest(QueryForm.Describe, () => reader.At("WHERE") || reader.At("{") ? selection.WhereClause() : new GroupPattern([], []));
        return query with { Described = all ? [.. query.Body.Projection.Select(slot => new Node(slot))] : [.. described] };
    }

    private Query Rest(QueryForm form, Func<GroupPattern> where)
    {
        List<Node> merged = [], named = [];
        while (reader.Accept("FROM"))
            (reader.Accept("NAMED") ? named : merged).Add(reader.IriNode());
        var from = merged.Count + named.Count == 0 ? null : new DatasetClause([.. merged], [.. named]);
        return new Query(form, reader.Symbols, from, selection.Modifiers(where()), [], []);
    }
}
