using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Manchester;

public sealed class WhereTests : IDisposable
{
    private readonly TestStore store = new();

    public WhereTests() =>
        store.Write(update => Enumerable.Range(0, 5).ToList().ForEach(n => update.Datasets.New(new($"d{n}"))));

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("s some xsd:decimal[>= 0.8]", "d0 d1 d2")]
    [InlineData("s some xsd:decimal[> 0.8, < 1]", "d1")]
    [InlineData("s some xsd:positiveInteger", "d2")]
    [InlineData("s value 1.0 or s value \"a\\\" } #\"", "d2 d3")]
    [InlineData("s some (xsd:string[pattern \"a.*\", minLength 2] or {0.80})", "d0 d3")]
    [InlineData("s some xsd:date[< \"2025-01-01\"^^xsd:date]", "d4")]
    [InlineData("s min 1 and owl:Thing and p min 0", "d0 d1 d2 d3 d4")]
    [InlineData("p Self", "d4")]
    public void Literals_count_by_value(string expression, string datasets)
    {
        store.Load(
            "meta",
            """:d0 :s 0.8 . :d1 :s 9e-1 . :d2 :s 1 . :d3 :s "a\" } #" . :d4 :s "2024-01-01"^^xsd:date ; :p :d4 ."""
        );
        Assert.Equal(datasets.Split(' '), Where(expression));
    }

    [Theory]
    [InlineData("not A", ErrorId.MrUnsupported)]
    [InlineData("A and p only B", ErrorId.MrUnsupported)]
    [InlineData("p some (q max 1)", ErrorId.MrUnsupported)]
    [InlineData("p exactly 1", ErrorId.MrUnsupported)]
    [InlineData("p min 2", ErrorId.MrUnsupported)]
    [InlineData("p some xsd:decimal[>= \"0.8\"]", ErrorId.MrInvalidArgument)]
    [InlineData("p some xsd:date[>= \"soon\"^^xsd:date]", ErrorId.MrInvalidArgument)]
    public void What_cannot_pick_datasets_is_refused(string expression, ErrorId id) =>
        Fails(id, () => Where(expression));

    [Fact]
    public void A_rule_follows_each_user_and_each_assertion()
    {
        const string scope = "owner some ({mr:currentUser} or (member value mr:currentUser))";
        store.User("ann");
        store.User("bob");
        store.Load("meta", ":d0 :owner :ann . :d1 :owner :team .");
        var view = store.Write(update =>
            update.Rules.New(
                new("own")
                {
                    Rights = [Right.Read],
                    DatasetWhere = scope,
                    Users = ["ann", "bob"],
                }
            )
        );
        Assert.Equal(
            (scope, null),
            view.Security.Rules(["own"]).Select(rule => (rule.DatasetWhere, rule.DatasetQuery)).Single()
        );
        Assert.Empty(store.Sees("bob"));
        store.Add("meta", ":team :member :bob");
        Assert.Equal(["d0"], store.Sees("ann"));
        Assert.Equal(["d1"], store.Sees("bob"));
        Fails(ErrorId.MrAccessDenied, () => store.Read("bob").Datasets.Where("owner value ann"));
        Fails(ErrorId.MrInvalidArgument, () =>
            store.Write(update => update.Rules.Set(new("own") { DatasetWhere = "A", Datasets = ["d0"] }))
        );
    }

    [Fact]
    public void A_scope_picks_what_the_same_condition_does_in_an_axiom()
    {
        var random = new Random(7);
        string Pick(params string[] items) => items[random.Next(items.Length)];
        string Node() => Pick("d0", "d1", "d2", "d3", "d4", "x", "y", "alias");
        string Property() => Pick("p", "q", "inverse p", "inverse q");
        string Tree(int depth) =>
            random.Next(depth == 0 ? 6 : 14) switch
            {
                0 => Pick("A", "B"),
                1 => $"{{{Node()}, {Node()}}}",
                2 => $"({Property()} value {Node()})",
                3 => $"({Property()} some owl:Thing)",
                4 => $"(s value {Pick("1", "1.0", "2", "\"1\"")})",
                5 => $"(s some {Pick("xsd:integer", "xsd:decimal", "xsd:string", "rdfs:Literal")})",
                < 9 => $"({Tree(depth - 1)} and {Tree(depth - 1)})",
                < 11 => $"({Tree(depth - 1)} or {Tree(depth - 1)})",
                _ => $"({Property()} some {Tree(depth - 1)})",
            };
        store.Load(
            "meta",
            ":alias owl:sameAs :d0 . "
                + string.Concat(
                    Enumerable
                        .Range(0, 8)
                        .Select(_ =>
                            $":{Node()} :p :{Node()} . :{Node()} :q :{Node()} . :{Node()} a :{Pick("A", "B")} . :{Node()} :s {Pick("1", "01", "2.0", "2.5", "\"1\"")} . "
                        )
                )
        );
        string[] expressions = [.. Enumerable.Range(0, 150).Select(_ => Tree(3))];
        var picked = expressions.Select(Where).ToList();
        store.Write(update =>
            expressions
                .Index()
                .ToList()
                .ForEach(each =>
                    update.Policies.New(new($"p{each.Index}") { Axiom = $"{each.Item} SubClassOf X{each.Index}" })
                )
        );
        Assert.All(expressions.Index(), each => Assert.Equal(Where($"X{each.Index}"), picked[each.Index]));
        Assert.InRange(picked.Count(names => names.Length is > 0 and < 5), 50, 150);
    }

    private string[] Where(string expression) =>
        [.. store.Read().Datasets.Where(expression).Select(dataset => dataset.Name)];
}
