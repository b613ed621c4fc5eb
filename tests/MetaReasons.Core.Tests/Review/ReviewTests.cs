using MetaReasons.Core.Tests.Security;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Review;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Review;

public sealed class ReviewTests : IDisposable
{
    private readonly TestStore store = new();

    public ReviewTests()
    {
        store.Load("d", ":pay rdfs:domain :Employee . :a :pay 1 ; a :Open . :b :name 2 .");
        store.Allow("u", "Repository", dataset: "d");
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_comparison_equals_applying_the_change_and_comparing_the_views()
    {
        var differing = 0;
        foreach (var seed in Enumerable.Range(1, 50).Where(seed => seed % 5 != 0))
        {
            using var world = new RandomPolicy(seed);
            var fact = world.Input(world.SomeFact());
            var rule = world.Pick([.. world.Store.Read().Security.Rules()]).Name;
            var role = $"r{seed % 3}";
            void Change(TestStore target) =>
                target.Write(update =>
                {
                    update.Statements.Add("d0", fact);
                    update.Rules.Remove(rule);
                    update.Grants.GrantRole(role, "u0");
                });
            HashSet<string> Views() =>
                [
                    .. from user in world.Users
                    from s in world.Store.Read(user.Name).Statements.Get(null, new())
                    select $"{user.Name} {s.Dataset} {s}",
                ];
            var before = Views();
            var changes = world
                .Store.Connection.Try(
                    default,
                    world.Store.Monitor,
                    inside => Change(new TestStore(inside)),
                    null,
                    detailed: true
                )
                .Where(row => row.Right == Right.Read)
                .ToList();
            Assert.Equal(before, Views());
            Change(world.Store);
            Assert.Equal(
                Views().Except(before).Order(),
                changes.SelectMany(row => row.GainedStatements!, (row, s) => $"{row.User} {row.Dataset} {s}").Order()
            );
            Assert.Equal(
                before.Except(Views()).Order(),
                changes.SelectMany(row => row.LostStatements!, (row, s) => $"{row.User} {row.Dataset} {s}").Order()
            );
            Assert.All(changes, row =>
                Assert.Equal((row.Gained, row.Lost), (row.GainedStatements!.Length, row.LostStatements!.Length))
            );
            Assert.All(world.Store.Read().Review.Findings(), finding => Assert.NotEmpty(finding.Witness));
            differing += changes.Count;
        }
        Assert.InRange(differing, 40, int.MaxValue);
    }

    [Fact]
    public void A_comparison_has_rights_to_write_and_store_wide_ones_and_ignores_a_renaming()
    {
        var changes = store.Connection.Try(default, store.Monitor, users: null, detailed: false, change: connection =>
        {
            var inside = new TestStore(connection);
            inside.Write(update => update.Users.Set(new("u") { NewName = "v" }));
            inside.Allow("v", "Instance a", Right.Remove);
            inside.Allow("v", "Repository", Right.Admin);
        });
        Assert.Equal(
            [new("v", null, Right.Admin, 0, 0, false, true), new("v", "d", Right.Remove, 2, 0, false, true)],
            changes
        );
    }

    [Fact]
    public void A_sound_policy_has_no_finding()
    {
        store.Deny("u", "Property name");
        Assert.Empty(store.Read().Review.Findings());
    }

    [Fact]
    public void InferenceLeak()
    {
        store.Deny("u", "Pattern Property rdf:type ObjectInstance Employee");
        Assert.Equal(
            [":a rdf:type :Employee", ":a :pay 1", ":pay rdfs:domain :Employee"],
            Witness(FindingKind.InferenceLeak) is var found ? found.Take(1).Concat(found.Skip(1).Order()) : []
        );
    }

    [Fact]
    public void ExposedElsewhere()
    {
        store.Load("copy", ":a :pay 1 .");
        store.Deny("u", "Property pay", dataset: "d");
        Assert.Empty(Witness(FindingKind.ExposedElsewhere));
        store.Allow("u", "Repository", dataset: "copy");
        Assert.Equal([":a :pay 1"], Witness(FindingKind.ExposedElsewhere));
    }

    [Fact]
    public void EmptyRule_and_UnknownTerm()
    {
        store.Deny("u", "Property pays");
        store.Scope("u", "?d a fc:Certain");
        Assert.Equal(2, Witness(FindingKind.EmptyRule).Length);
        Assert.Equal(["urn:metareasons:local#pays"], Witness(FindingKind.UnknownTerm));
        Assert.Contains("Did you mean :pay?", store.Read().Review.Findings().First().Message);
    }

    [Fact]
    public void ShadowedRule_and_UnassignedRule()
    {
        store.Role("nobody");
        var (unassigned, _, deny) = (
            store.Allow("nobody", "Schema"),
            store.Allow("v", "Instance b"),
            store.Deny("v", "Property name")
        );
        Assert.Equal([unassigned], Witness(FindingKind.UnassignedRule));
        Assert.Equal([deny], Witness(FindingKind.ShadowedRule));
    }

    [Fact]
    public void MissingSchema()
    {
        store.Allow("v", "Instance a");
        Assert.Equal([":a rdf:type :Employee"], Witness(FindingKind.MissingSchema));
        store.Allow("v", "Schema");
        Assert.Empty(Witness(FindingKind.MissingSchema));
    }

    [Fact]
    public void WritablePolicyInput()
    {
        store.Allow("reader", "Class Open");
        store.Allow("u", "Property name", Right.Add);
        Assert.Empty(Witness(FindingKind.WritablePolicyInput));
        store.Allow("u", "Property rdf:type", Right.Add);
        store.Add("d", Witness(FindingKind.WritablePolicyInput).Single(), "u");
        Assert.Equal(2, store.Query("SELECT DISTINCT ?s { ?s ?p ?o }", "reader").Length);
    }

    [Fact]
    public void InconsistentDataset_and_StaleSecurityClass()
    {
        store.Write(update =>
            update.SecurityClasses.New(
                new SecurityClassInput("paid")
                {
                    Query = "SELECT ?x { ?x :pay ?y }",
                    UpdatePeriod = TimeSpan.FromDays(1),
                }
            )
        );
        store.Load("d", ":b :pay 2 . :Open owl:disjointWith :Employee .");
        Assert.Contains(":a rdf:type :Open", Witness(FindingKind.InconsistentDataset));
        Assert.Equal(["urn:metareasons:local#b"], Witness(FindingKind.StaleSecurityClass));
        Fails(ErrorId.MrAccessDenied, () => store.Read("u").Review.Findings());
    }

    private string[] Witness(FindingKind kind) =>
        [.. store.Read().Review.Findings([kind]).SelectMany(finding => finding.Witness).Select(part => $"{part}")];
}
