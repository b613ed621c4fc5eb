using MetaReasons.Engine;
using MetaReasons.Syntax.Formats;
using Newtonsoft.Json.Linq;
using VDS.RDF.JsonLd;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class JsonLdTests
{
    /// <summary>
    /// Each case is checked as written, and again after dotNetRDF has expanded it, as a second opinion on the expected
    /// statements.
    /// </summary>
    [Theory]
    [InlineData(
        "'id':'@id','type':'@type','e':'http://e/','e:k':{'@type':'@id'}",
        "'id':'e:s','type':['C','e:D'],'e:k':'o','n':null",
        ":s a :C, :D; :k :o"
    )]
    [InlineData(
        "'@language':'en','n':{'@language':null},'d':{'@type':'t'},'x':null",
        "'@id':'s','p':['a',{'@value':'b'},{'@value':null}],'n':'c','d':'d','x':1",
        ":s :p 'a'@en, 'b'; :n 'c'; :d 'd'^^:t"
    )]
    [InlineData(
        "",
        "'@id':'s','p':[true,2,5.0,0.25,1e21,-1234.5,{'@set':[[3]]}]",
        ":s :p true, 2, 5, 2.5E-1, 1.0E21, -1.2345E3, 3"
    )]
    [InlineData("'l':{'@container':'@list'}", "'@id':'s','l':[1,[2],1],'p':{'@list':[]}", ":s :l (1 (2) 1); :p ()")]
    [InlineData("'l':{'@container':'@list'}", "'@id':'s','l':{'@list':[1]}", ":s :l (1)")]
    [InlineData("'r':{'@reverse':'p'}", "'@id':'s','r':{'@id':'a'}", ":a :p :s")]
    [InlineData("'r':{'@reverse':'p'}", "'@id':'s','@reverse':{'q':{'@id':'b'},'r':{'@id':'c'}}", ":b :q :s. :s :p :c")]
    [InlineData("'l':{'@container':'@language'}", "'@id':'s','l':{'en':['a',null],'@none':'b'}", ":s :l 'a'@en, 'b'")]
    [InlineData(
        "'i':{'@container':'@index'},'k':{'@container':'@index','@index':'key'}",
        "'@id':'s','i':{'x':1},'k':{'y':{'@id':'o'}}",
        ":s :i 1; :k :o. :o :key 'y'"
    )]
    [InlineData(
        "'i':{'@container':'@id'},'t':{'@container':'@type'}",
        "'@id':'s','i':{'a':{'p':1}},'t':{'C':'b'}",
        ":s :i :a; :t :b. :a :p 1. :b a :C"
    )]
    [InlineData(
        "",
        "'@graph':[{'@id':'g','@graph':{'@id':'_:a','p':1}},{'@id':'_:a','p':2},3]",
        ":g { _:a :p 1 } _:a :p 2"
    )]
    [InlineData(
        "'g':{'@container':'@graph'},'m':{'@container':['@graph','@id']}",
        "'@id':'s','g':{'p':1},'m':{'h':{'p':2}}",
        "_:g { [] :p 1 } :h { [] :p 2 } :s :g _:g; :m :h"
    )]
    [InlineData("'n':'@nest'", "'@id':'s','n':{'p':1},'@included':[{'@id':'t','p':2}]", ":s :p 1. :t :p 2")]
    [InlineData("'C':{'@context':{'p':'http://e/q'}}", "'@id':'s','@type':'C','p':{'p':1}", ":s a :C; :q [ :p 1 ]")]
    [InlineData(
        "'k':{'@context':{'p':'http://e/q'}}",
        "'@id':'s','p':0,'k':{'p':{'p':1}}",
        ":s :p 0; :k [ :q [ :q 1 ] ]"
    )]
    [InlineData(
        "'v':{'@type':'@vocab'},'t':'http://e/u'",
        "'@id':'s','v':'t','p':{'@context':null,'q':1,'http://e/r':2}",
        ":s :v :u; :p [ :r 2 ]"
    )]
    [InlineData(
        "'j':{'@type':'@json'}",
        "'@id':'s','j':{'b':[1.50,1e30,2e-3,null],'a':'é'}",
        ":s :j '{\"a\":\"é\",\"b\":[1.5,1e+30,0.002,null]}'^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON>"
    )]
    public void Contexts_and_containers_mean_what_the_standard_says(string terms, string body, string expected)
    {
        var text = (
            "{" + body + ",'@context':[{'@version':1.1,'@vocab':'http://e/','@base':'http://e/'},{" + terms + "}]}"
        ).Replace('\'', '"');
        Assert.Equal(Lines(TriG(expected + " .")), Lines(RdfReader.Parse(text, RdfFormat.JsonLd)));
        var expanded = JsonLdProcessor.Expand(
            JToken.Parse(text),
            new JsonLdProcessorOptions { Base = new Uri("http://e/") }
        );
        Assert.Equal(Lines(TriG(expected + " .")), Lines(RdfReader.Parse(expanded.ToString(), RdfFormat.JsonLd)));
    }

    [Fact]
    public void Iris_tags_and_long_integers_stay_exact() =>
        Assert.Equal(
            Lines(TriG("<http://O.example:80/rel%41> :p 'x'@en-GB, 9007199254740993 .")),
            Lines(
                RdfReader.Parse(
                    """{"@context":{"@language":"en-GB"},"@id":"rel%41","http://e/p":["x",9007199254740993]}""",
                    RdfFormat.JsonLd,
                    "http://O.example:80/"
                )
            )
        );

    [Theory]
    [InlineData("""{"@context":{"a":"b","b":"a"}}""")]
    [InlineData("""{"@context":[{"@protected":true,"a":"e:a"},{"a":"e:b"}]}""")]
    [InlineData("""{"@id":"http://e/a b","e:p":1}""")]
    [InlineData("""{"e:p":{"@value":1,"e:q":2}}""")]
    [InlineData("""{"@reverse":{"e:p":1}}""")]
    [InlineData("""{"e:p":"\ud800"}""")]
    [InlineData("""{"e:p":1e999}""")]
    public void Faults_are_syntax_errors(string text) =>
        Assert.Throws<MrSyntaxException>(() => RdfReader.Parse(text, RdfFormat.JsonLd));

    [Fact]
    public void A_key_that_is_ignored_gets_a_warning()
    {
        var path = Path.GetTempFileName();
        var monitor = new ProgressMonitor();
        File.WriteAllText(path, """{"e:p":1,"nmae":2}""");
        RdfReader.Read(path, new ReadOptions(), monitor);
        File.Delete(path);
        Assert.Contains("nmae", Assert.Single(monitor.TakeWarnings()));
    }
}
