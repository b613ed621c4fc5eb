using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lines;

namespace MetaReasons.Core.Tests.Formats;

public sealed class SplitLinesTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r\n", "\uFEFF")]
    [InlineData("\r", "")]
    public void Parts_give_the_same_terms_and_statements_as_one_pass(string lineEnd, string mark)
    {
        foreach (var count in new[] { 1, 3, 40, 400 })
        {
            File.WriteAllText(path, mark + string.Join(lineEnd, Quads(count)));
            var whole = Ids(Read(1));
            for (var parts = 2; parts < 9; parts++)
            {
                using var file = File.OpenHandle(path);
                Assert.Equal(
                    whole,
                    Ids(
                        new ParallelLineParser(file, path, quads: true, new ProgressMonitor()).Parse(
                            Encoding.UTF8.GetByteCount(mark),
                            parts
                        )!
                    )
                );
                Assert.Equal(whole, Ids(Read(parts)));
            }
        }
    }

    [Fact]
    public void The_first_error_is_reported_with_its_line_in_the_whole_file()
    {
        var lines = Quads(4000);
        lines[2500] = lines[3900] = "<urn:a> <urn:b> .";
        File.WriteAllLines(path, lines);
        Assert.Equal(2501, Assert.Throws<MrSyntaxException>(() => Read(4)).Line);
    }

    [Fact]
    public void Another_encoding_is_not_split()
    {
        File.WriteAllLines(path, ["<urn:a> <urn:b> \"Ã©\" .", "<urn:a> <urn:c> \"Ã©\" ."], Encoding.Latin1);
        var document = RdfReader.Read(
            path,
            new ReadOptions
            {
                Format = RdfFormat.NQuads,
                Encoding = Encoding.Latin1,
                Parts = 2,
            },
            new ProgressMonitor()
        );
        Assert.NotEqual(Vocabulary.None, document.Terms.Find("\"Ã©"u8));
    }

    private static string[] Quads(int count)
    {
        var random = new Random(count);
        string Node() => random.Next(4) == 0 ? $"_:b{random.Next(30)}" : $"<urn:é{random.Next(200)}>";
        string Value() => random.Next(3) == 0 ? $"\"v{random.Next(50)}\"@en" : Node();
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    $"{Node()} <urn:p{random.Next(5)}> {Value()} {(random.Next(3) == 0 ? Node() : "")} . # <urn:x>"
                ),
        ];
    }

    private static string[] Ids(RdfDocument document) =>
        [
            .. Enumerable
                .Range(Vocabulary.FirstFree, document.Terms.Count - Vocabulary.FirstFree)
                .Select(id => Encoding.UTF8.GetString(document.Terms.Key(id))),
            .. document
                .Graphs.OrderBy(graph => graph.Key)
                .SelectMany(graph =>
                    graph.Value.All().Select(triple => $"{graph.Key} {triple.S} {triple.P} {triple.O}")
                ),
        ];

    private RdfDocument Read(int parts) =>
        RdfReader.Read(path, new ReadOptions { Format = RdfFormat.NQuads, Parts = parts }, new ProgressMonitor());
}
