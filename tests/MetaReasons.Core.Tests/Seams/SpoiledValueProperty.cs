using CsCheck;
using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Queries;
using static MetaReasons.Core.Tests.Seams.Property;

namespace MetaReasons.Core.Tests.Seams;

public sealed class SpoiledValueProperty
{
    private static readonly string[] Subjects = [":a", ":b", ":c", ":d", ":e"];

    private static readonly Gen<string> Simple = Gen.OneOf(
        Format("?x {0} 5", OneOf(">", "<", "=", "!=", ">=")),
        OneOf("?x + 1 > 5", "?x IN (1, 5)", "?x NOT IN (1, 5)", "ABS(?x) < 5", "IF(?x > 5, true, false)", "?x - 1")
    );

    private static readonly Gen<string> Test = Gen.OneOf(
        Simple,
        Simple,
        Format("!({0})", Simple),
        Format("({0}) {1} ({2})", Simple, OneOf("&&", "||"), Simple)
    );

    /// <summary>Patterns that pick some ?s by its level.</summary>
    private static readonly Gen<string> Picking = Gen.OneOf(
        Format("?s :level ?x FILTER({0})", Test),
        Format("?s :level [] FILTER {0} { ?s :level ?x FILTER({1}) }", OneOf("EXISTS", "NOT EXISTS"), Test),
        Format("?s :level [] MINUS { ?s :level ?x FILTER({0}) }", Test),
        Format("?s :level [] FILTER NOT EXISTS { ?s :level [] MINUS { ?s :level ?x FILTER({0}) } }", Test),
        Format("?s :level [] OPTIONAL { ?s :level ?x FILTER({0}) } FILTER({1}BOUND(?x))", Test, OneOf("", "!")),
        Format("?s :level ?x BIND(({0}) AS ?y) FILTER({1}?y)", Test, OneOf("", "!")),
        Format("{ SELECT ?s ((?v * 1) AS ?x) { ?s :level ?v } } FILTER({0})", Test),
        Format("{ ?s :level ?x FILTER({0}) } UNION { ?s :level ?x FILTER({1}) }", Test, Test),
        Format("?s :level ?v BIND(?v + 0 AS ?x) VALUES ?x { {0} }", OneOf("1", "5 9")),
        Format(
            "{ SELECT ?s ({0}(?v) AS ?x) { ?s :level ?v } GROUP BY ?s } FILTER({1})",
            OneOf("SUM", "MAX", "MIN", "AVG"),
            Test
        ),
        Format(
            "?s :level [] { SELECT (COUNT(*) AS ?n) { ?t :level ?x FILTER({0}) } } FILTER(?n {1} 2)",
            Test,
            OneOf("<", ">")
        ),
        Format("{ SELECT ?s { ?s :level ?x } ORDER BY {0}(?x) ?s LIMIT 2 }", OneOf("ASC", "DESC"))
    );

    private sealed record Sample(
        int[] Levels,
        (Effect Effect, string Use, string Pick)[] Rules,
        int Victim,
        string Spoiled
    )
    {
        public override string ToString() =>
            $"{string.Join(' ', Levels)}\n{string.Join('\n', Rules)}\n{Subjects[Victim]} gets {Spoiled}";
    }

    [Fact]
    public void Spoiling_a_value_that_an_expression_compares_never_widens_a_view() =>
        Check(
            Gen.Select(
                Pick(1, 5, 9).Array[Subjects.Length],
                Gen.Select(
                    Gen.Enum<Effect>(),
                    OneOf("restriction", "class", "kept class", "scope", "class expression"),
                    Picking
                ).Array[1, 2],
                Gen.Int[0, Subjects.Length - 1],
                OneOf("'9'", "'x'^^xsd:integer", "'2020-01-01'^^xsd:date", "'9'@en", "'9'^^:unit", "'NaN'^^xsd:double"),
                (levels, rules, victim, spoiled) => new Sample(levels, rules, victim, spoiled)
            ),
            Holds
        );

    private static bool Holds(Sample sample)
    {
        using var store = new TestStore();
        store.Write(update =>
        {
            update.Users.New(new("u"));
            update.Datasets.New(new("d"));
            update.Datasets.New(new("e"));
            update.Queries.Run(
                new(
                    $"INSERT DATA {{ GRAPH :e {{ :x :v 1 }} {string.Concat(Subjects.Select(subject => $"{subject} :v 1 . "))} }}"
                ),
                "d"
            );
            foreach (var (subject, level) in Subjects.Zip(sample.Levels))
                update.Queries.Run(
                    new($"INSERT DATA {{ {subject} :level {level} GRAPH mr:meta {{ {subject} :level {level} }} }}"),
                    "d"
                );
            if (sample.Rules.All(rule => rule.Effect == Effect.Deny))
                Scene.Add(update, new RuleText(Effect.Allow, "Read", "Repository", null, false, "u"));
            foreach (var (effect, use, pick) in sample.Rules)
                Add(update, effect, use, pick);
        });

        HashSet<string> Seen() => [.. store.Query("SELECT ?g ?s { GRAPH ?g { ?s :v 1 } }", "u")];
        var before = Seen();
        store.Write(update =>
        {
            var level = $"{Subjects[sample.Victim]} :level";
            update.Queries.Run(
                new(
                    $"DELETE {{ GRAPH ?g {{ {level} ?x }} }} INSERT {{ GRAPH ?g {{ {level} {sample.Spoiled} }} }} WHERE {{ VALUES ?g {{ :d mr:meta }} GRAPH ?g {{ {level} ?x }} }}"
                )
            );
            foreach (var type in update.Catalog.SecurityClasses)
                update.SecurityClasses.Refresh(type.Name);
        });

        var after = Seen();
        Assert.Subset(before, after);
        return after.Count < before.Count;
    }

    private static void Add(Update update, Effect effect, string use, string pick)
    {
        var name = $"class{update.Catalog.NextId}";
        if (use.EndsWith("class", StringComparison.Ordinal))
            update.SecurityClasses.New(
                new(name)
                {
                    Query = $"SELECT ?s {{ {pick} }}",
                    UpdatePeriod = use == "class" ? null : TimeSpan.FromDays(1),
                }
            );

        var (restriction, scope) = use switch
        {
            "restriction" => ($"Query CONSTRUCT {{ ?s ?p ?o }} {{ ?s ?p ?o {{ {pick} }} }}", null),
            "scope" => ("Repository", $"SELECT ?s {{ {pick} }}"),
            "class expression" => (
                "Repository",
                $"a level some xsd:{(pick.Length % 2 == 0 ? "integer[> 3]" : "decimal[<= 5]")}"
            ),
            _ => ($"Class {name}", (string?)null),
        };
        Scene.Add(update, new RuleText(effect, "Read", restriction, scope, false, "u"));
    }
}
