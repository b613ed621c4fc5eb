using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Review;

namespace MetaReasons.Core.Tests.Security;

/// <summary>Views over enough data that they are kept as patches, and maintained from state to state.</summary>
public class SharedViewTests
{
    private const int People = 2600;
    private const string Advisees = "Query CONSTRUCT { ?s ?p ?o } { ?s :advisor mr:currentUser ; ?p ?o }";

    [Fact]
    public void A_maintained_view_equals_one_made_by_a_new_connection()
    {
        using var store = University();
        var random = new Random(3);
        for (var step = 0; step < 40; step++)
        {
            var person = $":s{random.Next(12)}";
            var statement = random.Next(7) switch
            {
                0 or 1 => $"{person} rdf:type :Listed",
                2 or 3 => $"{person} :advisor :u{random.Next(2)}",
                4 => $"{person} rdf:type :Hidden",
                5 => $"{person} :phone 7",
                _ => step > 30 ? $"{person} owl:sameAs :s{random.Next(12)}" : ":Advised rdfs:subClassOf :Person",
            };
            var isThere = store.Statements("d", origin: Origin.Asserted).Contains(statement);
            store.Write(update =>
                _ = isThere
                    ? update.Statements.Remove("d", TestStore.Input(statement))
                    : update.Statements.Add("d", TestStore.Input(statement))
            );

            using var fresh = store.Reopen(readOnly: true);
            var user = $"u{step % 2}";
            Assert.Equal(fresh.Statements("d", user), store.Statements("d", user));
        }
    }

    [Fact]
    public void A_rule_that_is_narrowed_in_place_narrows_the_kept_view()
    {
        using var store = University();
        var rule = store.Allow("staff", "Property :name");
        Assert.Contains(":s1 :name 1", store.Statements("d", "u0"));
        store.Write(update =>
            update.Rules.Set(new RuleInput(rule) { Restriction = "Property :name ObjectClass owl:Thing" })
        );
        Assert.DoesNotContain(":s1 :name 1", store.Statements("d", "u0"));
    }

    [Fact]
    public void A_write_that_would_show_its_writer_more_is_refused()
    {
        using var store = University();
        store.Allow("staff", "Property rdf:type, :advisor", Right.Add);
        store.Add("d", ":new rdf:type :Listed", "u0");
        TestStore.Fails(ErrorId.MrPrivilegeEscalation, () => store.Add("d", ":s1 rdf:type :Listed", "u0"));
        TestStore.Fails(ErrorId.MrPrivilegeEscalation, () => store.Add("d", ":s1 :advisor :u0", "u0"));
    }

    [Fact]
    public void An_asserted_statement_that_no_rule_covers_is_seen_by_whoever_can_infer_it()
    {
        using var store = University();
        store.Add("d", ":s0 rdf:type :Listed");
        store.Add("d", ":s0 :knows :s1");
        store.Add("d", ":s1 :knows :s0");
        Assert.False(store.Decide("u0", "d", ":s1 :knows :s0").Allowed);
        store.Add("d", ":knows rdf:type owl:SymmetricProperty");
        Assert.True(store.Decide("u0", "d", ":s1 :knows :s0").Allowed);
    }

    [Fact]
    public void A_leak_of_the_shared_view_is_one_finding_for_all_its_users()
    {
        using var store = University();
        store.Add("d", ":Listed rdfs:subClassOf :Known");
        store.Deny("staff", "Property rdf:type ObjectInstance :Known");
        var leak = Assert.Single(store.Read().Review.Findings([FindingKind.InferenceLeak]));
        Assert.Equal(["u0", "u1"], leak.User);
    }

    private static TestStore University()
    {
        var store = new TestStore(onDisk: true);
        var people = Enumerable
            .Range(0, People)
            .Select(n => $":s{n} :name {n} ; :phone {n} ; :advisor :u{n % 400} {(n % 2 == 0 ? "; a :Listed" : "")} .");
        store.Load("d", ":advisor rdfs:domain :Advised . " + string.Concat(people));
        store.Role("staff");
        store.Write(update =>
            Array.ForEach(["u0", "u1"], name => update.Users.New(new UserInput(name) { Roles = ["staff"] }))
        );
        foreach (var restriction in (string[])["Schema", "Class :Listed", Advisees])
            store.Allow("staff", restriction);
        store.Deny("staff", "Property :phone");
        store.Deny("staff", "Class :Hidden");
        return store;
    }
}
