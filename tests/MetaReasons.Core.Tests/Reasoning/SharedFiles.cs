using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Closures;

internal static class SharedFiles
{
    /// <summary>The statements of files under data/, each file with blank nodes of its own.</summary>
    public static Graph Read(TermSource terms, params string[] files) =>
        Graph.Of(
            files.SelectMany(
                (file, at) =>
                    Import(
                        RdfReader.Read(SharedData.PathOf($"data/{file}"), new ReadOptions(), new ProgressMonitor()),
                        terms,
                        $"f{at}"
                    )
            )
        );

    public static IEnumerable<Triple> Import(RdfDocument document, TermSource terms, string scope)
    {
        int Id(int own) =>
            document.Terms.IsBlank(own)
                ? terms.Intern(Term.Blank($"{scope}n{own}"))
                : terms.Intern(document.Terms.Key(own));
        return document
            .Graphs.Values.SelectMany(graph => graph.All())
            .Select(triple => new Triple(Id(triple.S), Id(triple.P), Id(triple.O)));
    }
}
