using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats.Lines;

/// <summary>Writes N-Triples and N-Quads.</summary>
internal static class LineWriter
{
    public static void Write(TermWriter output, ExportedStatements content)
    {
        var terms = content.Terms;
        foreach (var (name, statements) in content.Graphs)
        {
            foreach (var statement in statements)
            {
                var (s, p, o) = content.PollCancellation(statement);
                output.Term(terms.Key(s)).Raw(" "u8).Term(terms.Key(p)).Raw(" "u8).Term(terms.Key(o));
                if (name is not null)
                    output.Raw(" "u8).Term(name);
                output.Raw(" .\n"u8);
            }
        }
        output.Flush();
    }
}
