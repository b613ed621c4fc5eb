using System.Text;
using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

internal static class Documents
{
    public const string Xmlns = """xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/" """;

    public static RdfDocument TriG(string text) => RdfReader.Parse("@prefix : <http://e/> . " + text, RdfFormat.TriG);

    public static RdfDocument Read(string path) => RdfReader.Read(path, new ReadOptions(), new ProgressMonitor());

    public static List<(string?, StatementSet)> Graphs(RdfDocument document) =>
        [
            .. document.Graphs.Select(each =>
                (each.Key == Vocabulary.None ? null : document.Terms.Decode(each.Key).Value, each.Value)
            ),
        ];

    public static string Write(RdfDocument document, RdfFormat format)
    {
        using var stream = new MemoryStream();
        RdfWriter.Write(stream, format, Graphs(document), document.Terms, document.Prefixes, new ProgressMonitor());
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The statements with their exact blank node labels, found without a writer.</summary>
    public static string[] Lines(RdfDocument document) =>
        [
            .. Isomorphism
                .Rows(document)
                .Select(row => string.Join(' ', row.Select(term => $"{term}^{term?.Datatype}@{term?.Language}")))
                .Order(StringComparer.Ordinal),
        ];

    public static ErrorId Refusal(Action action) => Assert.ThrowsAny<MrException>(action).Id;
}
