using System.Text;
using System.Text.Json.Nodes;
using MetaReasons.Features.Administration;

namespace MetaReasons.Core.Tests.Serving;

public sealed class AuthZenTests : IDisposable
{
    private const string Ann = """ "subject": {"type": "user", "id": "ann"} """;
    private const string Read = """ "action": {"name": "rEAd"} """;
    private const string Open = """ "resource": {"type": "dataset", "id": "open"} """;
    private const string Secret = """ "resource": {"type": "dataset", "id": "secret"} """;

    private readonly Served served = new();
    private readonly (string, string) admin;

    public AuthZenTests()
    {
        served.Store.Allow("gateway", "Repository", Right.Admin);
        admin = served.TokenOf("gateway");
    }

    public void Dispose() => served.Dispose();

    [Theory]
    [InlineData("""{"subject": "a", "predicate": "p", "object": "b"}""", true)]
    [InlineData("""{"subject": "a", "predicate": "salary", "literal": 9}""", false)]
    [InlineData("""{"Subject": "a", "Predicate": "salary", "Literal": "9", "Datatype": "xsd:integer"}""", false)]
    [InlineData("""{"colour": "red"}""", true)]
    [InlineData("""{"predicate": "salary"}""", null)]
    [InlineData("""{"subject": null, "predicate": null, "object": null}""", null)]
    [InlineData("[]", null)]
    public void PropertiesNarrowAResourceToAStatement(string properties, bool? decision)
    {
        served.Store.Add("open", ":a :salary 9");
        served.Store.Deny("ann", "Property salary");
        var reply = Ask(
            "evaluation",
            $$""" {{Ann}}, {{Read}}, "resource": {"type": "dataset", "id": "open", "properties": {{properties}} } """
        );
        Assert.Equal(decision is null ? 400 : 200, reply.Status);
        Assert.Equal(decision, reply.Status == 200 ? (bool)JsonNode.Parse(reply.Text)!["decision"]! : null);
    }

    [Theory]
    [InlineData("execute_all", "True False True")]
    [InlineData("deny_on_first_deny", "True False")]
    [InlineData("permit_on_first_permit", "True")]
    public void ABatchTakesDefaultsAndStopsAsAsked(string semantic, string decisions)
    {
        var reply = Ask(
            "evaluations",
            $$""" {{Ann}}, {{Read}}, {{Open}}, "options": {"evaluations_semantic": "{{semantic}}"}, "evaluations": [{}, { {{Secret}} }, {}] """
        );
        Assert.Equal(
            decisions,
            string.Join(
                ' ',
                JsonNode.Parse(reply.Text)!["evaluations"]!.AsArray().Select(each => (bool)each!["decision"]!)
            )
        );
    }

    [Fact]
    public void OnlyAnAdministratorAsksAboutOthers()
    {
        Assert.All(["gateway", "nobody"], name =>
        {
            var other = $$""" "subject": {"type": "user", "id": "{{name}}"}, {{Read}}, {{Open}} """;
            Assert.All(["evaluation", "search/resource", "search/action"], route =>
                Assert.Equal(403, Ask(route, other).Status)
            );
            Assert.Contains(
                """{"decision":false,"context":{"error":{"status":403""",
                Ask("evaluations", $$""" "evaluations": [{ {{other}} }] """).Text
            );
        });
        Assert.Equal("""{"decision":true}""", Ask("evaluation", $"{Ann}, {Read}, {Open}", admin).Text);
        var idle = """ "subject": {"type": "user", "id": "ann", "properties": {"active_roles": ["idle"]}} """;
        Assert.Equal("""{"decision":false}""", Ask("evaluation", $"{idle}, {Read}, {Open}", admin).Text);
    }

    [Fact]
    public void WhatIsUnknownIsANoAndWhatIsMalformedAnError()
    {
        string[] unknown =
        [
            $$""" {{Ann}}, "action": {"name": "0"}, {{Open}} """,
            $$""" {{Ann}}, {{Read}}, "resource": {"type": "file", "id": "open"} """,
            $$""" "subject": {"type": "role", "id": "ann"}, {{Read}}, {{Open}} """,
            $$""" {{Ann}}, {{Read}}, "resource": {"type": "dataset", "id": "*"} """,
            $$""" "subject": {"type": "user", "id": "a*"}, {{Read}}, {{Open}} """,
        ];
        const string Absent = """ "subject": "a", "predicate": "p", "object": "c" """;
        served.Store.Deny("ann", "Property p");
        served.Store.Add("open", ":a :q :b");
        Assert.All([$"\"Properties\": {{{Absent}}}", Absent], narrowing =>
            Assert.Equal(
                """{"decision":false}""",
                Ask(
                    "evaluation",
                    $$""" {{Ann}}, {{Read}}, "resource": {"type": "dataset", "id": "open", {{narrowing}} } """
                ).Text
            )
        );
        Assert.All(unknown, body => Assert.StartsWith("""{"decision":false""", Ask("evaluation", body, admin).Text));
        string[] malformed = [$"{Ann}, {Read}", $"{Read}, {Open}", $"{Ann}, {Read}, {Secret}, {Open}", $"{Ann},"];
        Assert.All(malformed, body => Assert.Equal(400, Ask("evaluation", body, admin).Status));
        Assert.Equal("r-1", Ask("evaluation", "", ("X-Request-ID", "r-1"))["X-Request-ID"]);
    }

    [Fact]
    public void AUserAsksAboutARoleThatTheyMustPick()
    {
        served.Store.Write(update => update.Roles.Set(new("idle") { ExcludesActive = ["readers"] }));
        const string AsReader =
            """ "subject": {"type": "user", "id": "ann", "properties": {"active_roles": ["readers"]}} """;
        Assert.StartsWith("""{"decision":false""", Ask("evaluation", $"{Ann}, {Read}, {Open}").Text);
        Assert.Equal("""{"decision":true}""", Ask("evaluation", $"{AsReader}, {Read}, {Open}").Text);
        Assert.Contains("open", Ask("search/resource", $"{AsReader}, {Read}, {Open}").Text);
    }

    [Fact]
    public void SearchesArePaged()
    {
        foreach (var name in new[] { "bob", "cy", "Dee" })
            served.Store.User(name, "readers");
        const string Anyone = """ "subject": {"type": "user"} """;
        var first = JsonNode.Parse(
            Ask("search/subject", $$""" {{Anyone}}, {{Read}}, {{Open}}, "page": {"limit": 3} """, admin).Text
        )!;
        var page = $$""" "page": {"limit": 3, "token": "{{first["page"]!["next_token"]}}"} """;
        var second = JsonNode.Parse(Ask("search/subject", $"{Open}, {Anyone}, {Read}, {page}", admin).Text)!;
        Assert.Equal(
            ["ann", "bob", "cy", "Dee"],
            new[] { first, second }.SelectMany(each => each["results"]!.AsArray()).Select(each => $"{each!["id"]}")
        );
        Assert.Equal("", $"{second["page"]!["next_token"]}");
        Assert.Equal(400, Ask("search/subject", $"{Anyone}, {Read}, {Secret}, {page}", admin).Status);

        Assert.EndsWith("""[{"type":"user","id":"ann"}]}""", Ask("search/subject", $"{Anyone}, {Read}, {Open}").Text);
        Assert.EndsWith(
            """[{"type":"dataset","id":"open"}]}""",
            Ask("search/resource", $"{Ann}, {Read}, {Secret}", admin).Text
        );
        Assert.EndsWith("""[{"name":"read"}]}""", Ask("search/action", $"{Ann}, {Open}").Text);
    }

    [Fact]
    public void TheMetadataNeedsNoLoginAndNamesEveryRoute()
    {
        var metadata = JsonNode
            .Parse(served.Get("/.well-known/authzen-configuration", ("Authorization", "")).Text)!
            .AsObject();
        Assert.Equal($"http://127.0.0.1:{served.Endpoint.Info.Port}", $"{metadata["policy_decision_point"]}");
        Assert.Equal(
            served.Endpoint.Info.Routes.Where(path => path.StartsWith("/access", StringComparison.Ordinal)),
            metadata.Skip(1).Select(each => new Uri($"{each.Value}").AbsolutePath)
        );
    }

    private Served.Reply Ask(string route, string members, params (string, string)[] headers) =>
        served.Send(
            "POST",
            "/access/v1/" + route,
            Encoding.UTF8.GetBytes($"{{{members}}}"),
            [("Content-Type", "application/json"), .. headers]
        );
}
