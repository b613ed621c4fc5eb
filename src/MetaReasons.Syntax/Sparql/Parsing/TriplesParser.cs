using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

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

    private bool AtNode =>
        reader.AtVariable
        || reader.AtConstant
        || reader.Current.Kind == TokenKind.Blank
        || reader.At("[")
        || reader.At("(");

    private bool AtVerb =>
        reader.AtVariable
        || reader.Current.IsIri
        || reader.At("a")
        || reader.At("^")
        || reader.At("!")
        || reader.At("(");

    /// <summary>Reads triples without paths, in braces.</summary>
    public static TriplePattern[] Template(SparqlTermParser reader)
    {
        return reader.Within("{", "}", ReadTriples);

        TriplePattern[] ReadTriples()
        {
            List<Pattern> triples = [];
            new TriplesParser(reader, triples, [], allowPaths: false).Block();
            return [.. triples.Cast<TriplePattern>()];
        }
    }

    /// <summary>Reads triples for as long as there are any.</summary>
    public void Block()
    {
        while (AtNode)
        {
            var before = output.Count;
            var subject = GraphNode();
            // A subject in brackets that has triples of its own may stand alone.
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
            throw reader.ExpectedPredicate();
        var verb = Verb();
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

    private PropertyPath Verb()
    {
        if (reader.AtVariable)
            return new LinkPath(reader.Variable(), Backward: false);
        return allowPaths ? paths.Path() : new LinkPath(paths.Predicate(), Backward: false);
    }

    private QueryTerm GraphNode()
    {
        if (reader.AtVariable)
            return reader.Variable();
        if (reader.At("["))
            return reader.Within("[", "]", Anonymous);
        if (reader.At("("))
            return reader.Within("(", ")", Collection);
        return reader.Current.Kind == TokenKind.Blank ? Labelled(reader.Take()) : reader.Constant();
    }

    private QueryTerm Anonymous()
    {
        var node = reader.Symbols.Hidden();
        return reader.At("]") ? node : Properties(node);
    }

    private QueryTerm Collection()
    {
        var head = Cell();
        var cell = head;
        while (cell.IsVariable)
        {
            output.Add(new TriplePattern(cell, reader.RdfNode("first"), GraphNode()));
            var rest = Cell();
            output.Add(new TriplePattern(cell, reader.RdfNode("rest"), rest));
            cell = rest;
        }
        return head;

        QueryTerm Cell() => reader.At(")") ? reader.RdfNode("nil") : reader.Symbols.Hidden();
    }

    private QueryTerm Labelled(Token label)
    {
        if (labels.TryGetValue(label.Text, out var node))
            return node;
        if (!usedLabels.Add(label.Text))
            throw reader.Error(label, $"The blank node _:{label.Text} is used in two graph patterns. Use a variable.");
        return labels[label.Text] = reader.Symbols.Hidden();
    }
}
