using System.Net;
using System.Net.Sockets;
using MetaReasons.Core.Tests.Robustness;
using MetaReasons.Syntax.Formats;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

/// <summary>The formats that dotNetRDF reads.</summary>
public sealed class LibraryFormatTests
{
    private const string Page = """
        <!DOCTYPE html><html lang="en-GB" prefix="e: http://e/"><body vocab="http://e/">
        <div resource="http://e/s" typeof="C"><span property="name">A &amp; B</span><br>
        <a property="e:p" href="http://e/o">link</a><a href="http://E/o">no statement</a>
        <span property="n" datatype="e:t" content="5">five</span><p property="q" typeof="D"></p></div></body></html>
        """;

    [Fact]
    public void RDFa_gives_its_statements() =>
        Assert.Equal(
            Lines(
                TriG(
                    ":s a :C ; :name 'A & B'@en-GB ; :p :o ; :n '5'^^:t ; :q [ a :D ] . :page <http://www.w3.org/ns/rdfa#usesVocabulary> : ."
                )
            ),
            Lines(RdfReader.Parse(Page, RdfFormat.RdfA, "http://e/page"))
        );

    [Fact]
    public void RDFa_with_two_IRIs_that_the_library_would_merge_is_refused()
    {
        var page = Page.Replace("<a href", "<a property='p' href");
        var refusal = Assert.Throws<MrException>(() => RdfReader.Parse(page, RdfFormat.RdfA, "http://e/page"));
        Assert.Contains("<http://E/o>", refusal.Message);
        Assert.Contains("<http://e/o>", refusal.Message);
    }

    [Theory]
    [InlineData(RdfFormat.RdfA, "<html><body>", "<div>")]
    [InlineData(RdfFormat.TriX, "<TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'>", "<graph>")]
    [InlineData(RdfFormat.RdfJson, "", "{\"a\":")]
    [InlineData(RdfFormat.OwlFunctional, "Ontology(", "ObjectComplementOf(")]
    [InlineData(RdfFormat.OwlXml, "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>", "<ObjectComplementOf>")]
    [InlineData(RdfFormat.Manchester, "Ontology: Class: <e:a> SubClassOf: ", "not (")]
    public void Deep_nesting_is_refused(RdfFormat format, string start, string level) =>
        Assert.Equal(
            ErrorId.MrLimitExceeded,
            Refusal(() => RdfReader.Parse(start + string.Concat(Enumerable.Repeat(level, 50_000)), format, "http://e/"))
        );

    [Theory]
    [InlineData(
        RdfFormat.RdfA,
        "<html version='XHTML+RDFa 1.1' profile='@'><head profile='@'></head><body vocab='@' property='p'>x</body></html>"
    )]
    [InlineData(
        RdfFormat.TriX,
        "<?xml-stylesheet type='text/xml' href='@'?><!DOCTYPE TriX SYSTEM '@'><TriX xmlns='http://www.w3.org/2004/03/trix/trix-1/'><graph/></TriX>"
    )]
    public void Nothing_that_a_document_names_is_fetched(RdfFormat format, string text)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        RdfReader.Parse(text.Replace("@", $"http://{listener.LocalEndpoint}/"), format, "http://e/");
        Assert.False(listener.Pending());
    }

    [Theory]
    [InlineData(RdfFormat.RdfA)]
    [InlineData(RdfFormat.TriX)]
    [InlineData(RdfFormat.RdfJson)]
    public Task Mutations_are_read_or_refused(RdfFormat format) =>
        Mutations.Survives(
            format == RdfFormat.RdfA ? Page : Write(TriG(":g { :s a :C ; :p 'x'@en, 1, [ :q :o ] }"), format),
            text => RdfReader.Parse(text, format, "http://e/")
        );
}
