using CsCheck;
using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Queries;
using static MetaReasons.Core.Tests.Seams.Property;

namespace MetaReasons.Core.Tests.Seams;

/// <summary>
/// A statement, who asserts it in which dataset, and whether it is gone again by the end of the scene.
/// </summary>
internal sealed record Fact(string Dataset, string? By, string Turtle, bool IsPast);

/// <param name="Holder">The user u, or one of their roles, which may not be active together.</param>
/// <param name="Scope">A dataset, a class expression, a query, or null for all.</param>
internal sealed record RuleText(
    Effect Effect,
    string Rights,
    string Restriction,
    string? Scope,
    bool IncludeInferred,
    string Holder
);

/// <summary>
/// A small store with every kind of restriction, scope and class. Each "secret" stands for a value that occurs once.
/// </summary>
internal sealed record Scene(Fact[] Facts, RuleText[] Rules)
{
    public static readonly string[] Datasets = ["s", "d", "e"];

    public static readonly Gen<string> AnyDataset = OneOf("s", "d", "d", "d", "e");
    public static readonly Gen<string> Thing = OneOf(":a", ":b", ":a", ":b", ":c", ":u");
    public static readonly Gen<string> Class = OneOf(":Pub", ":Sec", ":Sub");
    public static readonly Gen<string> Link = OneOf(":p", ":q", ":boss");

    /// <summary>A statement that anyone could type.</summary>
    public static readonly Gen<string> Plain = Gen.Frequency(
        (5, Format("{0} a {1}", Thing, Class)),
        (4, Format("{0} {1} {2}", Thing, Link, Thing)),
        (2, Format("{0} :level {1}", Thing, OneOf("1", "9", "'high'"))),
        (1, Format("{0} owl:sameAs {1}", Thing, Thing)),
        (1, Format("{0} rdfs:subClassOf {1}", Class, Class)),
        (1, Format("{0} rdfs:subPropertyOf {1}", Link, Link))
    );

    public static readonly Gen<string> Restriction = Gen.Frequency(
        (3, OneOf("Repository", "Schema")),
        (4, Format("Class {0}", Gen.OneOf(Class, Class, OneOf("live", "kept")))),
        (2, Format("Instance {0}", Thing)),
        (2, Format("Property {0}", OneOf(":p", ":q", "rdf:type", "rdf:type, :boss, owl:sameAs"))),
        (1, Format("Pattern Class {0} Property {1}", Class, Link)),
        (1, Format("Pattern Property {0} ObjectClass {1}", Link, Class)),
        (
            3,
            Format(
                "Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o . {0} }",
                OneOf(
                    "?s :boss mr:currentUser",
                    "?s :level ?x FILTER(?x > 5)",
                    "FILTER NOT EXISTS { ?s a :Pub }",
                    "GRAPH :e { ?s a :Sec }",
                    "GRAPH :flags { ?s :flag true }"
                )
            )
        ),
        (2, OneOf("Trace any . (?, s)", "Trace any . (other, ?)", "Trace (u, ?) . any", "Trace empty"))
    );

    public static readonly Gen<string?> Scope = Gen.Frequency(
        (5, Gen.Const((string?)null)),
        (3, AnyDataset.Select(name => (string?)name)),
        (2, Pick<string?>("a Open", "a prov:wasAttributedTo some Staff", "SELECT ?d { GRAPH ?d { ?x a :Pub } }"))
    );

    public static readonly Gen<string> Holder = OneOf("u", "u", "u", "u", "r1", "r2");

    public static readonly Gen<RuleText> Allow = Gen.Select(
        OneOf("Read", "Read", "Add", "Add", "Read Add Remove", "Add Remove", "Remove"),
        Restriction,
        Scope,
        Gen.Int[0, 3],
        Holder,
        (rights, restriction, scope, inferred, holder) =>
            new RuleText(Effect.Allow, rights, restriction, scope, inferred == 0 && rights.Contains("Read"), holder)
    );

    public static readonly Gen<RuleText> Deny = Gen.Select(
        OneOf("Read", "Read", "Read", "Add", "Remove"),
        Restriction,
        Scope,
        Holder,
        (rights, restriction, scope, holder) => new RuleText(Effect.Deny, rights, restriction, scope, false, holder)
    );

    public static readonly Gen<Fact[]> AnyFacts = Gen.Select(
        AnyDataset,
        Pick<string?>(null, "other"),
        Gen.Frequency(
            (5, Plain),
            (3, Format("{0} {1} 'secret'", Thing, Link)),
            (1, Format("{0} {1} [ :v 'secret' ]", Thing, Link))
        ),
        Gen.Int[0, 5],
        (dataset, by, turtle, past) => new Fact(dataset, by, turtle, past == 0)
    ).Array[3, 12];

    public static readonly Gen<Scene> Any = Gen.Select(
        AnyFacts,
        Allow.Array[1, 5],
        Deny.Array[0, 2],
        (facts, allows, denies) => new Scene(facts, [.. allows, .. denies])
    );

    public static void Add(Update update, RuleText rule) =>
        update.Rules.New(
            new($"rule{update.Catalog.NextId}")
            {
                Effect = rule.Effect,
                Rights = [.. rule.Rights.Split(' ').Select(Enum.Parse<Right>)],
                Restriction = rule.Restriction,
                IncludeInferred = rule.IncludeInferred,
                Datasets = rule.Scope is { } name && !name.Contains(' ') ? [name] : null,
                DatasetWhere = rule.Scope is ['a', ' ', .. var where] ? where : null,
                DatasetQuery = rule.Scope?.StartsWith("SELECT", StringComparison.Ordinal) == true ? rule.Scope : null,
                Users = rule.Holder == "u" ? ["u"] : null,
                Roles = rule.Holder == "u" ? null : [rule.Holder],
            }
        );

    /// <summary>
    /// Builds the store. The version "past" has the past facts, and lacks the last two of the others.
    /// </summary>
    public TestStore Build()
    {
        var store = new TestStore();
        store.Write(update =>
        {
            foreach (var name in (string[])["s", "e", "flags"])
                update.Datasets.New(new(name));
            update.Datasets.New(new("d") { DerivedFrom = ["s"] });
            update.Roles.New(new("Staff"));
            update.Roles.New(new("r1"));
            update.Roles.New(new("r2") { ExcludesActive = ["r1"] });
            update.Users.New(new("u") { Roles = ["r1", "r2"] });
            update.Users.New(new("other") { Roles = ["Staff"] });
            update.Users.New(new("admin"));
            update.Rules.New(
                new("all")
                {
                    Rights = Enum.GetValues<Right>(),
                    Restriction = "Repository",
                    Users = ["other", "admin"],
                }
            );
            update.Queries.Run(new("INSERT DATA { GRAPH :flags { :a :flag true } }"));
            if (Rules.Any(rule => rule.Scope is ['a', ' ', ..]))
                update.Queries.Run(
                    new("INSERT DATA { GRAPH mr:meta { :d a :Open . :d prov:wasAttributedTo :other } }")
                );
        });

        var facts = Facts
            .Select((fact, at) => fact with { Turtle = fact.Turtle.Replace("secret", $"secret{at}") })
            .ToList();
        void Assert(IEnumerable<Fact> some) =>
            store.Transact(inside =>
            {
                foreach (var fact in some)
                    inside.Update($"INSERT DATA {{ {fact.Turtle} }}", fact.Dataset, fact.By);
            });

        Assert(facts.SkipLast(2));
        store.Write(update => update.Versions.New("past", null));
        store.Write(update =>
        {
            foreach (var fact in facts.SkipLast(2).Where(fact => fact.IsPast))
                update.Queries.Run(
                    new($"DELETE WHERE {{ {fact.Turtle.Replace("[ :v", "?x . ?x :v").Replace("]", "")} }}"),
                    fact.Dataset
                );
            update.SecurityClasses.New(new("live") { Query = "SELECT ?x { ?x :q ?y }" });
            update.SecurityClasses.New(
                new("kept") { Query = "SELECT ?x { ?x a :Sub }", UpdatePeriod = TimeSpan.FromDays(1) }
            );
            Array.ForEach(Rules, rule => Add(update, rule));
        });
        Assert(facts.TakeLast(2));
        return store;
    }

    public override string ToString() => string.Join('\n', Facts.Concat<object>(Rules));
}
