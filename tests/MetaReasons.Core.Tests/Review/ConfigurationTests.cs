using MetaReasons.Connections;
using MetaReasons.Core.Tests.Security;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Configuration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.Features.Review;
using MetaReasons.Features.Traces;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Review;

public class ConfigurationTests
{
    private static readonly string[] Awkward =
    [
        "null",
        "no",
        "007",
        "a: b",
        "#x",
        "- y",
        "it's",
        "\"q\"",
        "[z]",
        "*",
        "é ü",
        "a\\b",
        "~",
        "{k}",
        "Class",
        "😀",
        "%41",
        "a\u00a0b",
    ];

    [Fact]
    public void Export_import_and_export_again_gives_the_same_bytes_and_a_second_import_nothing()
    {
        using var reused = new TestStore();
        foreach (var seed in Enumerable.Range(1, 40))
        {
            using var world = new RandomPolicy(seed);
            Enrich(world);
            var text = world.Store.Read().Review.Configuration();
            using var empty = new TestStore(Connection.Create(null, "urn:other#", new()));
            Import(empty, text);
            Assert.Equal(text, empty.Read().Review.Configuration());
            foreach (var store in new[] { empty, world.Store })
            {
                var update = store.Connection.LatestUpdate;
                Assert.Empty(Import(store, text, prune: true));
                Assert.Equal(update, store.Connection.LatestUpdate);
            }
            Import(reused, "format: 1", prune: true);
            Import(reused, text, prune: true);
            Assert.Equal(text, reused.Read().Review.Configuration());
        }
    }

    [Theory]
    [InlineData(
        "users:\n  a:\n    role: [x]",
        ErrorId.MrSyntaxError,
        "line 4, column 5: The key 'role' is unknown. Did you mean 'roles'?"
    )]
    [InlineData("rulse: {}", ErrorId.MrSyntaxError, "Did you mean 'rules'?")]
    [InlineData("users:\n  a:\n  A:", ErrorId.MrSyntaxError, "line 4")]
    [InlineData("users:\n  a:\n  a:", ErrorId.MrSyntaxError, "line 4")]
    [InlineData("users:\n\ta:", ErrorId.MrSyntaxError, "line 3")]
    [InlineData("namespace:\u00A0urn:x\nusers:\n  a:", ErrorId.MrSyntaxError, "Line 2 has a no-break space")]
    [InlineData("users:\n  a:\n```", ErrorId.MrSyntaxError, "Markdown fence")]
    [InlineData(
        "rules:\n  r:\n    rights: Read\n    effect: Dney\n    restriction: Schema",
        ErrorId.MrSyntaxError,
        "line 5"
    )]
    [InlineData(
        "rules:\n  r:\n    rights: Read\n    effect:\n    restriction: Schema",
        ErrorId.MrSyntaxError,
        "line 5"
    )]
    [InlineData("rules:\n  r:\n    rights: Read", ErrorId.MrSyntaxError, "line 3")]
    [InlineData(
        "rules:\n  r: { rights: Read, restriction: Schema, datasets: [] }",
        ErrorId.MrInvalidArgument,
        "line 3"
    )]
    [InlineData("roles:\n  ok:\nusers:\n  a: { roles: [ko] }", ErrorId.MrNotFound, "line 5")]
    [InlineData("roles:\n  a: { parents: b }\n  b: { parents: a }", ErrorId.MrCycle, "line 4")]
    [InlineData("meta: [x a fc:Certain, x a fc:Uncertain]", ErrorId.MrInconsistent, "fc:Certain")]
    [InlineData("meta: [[[[[[[[[[[[[[[[[[[[x]]]]]]]]]]]]]]]]]]]]", ErrorId.MrLimitExceeded, "Line 2")]
    public void A_bad_file_names_its_line_and_changes_nothing(string body, ErrorId id, string part)
    {
        using var store = new TestStore();
        var error = Assert.ThrowsAny<MrException>(() => Import(store, "format: 1\n" + body));
        Assert.Equal((id, 0), (error.Id, store.Connection.LatestUpdate));
        Assert.Contains(part, error.Message);
    }

    [Fact]
    public void What_the_file_does_not_name_keeps_its_deny_its_password_and_its_data()
    {
        const string File =
            "format: 1\nusers: { u: }\nrules: { hide: { effect: Deny, rights: Read, restriction: Schema } }";
        using var store = new TestStore();
        store.Load("d", ":a :p :b .");
        Import(store, File);
        store.User("outsider");
        store.Write(update =>
        {
            update.Grants.GrantRule("hide", update.Catalog.Users.Get("outsider"));
            update.Users.Set(new UserInput("u") { Password = "s3cret" });
        });
        Assert.Empty(Import(store, File));
        Assert.DoesNotContain("pbkdf2", store.Read().Review.Configuration());
        Fails(ErrorId.MrInUse, () => Import(store, File, prune: true, force: false));
        Fails(ErrorId.MrUnsupported, () => Import(store, "format: 3"));
        Fails(ErrorId.MrInvalidArgument, () => Import(store, "format: 1\nnamespace: urn:x#"));
        Import(store, File, prune: true);
        Assert.True(store.Read().Security.Users().Single().HasPassword);
    }

    private static IReadOnlyList<ConfigurationChange> Import(
        TestStore store,
        string text,
        bool prune = false,
        bool force = true
    )
    {
        IReadOnlyList<ConfigurationChange> changes = [];
        store.Write(update => changes = update.Configure(new YamlReader("policy.yaml").Read(text), prune, force));
        return changes;
    }

    private static void Enrich(RandomPolicy world) =>
        world.Store.Write(update =>
        {
            var names = Awkward.OrderBy(_ => world.Random.Next()).ToArray();
            update.Prefixes.Set("ex", "http://example.org/");
            update.Datasets.New(
                new DatasetInput(names[0]) { DerivedFrom = ["d0"], RequireStratified = world.OneIn(2) }
            );
            update.Roles.New(new RoleInput(names[1]) { ParentRoles = ["r0"] });
            update.Roles.New(
                new RoleInput(names[2])
                {
                    Excludes = [names[1]],
                    ExcludesActive = ["r1"],
                    Iri = "ex:role",
                }
            );
            update.Users.New(new UserInput(names[3]) { Roles = [names[1]], Enabled = world.OneIn(2) });
            update.SecurityClasses.New(
                new SecurityClassInput(names[4])
                {
                    Query = "SELECT ?x {\r\n  ?x ex:p0 ?y . # why \n\n}",
                    UpdatePeriod = TimeSpan.FromMinutes(world.Random.Next(1, 3000)),
                }
            );
            update.SecurityClasses.Set(new SecurityClassInput("linked") { NewName = "renamed" });
            update.Functions.New(names[5], "CONSTRUCT { ?s :p ?o }\nWHERE { ?s ex:p0 ?o }");
            update.Policies.New(
                new PolicyInput(names[6])
                {
                    Axiom = "wp:hasColor some (trusts value u0) and fc:Certain SubClassOf Good",
                }
            );
            update.Policies.New(
                new PolicyInput(names[7])
                {
                    Construct = "CONSTRUCT { ?d a :Full } { ?d dq:LDSCompleteness ?c FILTER(?c >= 0.8) }",
                }
            );
            update.Rules.New(
                new RuleInput(names[8])
                {
                    Rights = [Right.Read],
                    DatasetWhere = "Good and trusts value mr:currentUser",
                    Users = [names[3]],
                }
            );
            update.Rules.New(
                new RuleInput(names[9])
                {
                    Rights = [Right.Add],
                    Effect = Effect.Deny,
                    Restriction = "Trace any . (u0, d1)",
                    DatasetQuery = "SELECT ?d { ?d a :Full }",
                }
            );
            update.Rules.New(new RuleInput(names[10]) { Rights = [Right.Admin, Right.History], Roles = [names[2]] });
            update.Metatheories.SetEnabled("Trust", world.OneIn(2));
            foreach (
                var value in new object[]
                {
                    names[11],
                    "two\nlines \t",
                    0.8m,
                    1.5,
                    -3,
                    true,
                    new DateOnly(2026, 1, 2),
                    Term.Text("x", "en-GB"),
                    Term.Blank("node"),
                    Term.Iri("urn:x:(1)"),
                }
            )
                update.Statements.Add(
                    "meta",
                    new StatementInput
                    {
                        Subject = "d1",
                        Predicate = "note",
                        Literal = value,
                    }
                );
            update.Statements.Add("meta", Input("d2 mr:derivedFrom d0"));
            update.Privileged.BeforeChecks!();
            update.Metatheories.Import(
                new ImportFile(
                    new ImportInput("own.ttl"),
                    RdfReader.Parse(
                        Prologue + "[ owl:onProperty :note ; owl:hasValue 1 ] rdfs:subClassOf :One .",
                        RdfFormat.Turtle
                    )
                ),
                replace: false
            );
        });
}
