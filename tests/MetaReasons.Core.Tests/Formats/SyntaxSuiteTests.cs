using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class SyntaxSuiteTests
{
    [Theory]
    [InlineData("rdf-n-triples", RdfFormat.NTriples, 70)]
    [InlineData("rdf-n-quads", RdfFormat.NQuads, 87)]
    [InlineData("rdf-turtle", RdfFormat.Turtle, 313)]
    [InlineData("rdf-trig", RdfFormat.TriG, 356)]
    [InlineData("rdf-xml", RdfFormat.RdfXml, 166)]
    public void Every_entry_passes(string suite, RdfFormat format, int entries)
    {
        var manifest = new Manifest($"data/w3c-rdf/{suite}/manifest.ttl");
        var failures = manifest
            .Entries.Select(entry =>
                Record.Exception(() => Run(manifest, entry, suite, format)) is { } failure
                    ? $"{entry}: {failure.Message}"
                    : null
            )
            .ToList();
        Assert.Equal(entries, failures.Count);
        Assert.True(failures.TrueForAll(failure => failure is null), string.Join('\n', failures.OfType<string>()));
    }

    private static void Run(Manifest manifest, Term entry, string suite, RdfFormat format)
    {
        var action = manifest.Value(entry, Manifest.Mf + "action")!;
        var folder = manifest.Value(null, Manifest.Mf + "assumedTestBase");
        var options = new ReadOptions
        {
            Format = format,
            BaseIri = folder is null ? null : folder.Value + action.Value.Split($"/{suite}/")[^1],
        };
        RdfDocument Read(ReadOptions how) => RdfReader.Read(Manifest.PathOf(action), how, new ProgressMonitor());
        if (manifest.TypeOf(entry).EndsWith("NegativeSyntax", StringComparison.Ordinal))
        {
            Assert.Throws<MrSyntaxException>(() => Read(options));
            return;
        }
        var document = Read(options);
        if (manifest.TypeOf(entry).EndsWith("Eval", StringComparison.Ordinal))
            Assert.True(
                Isomorphism.Holds(
                    document,
                    Documents.Read(Manifest.PathOf(manifest.Value(entry, Manifest.Mf + "result")!))
                ),
                "The statements differ."
            );
        Assert.Equal(Documents.Lines(document), Documents.Lines(Read(options with { Format = null })));
        Assert.Equal(
            Documents.Lines(document),
            Documents.Lines(RdfReader.Parse(Documents.Write(document, format), format))
        );
    }
}
