using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class LimitTests
{
    [Theory]
    [InlineData(RdfFormat.Turtle, "<e:s> <e:p> ", "[ <e:p> ", "1", "]", ".")]
    [InlineData(RdfFormat.TriG, "{ <e:s> <e:p> ", "(", "1", ")", "}")]
    [InlineData(RdfFormat.RdfXml, "<e:C " + Xmlns + ">", "<e:p rdf:parseType='Resource'>", "", "</e:p>", "</e:C>")]
    [InlineData(
        RdfFormat.RdfXml,
        "<e:C " + Xmlns + "><e:p rdf:parseType='Literal'>",
        "<b>",
        "",
        "</b>",
        "</e:p></e:C>"
    )]
    [InlineData(RdfFormat.JsonLd, "", "{\"e:p\":", "1", "}", "")]
    [InlineData(RdfFormat.JsonLd, "{\"e:p\":{\"@list\":", "[", "1", "]", "}}")]
    [InlineData(RdfFormat.JsonLd, "{\"e:p\":{\"@type\":\"@json\",\"@value\":", "{\"a\":", "1", "}", "}}")]
    public void Nesting_is_safe_up_to_the_limit_and_refused_past_it(
        RdfFormat format,
        string start,
        string open,
        string middle,
        string close,
        string end
    )
    {
        Exception? ReadOnSmallStack(int depth)
        {
            var text =
                start
                + string.Concat(Enumerable.Repeat(open, depth))
                + middle
                + string.Concat(Enumerable.Repeat(close, depth))
                + end;
            Exception? error = null;
            var thread = new Thread(
                () =>
                    error = Record.Exception(() =>
                        RdfReader.Parse(Write(RdfReader.Parse(text, format), format), format)
                    ),
                maxStackSize: 1 << 20
            );
            thread.Start();
            thread.Join();
            return error;
        }
        Assert.Null(ReadOnSmallStack(Nesting.MaxDepth - 2));
        Assert.Equal(ErrorId.MrLimitExceeded, Assert.IsType<MrException>(ReadOnSmallStack(Nesting.MaxDepth + 1)).Id);
        Assert.Equal(ErrorId.MrLimitExceeded, Assert.IsType<MrException>(ReadOnSmallStack(50_000)).Id);
    }

    [Fact]
    public void A_chain_of_term_definitions_is_bounded()
    {
        var terms = string.Join(',', Enumerable.Range(0, 5000).Select(n => $"\"t{n}\":\"t{n + 1}\""));
        Assert.Equal(
            ErrorId.MrLimitExceeded,
            Refusal(() => RdfReader.Parse("{\"@context\":{" + terms + "}}", RdfFormat.JsonLd))
        );
    }

    [Fact]
    public void Internal_entities_expand_within_a_bound()
    {
        var entities =
            $"<!ENTITY e0 '{new string('x', 1000)}'>"
            + string.Concat(Enumerable.Range(1, 30).Select(n => $"<!ENTITY e{n} '&e{n - 1};&e{n - 1};'>"));
        Assert.NotEqual(0, Xml($"[{entities}]", "&e2;").Terms.Find(Term.Literal(new string('x', 4000))));
        Assert.Equal(ErrorId.MrLimitExceeded, Refusal(() => Xml($"[{entities}]", "&e30;")));
    }

    [Fact]
    public void No_other_file_is_opened()
    {
        var path = Path.GetTempFileName();
        try
        {
            var other = Iris.OfFile(path);
            File.WriteAllText(path, "<!ENTITY x 'secret'>");
            Assert.Single(Xml($"SYSTEM '{other}'", "text").Graphs);
            Assert.Equal(ErrorId.MrSyntaxError, Refusal(() => Xml($"SYSTEM '{other}'", "&x;")));
            Assert.Equal(ErrorId.MrUnsupported, Refusal(() => Xml($"[<!ENTITY x SYSTEM '{other}'>]", "&x;")));
            Assert.Equal(
                ErrorId.MrUnsupported,
                Refusal(() => RdfReader.Parse($$"""{"@context": ["{{other}}"]}""", RdfFormat.JsonLd))
            );
            Assert.Equal(
                ErrorId.MrUnsupported,
                Refusal(() => RdfReader.Parse($$"""{"@context": {"@import": "{{other}}"} }""", RdfFormat.JsonLd))
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory, MemberData(nameof(RoundTripTests.Formats), MemberType = typeof(RoundTripTests))]
    public void Damaged_text_is_read_or_gets_one_of_our_errors(RdfFormat format)
    {
        const string Noise = "<>\"'\\{}[]():@#_.,;^%&= \n\0é1";
        var clean = Write(TriG(":g { :s a :C ; :p ( 1.5 'é\\n'@en ), [ :q 'x'^^:t ] }"), format);
        var random = new Random(1);
        for (var trial = 0; trial < 600; trial++)
        {
            var at = random.Next(clean.Length);
            var text = clean[..at] + Noise[random.Next(Noise.Length)] + (trial % 4 == 0 ? "" : clean[(at + 1)..]);
            Assert.True(
                Record.Exception(() => Write(RdfReader.Parse(text, format), RdfFormat.NQuads))
                    is null
                        or MrSyntaxException,
                text
            );
        }
    }

    private static RdfDocument Xml(string doctype, string content) =>
        RdfReader.Parse($"<!DOCTYPE e:C {doctype}><e:C {Xmlns}><e:p>{content}</e:p></e:C>", RdfFormat.RdfXml);
}
