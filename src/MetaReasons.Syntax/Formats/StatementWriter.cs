using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.JsonLd;

namespace MetaReasons.Syntax.Formats;

/// <summary>Writes statements that belong to no term table, such as a query's, as one graph.</summary>
internal static class StatementWriter
{
    /// <summary>No format writes a statement in fewer bytes than this.</summary>
    private const int MinStatementBytes = 4;

    /// <param name="expect">
    /// Called with the least size that the output will have, while statements are gathered.</param>
    public static void Write(
        Stream stream,
        RdfFormat format,
        IEnumerable<Statement> statements,
        Action<long> expect,
        ProgressMonitor monitor,
        JsonLdShape? shape = null
    )
    {
        var terms = new TermTable();
        var size = 0L;
        var graph = Graph.Of(
            statements.Select(statement =>
            {
                size += MinStatementBytes;
                expect(size);
                return new Triple(Id(statement.Subject), Id(statement.Predicate), Id(statement.Object));
            })
        );
        RdfWriter.Write(stream, format, [(null, graph)], terms, [], monitor, shape);

        int Id(Term term)
        {
            var known = terms.Count;
            var id = terms.Intern(term);
            size += id >= known ? term.Value.Length : 0;
            return id;
        }
    }
}
