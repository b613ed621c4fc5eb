using System.Text;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lines;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class PlainLinesTests
{
    private const string Padding = "# Enough bytes after the line for a whole vector.\n";

    [Theory]
    [InlineData("<urn:s> <urn:p> <urn:a-longer-object> .\n")]
    [InlineData("<urn:s> <urn:p> \"a string of some length\" <urn:g> .\r\n")]
    public void Whatever_it_takes_is_what_the_full_parser_reads(string line)
    {
        Assert.Equal(
            line.Length,
            new PlainLineParser(new DocumentBuilder(), quads: true).Read(Encoding.UTF8.GetBytes(line + Padding))
        );
        foreach (
            var changed in from at in Enumerable.Range(0, line.Length)
            from code in Enumerable.Range(0, 130)
            select line[..at] + (char)code + line[(at + 1)..]
        )
        {
            var document = new DocumentBuilder();
            var taken = new PlainLineParser(document, quads: true).Read(Encoding.UTF8.GetBytes(changed + Padding));
            // A tab before the last dot keeps the line from the short cut.
            if (taken > 0)
                Assert.Equal(
                    Lines(RdfReader.Parse(changed.Insert(changed.LastIndexOf('.'), "\t"), RdfFormat.NQuads)),
                    Lines(document.Build(new()))
                );
        }
    }
}
