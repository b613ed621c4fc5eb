using MetaReasons.Core.Sparql.Algebra;

namespace MetaReasons.Core.Sparql.Syntax;

/// <summary>
/// Reads one basic graph pattern, or one template, into <paramref name="output"/>. Blank nodes become hidden variables.
/// </summary>
/// <param name="usedLabels">
/// The blank node labels of the other basic graph patterns, which this one may not share.
/// </param>
internal sealed class TriplesParser(
    SparqlTermParser reader,
    List<Pattern> output,
    HashSet<string> usedLabels,
    bool allowPaths
)
{
    private readonly PathParser paths = new(reader);
    private readonly Dictionary<string, QueryTerm> labels = [];

    private bool AtVerb =>
        reader.AtVariable
        || reader.Current.IsIri
        || reader.At("a")
        || reader.At("^")
        || reader.At("!")
        || reader.At("(");

    /// <summary>Reads triples without paths, in braces.</summary>
    public static TriplePattern[] Template(SparqlTermParser reader) => reader.Within<TriplePattern[]>("{", "}", () =>
        {
            List<Pattern> triples = [];
            new TriplesParser(reader, triples, [], allowPaths: false).Block();
            return [.. triples.Cast<TriplePattern>()];
        });

    /// <summary>Reads triples for as long as there are any.</summary>
    public void Block()
    {
        while (
            reader.AtVariable
            || reader.AtConstant
            || reader.Current.Kind == TokenKind.Blank
            || reader.At("[")
            || reader.At("(")
        )
        {
            var before = output.Count;
            var subject = GraphNode();
            if (output.Count == before || AtVerb)
                Properties(subject);
            if (!reader.Accept("."))
                return;
        }
    }

    private QueryTerm Properties(QueryTerm subject)
    {
        Objects(subject);
        while (reader.Accept(";"))
        {
            if (AtVerb)
                Objects(subject);
        }
        return subject;
    }

    private void Objects(QueryTerm subject)
    {
        if (!AtVerb)
            throw reader.Expected("a predicate");
        var verb =
            reader.AtVariable ? new LinkPath(reader.Variable(), false)
            : allowPaths ? paths.Path()
            : new LinkPath(paths.Predicate(), false);
        foreach (var value in reader.Separated(",", GraphNode))
        {
            output.Add(
                verb switch
                {
                    LinkPath { Backward: false } link => new TriplePattern(subject, link.Predicate, value),
                    LinkPath link => new TriplePattern(value, link.Predicate, subject),
                    _ => new PathPattern(subject, verb, value),
                }
            );
        }
    }

    private QueryTerm GraphNode() =>
        reader.AtVariable ? reader.Variable()
        : reader.At("[")
            ? reader.Within("[", "]", () =>
                reader.At("]") ? reader.Symbols.Hidden() : Properties(reader.Symbols.Hidden())
            )
        : reader.At("(") ? reader.Within("(", ")", Collection)
        : reader.Current.Kind == TokenKind.Blank ? Labelled(reader.Take())
        : reader.Constant();

    private QueryTerm Collection()
    {
        var head = Cell();
        for (var cell = head; cell.IsVariable; )
        {
            output.Add(new TriplePattern(cell, reader.RdfNode("first"), GraphNode()));
            var rest = Cell();
            output.Add(new TriplePattern(cell, reader.RdfNode("rest"), rest));
            cell = rest;
        }
        return head;

        QueryTerm Cell() => reader.At(")") ? reader.RdfNode("nil") : reader.Symbols.Hidden();
    }

    private QueryTerm Labelled(Token label) =>
        labels.TryGetValue(label.Text, out var node) ? node
        : usedLabels.Add(label.Text) ? labels[label.Text] = reader.Symbols.Hidden()
        : throw reader.Error(label, $"The blank node _:{label.Text} is used in two graph patterns. Use a variable.");
}
