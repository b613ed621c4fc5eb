using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Core.Tests.Serving;

public sealed class ProtocolSuiteTests
{
    private const string Ht = "http://www.w3.org/2011/http#";
    private const string Content = "http://www.w3.org/2011/content#";
    private const string Ut = "http://www.w3.org/2009/sparql/tests/test-update#";

    [Fact]
    public void EveryW3cProtocolCasePasses()
    {
        var manifest = new Manifest("data/w3c-sparql/sparql11/protocol/manifest.ttl");
        using var served = new Served();
        served.Store.Write(update => update.Rules.Remove(served.Rule));
        foreach (var right in new[] { Right.Read, Right.Add, Right.Remove, Right.Clear, Right.Admin })
            served.Store.Allow("ann", "Repository", right);
        Assert.Equal(34, manifest.Entries.Count());
        Assert.All(manifest.Entries, entry =>
        {
            served.Store.Write(update => update.Queries.Run(new("CLEAR ALL")));
            foreach (var data in manifest.Objects(entry, Ut + "graphData"))
            {
                var name = manifest.Value(data, Rdfs.Namespace + "label");
                var file = Manifest.PathOf(manifest.Value(data, Ut + "graph")!);
                served.Store.Write(update =>
                    update.Queries.Run(new($"INSERT DATA {{ GRAPH <{name}> {{ {File.ReadAllText(file)} }} }}"))
                );
            }
            foreach (
                var request in manifest.List(
                    manifest.Value(manifest.Value(entry, Manifest.Mf + "action"), Ht + "requests")!
                )
            )
                Check(manifest, manifest.Value(request, Ht + "resp")!, Send(manifest, request, served, path => path));
        });
    }

    [Theory]
    [InlineData("direct", 4)]
    [InlineData("indirect", 9)]
    public void EveryW3cGraphStoreCasePasses(string kind, int count)
    {
        var manifest = new Manifest($"data/w3c-sparql/sparql11/graph-store-protocol/manifest-{kind}.ttl");
        Assert.Equal(count, manifest.Entries.Count());
        Assert.All(manifest.Entries, entry =>
        {
            using var served = new Served();
            foreach (var right in Enum.GetValues<Right>())
                served.Store.Allow("ann", "Repository", right);
            var location = "";

            // The union of all datasets cannot be written, so the suite's default graph is named.
            string Target(string path) =>
                Regex
                    .Replace(path, "^/gsp", "/data")
                    .Replace("?default", "?default&dataset=default")
                    .Replace("$LOCATION$", location);

            foreach (
                var request in manifest.List(
                    manifest.Value(manifest.Value(entry, Manifest.Mf + "action"), Ht + "requests")!
                )
            )
            {
                var reply = Send(manifest, request, served, Target);
                location = reply["Location"] ?? location;
                CheckGraph(manifest, manifest.Value(request, Ht + "resp")!, reply);
            }
        });
    }

    private static void CheckGraph(Manifest manifest, Term expected, Served.Reply reply)
    {
        var statuses = manifest
            .Objects(expected, Manifest.Mf + "expectedStatus")
            .Select(status => status.Value.Split('#')[1]);
        Assert.True(statuses.Contains($"{(HttpStatusCode)reply.Status}"), reply.ToString());
        if (manifest.Value(expected, Ht + "body") is not { } body)
            return;
        var graph = RdfReader.Parse(manifest.Value(body, Content + "chars")!.Value, RdfFormat.Turtle);
        Assert.True(Isomorphism.Holds(graph, RdfReader.Parse(reply.Text, RdfFormat.Turtle)), reply.Text);
    }

    private static Served.Reply Send(Manifest manifest, Term request, Served served, Func<string, string> target)
    {
        var body = manifest.Value(request, Ht + "body") is { } given
            ? Encoding.GetEncoding(Text(given, Content + "characterEncoding")).GetBytes(Text(given, Content + "chars"))
            : null;
        var headers = manifest
            .Objects(request, Ht + "headers")
            .SelectMany(manifest.List)
            .Select(header => (Text(header, Ht + "fieldName"), Text(header, Ht + "fieldValue")));
        return served.Send(Text(request, Ht + "methodName"), target(Text(request, Ht + "absolutePath")), body, headers);

        string Text(Term subject, string predicate) => manifest.Value(subject, predicate)!.Value;
    }

    private static void Check(Manifest manifest, Term expected, Served.Reply reply)
    {
        Assert.True(
            manifest
                .Objects(expected, Manifest.Mf + "expectedStatus")
                .Any(status => status.Value[^3..] == $"{reply.Status / 100}xx"),
            reply.ToString()
        );
        var format = manifest.Value(expected, Manifest.Mf + "expectedFormat")?.Value;
        if (format is null)
            return;
        Assert.Equal(format == "RDF" ? "text/turtle" : "application/sparql-results+json", reply.Type);
        if (format == "RDF")
        {
            RdfReader.Parse(reply.Text, RdfFormat.Turtle);
            return;
        }
        var answer = JsonElement.Parse(reply.Text).GetProperty(format == "boolean" ? "boolean" : "results");
        if (manifest.Value(expected, Manifest.Mf + "expectedBoolean") is { } truth)
            Assert.Equal(truth.Value, answer.GetRawText());
    }
}
