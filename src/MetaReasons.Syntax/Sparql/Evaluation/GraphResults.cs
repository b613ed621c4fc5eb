using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>Turns solutions into statements.</summary>
internal static class GraphResults
{
    /// <summary>Fills in a template for each row, with new blank nodes, and leaves out what is not valid RDF.</summary>
    public static IEnumerable<Triple> Instantiate(
        TriplePattern[] template,
        IEnumerable<int[]> rows,
        QueryExecution run
    ) => WithBlanks(template, rows, run).SelectMany(row => Fill(template, row, run));

    /// <summary>A copy of each row, with a new node for each of the template's blank nodes.</summary>
    public static IEnumerable<int[]> WithBlanks(
        IEnumerable<TriplePattern> template,
        IEnumerable<int[]> rows,
        QueryExecution run
    )
    {
        int[] blanks =
        [
            .. template.SelectMany(triple => triple.InScope).Distinct().Where(slot => !run.Symbols.IsNamed(slot)),
        ];
        foreach (var solution in rows)
        {
            int[] row = [.. solution];
            foreach (var slot in blanks)
                row[slot] = run.Computed(run.Functions.Blank());
            yield return row;
        }
    }

    public static IEnumerable<Triple> Fill(TriplePattern[] template, int[] row, QueryExecution run)
    {
        foreach (var pattern in template)
        {
            run.Budget.Tick();
            var triple = new Triple(run.Id(pattern.S, row), run.Id(pattern.P, row), run.Id(pattern.O, row));
            if (IsValid(triple, run.Terms))
                yield return triple;
        }
    }

    /// <summary>
    /// The concise bounded description: a resource's statements, and those of the blank nodes and reifications that
    /// they lead to.
    /// </summary>
    public static IEnumerable<Triple> Describe(QueryTerm[] described, IEnumerable<int[]> rows, QueryExecution run)
    {
        var statements = run.Root.Graph.Statements;
        HashSet<int> seen = [Vocabulary.None];
        Queue<int> open = [];
        foreach (var row in rows.Prepend(run.Parameters))
        {
            Visit(described.Select(node => run.Id(node, row)));
            while (open.TryDequeue(out var resource))
            {
                Visit(Reifications(resource, statements));
                foreach (var triple in statements.Match(resource, Vocabulary.None, Vocabulary.None))
                {
                    run.Budget.Tick();
                    if (run.Terms.IsBlank(triple.O))
                        Visit([triple.O]);
                    if (IsValid(triple, run.Terms))
                        yield return triple;
                }
            }
        }

        void Visit(IEnumerable<int> resources)
        {
            foreach (var resource in resources.Where(seen.Add))
                open.Enqueue(resource);
        }
    }

    /// <summary>The nodes that reify an existing statement about the resource.</summary>
    private static IEnumerable<int> Reifications(int resource, StatementSet statements) =>
        from subject in statements.Match(Vocabulary.None, Rdf.Subject, resource)
        from predicate in statements.Match(subject.S, Rdf.Predicate, Vocabulary.None)
        from value in statements.Match(subject.S, Rdf.Object, Vocabulary.None)
        where statements.Contains(new Triple(resource, predicate.O, value.O))
        select subject.S;

    private static bool IsValid(Triple triple, TermSource terms) =>
        triple is { S: > Vocabulary.None, P: > Vocabulary.None, O: > Vocabulary.None }
        && !terms.IsLiteral(triple.S)
        && terms.IsIri(triple.P);
}
