using System.IO.Compression;
using System.Text;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine;
using MetaReasons.Features.Data;
using MetaReasons.Features.Http;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Core.Tests.Publishing;

public sealed class DownloadTests
{
    private const string Line = "<urn:s> <urn:p> <urn:o> .\n";

    [Theory]
    [InlineData("people.ttl", "text/plain", "<#s> <http://www.w3.org/2002/07/owl#imports> <other> .")]
    [InlineData("people", "application/ld+json", """{"@id":"#s","urn:p":1}""")]
    [InlineData("people.rdf", "text/turtle; charset=utf-8", "<#s> <urn:p> 1 .")]
    [InlineData(
        "people",
        "application/octet-stream",
        """<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about="#s" r:value="1"/>"""
    )]
    public void ImportsTheOneDocumentWithItsAddressAsBase(string path, string type, string body)
    {
        using var server = new MockServer(_ =>
            MockServer.Answer(200, Gzip(body), $"Content-Type: {type}\r\nContent-Encoding: gzip\r\n")
        );
        using var store = new TestStore();
        var download = new Download(server.At(path));
        store.Import(
            ImportFile.Read([new ImportInput(download.FileName) { Download = download }], store.Monitor)[0].Files![0]
        );
        Assert.Contains(
            $"{server.At(path)}#s",
            store.Statements("people", origin: Origin.Asserted).Single(),
            StringComparison.Ordinal
        );
        Assert.Single(server.Requests);
    }

    [Theory]
    [InlineData("redirect", ErrorId.MrUnsupported, "/elsewhere")]
    [InlineData("context", ErrorId.MrUnsupported, "")]
    [InlineData("page", ErrorId.MrUnsupported, "/data")]
    [InlineData("unmarked end", ErrorId.MrUnsupported, "/data")]
    [InlineData("cut off", ErrorId.MrBusy, "/data")]
    [InlineData("cut-off gzip", ErrorId.MrInvalidArgument, "/data")]
    [InlineData("partial", ErrorId.MrInvalidArgument, "/data")]
    [InlineData("large", ErrorId.MrLimitExceeded, "/data")]
    [InlineData("large unpacked", ErrorId.MrLimitExceeded, "/data")]
    [InlineData("syntax", ErrorId.MrSyntaxError, "/data")]
    [InlineData("missing", ErrorId.MrNotFound, "/data")]
    public void Refuses(string fault, ErrorId id, string named)
    {
        using var server = new MockServer(_ =>
            fault switch
            {
                "redirect" => MockServer.Answer(302, headers: "Location: /elsewhere\r\n"),
                "context" => MockServer.Answer(200, """{"@context":"context.jsonld","@id":"s"}"""),
                "page" => MockServer.Answer(200, "<html/>", "Content-Type: text/html\r\n"),
                "unmarked end" => Encoding.ASCII.GetBytes("HTTP/1.0 200 OK\r\n\r\n" + Line),
                "cut off" => MockServer.Answer(200, Line + Line)[..^Line.Length],
                "cut-off gzip" => MockServer.Answer(200, Gzip(Line)[..^6]),
                "partial" => MockServer.Answer(206, Line),
                "large" => MockServer.Answer(200, Line.PadRight(1001)),
                "large unpacked" => MockServer.Answer(200, Gzip(Line.PadRight(1001))),
                "syntax" => MockServer.Answer(200, "<urn:s> ."),
                _ => MockServer.Answer(404),
            }
        );
        var error = Assert.ThrowsAny<MrException>(() =>
            new Download(server.At("data")) { SizeLimit = 1000 }.Read(new ReadOptions(), new ProgressMonitor())
        );
        Assert.Equal(id, error.Id);
        Assert.Contains(named, error.Message, StringComparison.Ordinal);
        Assert.Single(server.Requests);
    }

    [Fact]
    public void GivesUpOnASilentServer()
    {
        using var server = new MockServer(_ => null);
        TestStore.Fails(ErrorId.MrBusy, () =>
            new Download(server.At("data")) { Timeout = TimeSpan.FromMilliseconds(100) }.Read(
                new ReadOptions(),
                new ProgressMonitor()
            )
        );
    }

    [Theory]
    [InlineData("file:///data.ttl")]
    [InlineData("data.ttl")]
    [InlineData("https://ann:pw@example.invalid/")]
    public void TakesOnlyPlainWebAddresses(string address) =>
        TestStore.Fails(ErrorId.MrInvalidArgument, () => RemoteClient.Parse(address));

    private static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }
}
