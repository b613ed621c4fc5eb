namespace MetaReasons.Core.Tests.Sparql;

/// <summary>
/// Makes a random dataset and random patterns, each with its solutions as the standard's bottom-up algebra defines
/// them.
/// </summary>
internal sealed class RandomPatterns
{
    public static readonly string[] Variables = ["?a", "?b", "?c", "?d"];

    private static readonly string[] Nodes = [":g", ":h", ":i"];
    private static readonly string[] Predicates = [":p", ":q"];

    private readonly Random random;
    private readonly Dictionary<string, string[][]> graphs;

    public RandomPatterns(int seed)
    {
        random = new Random(seed);
        string[][] all = [.. from s in Nodes from p in Predicates from o in Nodes select new[] { s, p, o }];
        graphs = new[] { "", ":g", ":h" }.ToDictionary(
            name => name,
            _ => all.Where((_, at) => at == 1 || random.Next(3) == 0).ToArray()
        );
    }

    /// <summary>
    /// Solutions in the named graph. Each has a value or null for each of the <see cref="Variables"/>.
    /// </summary>
    public delegate IEnumerable<string?[]> Solver(string graph);

    private delegate bool Test(string?[] row, string graph);

    public string TriG =>
        string.Concat(
            graphs.Select(graph =>
                $"{graph.Key} {{ {string.Join(" . ", graph.Value.Select(triple => string.Join(' ', triple)))} }}\n"
            )
        );

    public (string Text, Solver Solve) Group(int depth)
    {
        var (text, solve) = Steps(depth);
        var (filter, test) = Filter();
        return ($"{{ {text} {filter} }}", graph => solve(graph).Where(row => test(row, graph)));
    }

    private (string Text, Solver Solve) Steps(int depth)
    {
        (string Text, Solver Solve) sofar = ("", _ => [new string?[4]]);
        for (var count = random.Next(1, 4); count > 0; count--)
        {
            var step = Step(depth, sofar.Text, sofar.Solve);
            sofar = ($"{sofar.Text} {step.Text}", step.Solve);
        }
        return sofar;
    }

    private (string Text, Solver Solve) Step(int depth, string before, Solver left)
    {
        var x = random.Next(4);
        var y = random.Next(4);
        switch (depth == 0 ? 9 : random.Next(10))
        {
            case 0 or 1:
                var body = Steps(depth - 1);
                var (filter, test) = Filter();
                return ($"OPTIONAL {{ {body.Text} {filter} }}", graph =>
                    body.Solve(graph).ToList() is var right
                        ? left(graph)
                            .SelectMany(row =>
                                Join([row], right).Where(joined => test(joined, graph)).DefaultIfEmpty(row)
                            )
                        : []
                );
            case 2:
                var minus = Group(depth - 1);
                return ($"MINUS {minus.Text}", graph =>
                    minus.Solve(graph).ToList() is var right
                        ? left(graph)
                            .Where(row =>
                                !right.Any(other =>
                                    Agree(row, other)
                                    && row.Where((value, at) => value is not null && other[at] is not null).Any()
                                )
                            )
                        : []
                );
            case 3 when !before.Contains(Variables[x]):
                return ($"BIND({Variables[y]} AS {Variables[x]})", graph =>
                    left(graph).Select(row => row.Select((value, at) => at == x ? row[y] : value).ToArray())
                );
            default:
                var joined = Joined(depth, x, y);
                return (joined.Text, graph => Join(left(graph), joined.Solve(graph)));
        }
    }

    private (string Text, Solver Solve) Joined(int depth, int x, int y)
    {
        var kind = depth == 0 ? random.Next(4, 10) : random.Next(7);
        if (kind == 4)
        {
            string?[] values = [Pick(Nodes), random.Next(2) == 0 ? null : ":absent"];
            return ($"VALUES {Variables[x]} {{ {values[0]} {values[1] ?? "UNDEF"} }}", _ =>
                values.Select(value => Row(x, value))
            );
        }
        if (kind > 4)
            return kind == 5 ? Path() : Statement();
        var first = Group(depth - 1);
        var second = Group(depth - 1);
        return kind switch
        {
            0 => first,
            1 => ($"{first.Text} UNION {second.Text}", graph => first.Solve(graph).Concat(second.Solve(graph))),
            2 => ($"GRAPH {Variables[x]} {first.Text}", _ =>
                graphs.Keys.Skip(1).SelectMany(name => Join(first.Solve(name), [Row(x, name)]))
            ),
            _ => ($"{{ SELECT DISTINCT {Variables[x]} {Variables[y]} {first.Text} }}", graph =>
                first
                    .Solve(graph)
                    .DistinctBy(row => (row[x], row[y]))
                    .SelectMany(row => Join([Row(x, row[x])], [Row(y, row[y])]))
            ),
        };
    }

    private (string Text, Solver Solve) Statement()
    {
        string[] pattern = [End(), random.Next(8) == 0 ? Pick(Variables) : Pick(Predicates), End()];
        return (string.Join(' ', pattern) + " .", graph => Match(pattern, graphs[graph]));
    }

    private (string Text, Solver Solve) Path()
    {
        var ends = new[] { End(), End() };
        var star = random.Next(2) == 0;
        return ($"{ends[0]} (:p/^:q){(star ? '*' : '+')} {ends[1]} .", Solve);

        IEnumerable<string?[]> Solve(string graph)
        {
            var triples = graphs[graph];
            HashSet<(string S, string O)> pairs =
            [
                .. from p in triples
                from q in triples
                where (p[1], q[1]) == (":p", ":q") && p[2] == q[2]
                select (p[0], q[0]),
            ];
            foreach (var _ in Nodes)
                pairs.UnionWith([.. from a in pairs from b in pairs where a.O == b.S select (a.S, b.O)]);
            if (star)
                pairs.UnionWith(
                    triples.SelectMany(triple => triple).Concat(ends).Intersect(Nodes).Select(node => (node, node))
                );
            return Match(ends, pairs.Select(pair => new[] { pair.S, pair.O }));
        }
    }

    private (string Text, Test Holds) Filter()
    {
        var x = random.Next(4);
        var y = random.Next(4);
        var node = Pick(Nodes);
        var inner = Statement();
        return random.Next(12) switch
        {
            0 => ($"FILTER(!BOUND({Variables[x]}))", (row, _) => row[x] is null),
            1 => ($"FILTER({Variables[x]} = {Variables[y]})", (row, _) => row[x] is not null && row[x] == row[y]),
            2 => ($"FILTER({Variables[x]} = {node})", (row, _) => row[x] == node),
            3 => ($"FILTER NOT EXISTS {{ {inner.Text} }}", (row, graph) => Join([row], inner.Solve(graph)).Count == 0),
            _ => ("", (_, _) => true),
        };
    }

    private string End() => Pick(random.Next(5) == 0 ? Nodes : Variables);

    private string Pick(string[] items) => items[random.Next(items.Length)];

    private static IEnumerable<string?[]> Match(string[] pattern, IEnumerable<string[]> tuples) =>
        tuples.SelectMany(tuple =>
            pattern
                .Zip(tuple)
                .Aggregate((IEnumerable<string?[]>)[new string?[4]], (rows, part) => Array.IndexOf(
                        Variables,
                        part.First
                    )
                        is >= 0
                            and var at
                        ? Join(rows, [Row(at, part.Second)])
                    : part.First == part.Second ? rows
                    : [])
        );

    private static string?[] Row(int at, string? value) =>
        [.. Variables.Select((_, each) => each == at ? value : null)];

    private static bool Agree(string?[] a, string?[] b) =>
        a.Zip(b).All(pair => pair.First is null || pair.Second is null || pair.First == pair.Second);

    private static List<string?[]> Join(IEnumerable<string?[]> left, IEnumerable<string?[]> right)
    {
        var stored = right.ToList();
        return [.. from a in left from b in stored where Agree(a, b) select a.Zip(b, (x, y) => x ?? y).ToArray()];
    }
}
