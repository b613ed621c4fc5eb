using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats.Turtle;

/// <summary>
/// Writes Turtle and TriG as people do: by subject, with lists in parentheses and blank nodes in place where they can
/// be.
/// </summary>
internal sealed class TurtleWriter(TermWriter output, ExportedStatements content)
{
    private const int MaxNesting = 16;

    private readonly TermSource terms = content.Terms;
    private readonly Dictionary<int, int> references = [];
    private readonly Dictionary<int, ArraySegment<Triple>> descriptions = [];
    private readonly HashSet<int> awaitingPlace = [];
    private readonly HashSet<int> notLists = [];

    public static void Write(
        Stream stream,
        ExportedStatements content,
        IReadOnlyList<KeyValuePair<string, string>> prefixes
    )
    {
        var map = new PrefixDeclarations(prefixes);
        // Only a dry run tells exactly which prefixes are used.
        if (prefixes.Count > 0)
            new TurtleWriter(new TermWriter(Stream.Null, map), content).Graphs(first: true);
        var output = new TermWriter(stream, map);
        foreach (var prefix in map.Used)
            output.Raw("@prefix "u8).Raw(prefix.Name).Raw(": <"u8).Raw(prefix.Namespace).Raw("> .\n"u8);
        new TurtleWriter(output, content).Graphs(first: !map.Used.Any());
        output.Flush();
    }

    private void Graphs(bool first)
    {
        CountReferences();
        foreach (var (name, statements) in content.Graphs)
        {
            output.Raw(first ? [] : "\n"u8);
            first = false;
            if (name is not null)
                output.Term(name).Raw(" {\n"u8);
            Subjects(statements, depth: name is null ? 0 : 1);
            output.Raw(name is null ? [] : "}\n"u8);
        }
    }

    /// <summary>
    /// How often each blank node is an object. One that spans graphs, or names one, counts as shared.
    /// </summary>
    private void CountReferences()
    {
        const int Shared = 2;
        Dictionary<int, int> homes = [];
        for (var graph = 0; graph < content.Graphs.Count; graph++)
        {
            var (name, statements) = content.Graphs[graph];
            if (name is [TermKey.Blank, ..])
                references[terms.Find(name)] = Shared;
            foreach (var (s, _, o) in statements)
            {
                Count(s, 0, graph);
                Count(o, 1, graph);
            }
        }

        void Count(int node, int uses, int graph)
        {
            if (!terms.IsBlank(node))
                return;
            var isInOneGraph = homes.TryAdd(node, graph) || homes[node] == graph;
            references[node] = isInOneGraph ? references.GetValueOrDefault(node) + uses : Shared;
        }
    }

    private void Subjects(Triple[] statements, int depth)
    {
        var subjects = ExportedStatements.Runs(statements, statement => statement.S);
        descriptions.Clear();
        foreach (var description in subjects.Where(description => IsUsedOnce(description[0].S)))
            descriptions[description[0].S] = description;
        awaitingPlace.UnionWith(statements.Select(statement => statement.O).Where(IsUsedOnce));
        var first = true;
        var topLevel = subjects.Where(each => !IsUsedOnce(each[0].S));
        // Evaluated last, this finds the nodes that were not written in place, because they lie on a cycle or too deep.
        var leftOver = subjects.Where(each => awaitingPlace.Remove(each[0].S));
        foreach (var description in topLevel.Concat(leftOver))
        {
            output.Raw(first ? [] : "\n"u8);
            first = false;
            Indent(depth);
            if (references.GetValueOrDefault(description[0].S, -1) == 0)
                output.Raw("[]"u8);
            else
                output.Term(terms.Key(description[0].S));
            output.Raw(" "u8);
            Properties(description, depth + 1);
            output.Raw(" .\n"u8);
        }
    }

    private bool IsUsedOnce(int node) => references.GetValueOrDefault(node) == 1;

    private void Properties(ArraySegment<Triple> description, int depth)
    {
        for (var at = 0; at < description.Count; at++)
        {
            var (_, p, o) = content.PollCancellation(description[at]);
            if (at > 0 && description[at - 1].P == p)
            {
                output.Raw(",\n"u8);
                Indent(depth + 1);
            }
            else
            {
                output.Raw(at > 0 ? " ;\n"u8 : []);
                Indent(at > 0 ? depth : 0);
                if (p == Rdf.Type)
                    output.Raw("a "u8);
                else
                    output.Term(terms.Key(p)).Raw(" "u8);
            }
            Object(o, depth);
        }
    }

    private void Object(int id, int depth)
    {
        if (depth > MaxNesting || !awaitingPlace.Contains(id))
        {
            var key = terms.Key(id);
            var bare = Bare(key);
            if (bare.IsEmpty)
                output.Term(key);
            else
                output.Raw(bare);
        }
        else if (ListCells(id) is { } cells)
        {
            awaitingPlace.ExceptWith(cells);
            output.Raw("("u8);
            foreach (var cell in cells)
            {
                output.Raw(" "u8);
                Object(content.PollCancellation(descriptions[cell][0]).O, depth + 1);
            }
            output.Raw(" )"u8);
        }
        else
        {
            awaitingPlace.Remove(id);
            output.Raw("["u8);
            if (descriptions.TryGetValue(id, out var description))
            {
                output.Raw("\n"u8);
                Indent(depth + 1);
                Properties(description, depth + 1);
                output.Raw("\n"u8);
                Indent(depth);
            }
            output.Raw("]"u8);
        }
    }

    /// <summary>The cells of a list that can be written in parentheses, or null if the node starts none.</summary>
    private List<int>? ListCells(int head)
    {
        List<int> cells = [];
        for (var cell = head; cell != Rdf.Nil; cell = descriptions[cell][1].O)
        {
            cells.Add(cell);
            if (
                notLists.Contains(cell)
                || !awaitingPlace.Contains(cell)
                || !descriptions.TryGetValue(cell, out var description)
                || description is not [{ P: Rdf.First }, { P: Rdf.Rest }]
            )
            {
                notLists.UnionWith(cells);
                return null;
            }
        }
        return cells;
    }

    /// <summary>
    /// The lexical form of a number or truth value that reads back the same without quotes; otherwise empty.
    /// </summary>
    private ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> key)
    {
        if (key[0] != TermKey.XsdTyped)
            return [];
        var split = key.IndexOf((byte)0);
        var lexical = key[(split + 1)..];
        var datatype = Vocabulary.None;
        if (lexical.SequenceEqual("true"u8) || lexical.SequenceEqual("false"u8))
            datatype = Xsd.Boolean;
        else if (RdfNameChars.NumberLength(lexical, out var numberType) == lexical.Length)
            datatype = numberType;
        return datatype != Vocabulary.None && terms.Key(datatype).EndsWith(key[..split]) ? lexical : [];
    }

    private void Indent(int depth)
    {
        for (var level = 0; level < depth; level++)
            output.Raw("    "u8);
    }
}
