using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Reads an update request. Its operations share the prologue, and each has variables of its own.</summary>
internal sealed class SparqlUpdateParser(SparqlTermParser reader)
{
    private readonly HashSet<string> dataLabels = [];

    public List<UpdateOperation> Request()
    {
        List<UpdateOperation> operations = [];
        do
        {
            reader.Prologue();
            if (reader.Current.Kind == TokenKind.End)
                break;
            reader.Symbols = new Symbols();
            operations.Add(reader.At("WITH") || reader.At("INSERT") || reader.At("DELETE") ? Modify() : Management());
        } while (reader.Accept(";"));
        reader.Take(TokenKind.End, "';' or the end of the update");
        return operations;
    }

    private UpdateOperation Management()
    {
        Func<UpdateOperation> read = (reader.Current.Kind == TokenKind.Word ? reader.Current.Text : null) switch
        {
            "LOAD" => Load,
            "CREATE" => () => new UpdateOperation.Create(Graph()),
            "CLEAR" => () => Clear(drops: false),
            "DROP" => () => Clear(drops: true),
            "ADD" => () => Transfer(replaces: false, moves: false),
            "COPY" => () => Transfer(replaces: true, moves: false),
            "MOVE" => () => Transfer(replaces: true, moves: true),
            _ => throw reader.Expected("INSERT, DELETE, WITH, CLEAR, CREATE, DROP, ADD, COPY or MOVE"),
        };
        reader.Take();
        var silent = reader.Accept("SILENT");
        return read() with { Silent = silent };
    }

    private UpdateOperation.Load Load()
    {
        reader.Iri();
        if (reader.Accept("INTO"))
            Graph();
        return new UpdateOperation.Load();
    }

    private UpdateOperation.Clear Clear(bool drops)
    {
        if (reader.Accept("NAMED"))
            return new(GraphScope.Named, null, drops);
        if (reader.Accept("ALL"))
            return new(GraphScope.All, null, drops);
        return new(GraphScope.One, reader.Accept("DEFAULT") ? null : Graph(), drops);
    }

    private UpdateOperation.Transfer Transfer(bool replaces, bool moves)
    {
        var from = GraphOrDefault();
        reader.Expect("TO");
        return new UpdateOperation.Transfer(from, GraphOrDefault(), replaces, moves);
    }

    private string Graph()
    {
        reader.Expect("GRAPH");
        return reader.Iri();
    }

    private string? GraphOrDefault()
    {
        if (reader.Accept("DEFAULT"))
            return null;
        return reader.At("GRAPH") ? Graph() : reader.Iri();
    }

    private UpdateOperation.Modify Modify()
    {
        var with = reader.Accept("WITH") ? reader.Iri() : null;
        QuadBlock[]? delete = null;
        QuadBlock[]? insert = null;
        if (reader.Accept("DELETE"))
        {
            if (with is null && reader.Accept("DATA"))
                return Make(null, Data(deletes: true), [], null, new GroupPattern([], []));
            var isPattern = with is null && reader.Accept("WHERE");
            delete = Quads([], deletes: true);
            if (isPattern)
                return Make(null, delete, [], null, new GroupPattern([.. delete.SelectMany(AsPatterns)], []));
        }
        if (reader.Accept("INSERT"))
        {
            if (with is null && delete is null && reader.Accept("DATA"))
                return Make(null, [], Data(deletes: false), null, new GroupPattern([], []));
            insert = Quads([], deletes: false);
        }
        if (delete is null && insert is null)
            throw reader.Expected("DELETE or INSERT");
        var graphs = QueryParser.Graphs(reader, "USING");
        reader.Expect("WHERE");
        return Make(with, delete ?? [], insert ?? [], graphs, new GraphPatternParser(reader).Group());
    }

    private static Pattern[] AsPatterns(QuadBlock block) =>
        block.Graph is { } graph
            ? [new GraphPattern(graph, new GroupPattern([.. block.Triples], []))]
            : [.. block.Triples];

    private UpdateOperation.Modify Make(
        string? with,
        QuadBlock[] delete,
        QuadBlock[] insert,
        DatasetClause? graphs,
        GroupPattern where
    )
    {
        // Without a pattern there is one row, so data may hold any number of blank nodes.
        if (where.Steps.Length > 0)
            QueryParser.CheckWidth(reader.Symbols);
        var selection = new Selection
        {
            Where = where,
            GroupBy = [],
            Aggregates = [],
            Having = [],
            Values = null,
            Computed = [],
            OrderBy = [],
            Projection = [.. Enumerable.Range(0, reader.Symbols.Width).Where(reader.Symbols.IsNamed)],
            Distinct = false,
            Offset = 0,
            Limit = long.MaxValue,
        };
        return new UpdateOperation.Modify(reader.Symbols, with, delete, insert, graphs, selection);
    }

    private QuadBlock[] Data(bool deletes)
    {
        var start = reader.Current;
        var symbols = reader.Symbols;
        var blocks = Quads(dataLabels, deletes);
        if (blocks.SelectMany(block => block.Slots).Any(symbols.IsNamed))
            throw reader.Error(
                start,
                "DATA cannot hold variables. Leave out DATA, and add a WHERE clause, which may be empty."
            );
        var subjects = blocks.SelectMany(block => block.Triples).Select(triple => triple.S);
        if (subjects.Any(subject => !subject.IsVariable && symbols.Constants[~subject.Code].Kind == TermKind.Literal))
            throw reader.Error(start, "This data has a literal as a subject. Use an IRI.");
        return blocks;
    }

    /// <summary>
    /// Reads triples and GRAPH blocks in braces. One parser reads all the blocks, since a blank node label means the
    /// same node in each.
    /// </summary>
    private QuadBlock[] Quads(HashSet<string> usedLabels, bool deletes)
    {
        var start = reader.Current;
        List<Pattern> triples = [];
        var parser = new TriplesParser(reader, triples, usedLabels, allowPaths: false);
        var blocks = reader.Within("{", "}", AllBlocks);
        if (deletes && !blocks.SelectMany(block => block.Slots).All(reader.Symbols.IsNamed))
            throw reader.Error(start, "DELETE cannot hold blank nodes. Match them with variables.");
        return blocks;

        QuadBlock[] AllBlocks()
        {
            List<QuadBlock> all = [Block(null)];
            while (reader.Accept("GRAPH"))
            {
                var graph = reader.VariableOrIri();
                all.Add(reader.Within("{", "}", () => Block(graph)));
                reader.Accept(".");
                all.Add(Block(null));
            }
            return [.. all.Where(block => block.Graph is not null || block.Triples.Length > 0)];
        }

        QuadBlock Block(QueryTerm? graph)
        {
            triples.Clear();
            parser.Block();
            return new QuadBlock(graph, [.. triples.Cast<TriplePattern>()]);
        }
    }
}
