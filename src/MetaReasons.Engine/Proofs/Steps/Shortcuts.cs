using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// Picks a derivation that leads straight to asserted statements, where the closure offers thousands that look alike
/// and mostly go round in circles: along transitive properties, and between aliases.
/// </summary>
internal sealed class Shortcuts(Closure closure, Graph asserted, TermSource terms, ProgressMonitor monitor)
{
    private readonly Matcher stated = new(null, asserted, monitor);
    private readonly Rule[] linking = RuleTable.Links(closure.Reasoning);
    private readonly Dictionary<(int S, int P), (Dictionary<int, int> Previous, Queue<int> Open)> walks = [];

    public Derivation? For(Triple goal) => AlongLinks(goal) ?? FromAlias(goal);

    private Derivation? AlongLinks(Triple goal)
    {
        var (s, p, o) = goal;
        var isOwl = closure.Reasoning == Reasoning.OwlRl;
        var transitive = new Triple(p, Rdf.Type, Owl.TransitiveProperty);
        var rule = p switch
        {
            Rdfs.SubClassOf => "scm-sco",
            Rdfs.SubPropertyOf => "scm-spo",
            Owl.SameAs when isOwl => "eq-trans",
            _ => isOwl && closure.Holds(transitive) ? "prp-trp" : null,
        };
        if (rule is null || closure.Reasoning == Reasoning.None)
            return null;
        var via = LastStop(goal);
        if (via == Vocabulary.None || via == s)
            return null;
        Triple[] links = [new(s, p, via), new(via, p, o)];
        return new(rule, rule == "prp-trp" ? [.. links, transitive] : links);
    }

    /// <summary>
    /// The last stop on a shortest way from subject to object. The walk from one subject goes on where it left off.
    /// </summary>
    private int LastStop(Triple goal)
    {
        if (!walks.TryGetValue((goal.S, goal.P), out var walk))
            walks[(goal.S, goal.P)] = walk = (new() { [goal.S] = goal.S }, new([goal.S]));
        while (!walk.Previous.ContainsKey(goal.O) && walk.Open.TryDequeue(out var at))
        {
            foreach (var next in Links(at, goal.P))
            {
                if (!terms.IsLiteral(next) && walk.Previous.TryAdd(next, at))
                    walk.Open.Enqueue(next);
            }
        }
        return walk.Previous.GetValueOrDefault(goal.O);
    }

    /// <summary>The objects that are asserted, or follow from asserted statements in one step.</summary>
    private IEnumerable<int> Links(int s, int p) =>
        stated
            .Objects(s, p)
            .Concat(
                linking.SelectMany(
                    rule => rule.Concluding(new(s, p, Vocabulary.None)) is { } head ? stated.Join(rule.Body, head) : [],
                    (rule, values) => Rule.Fill(rule.Head, values).O
                )
            );

    private Derivation? FromAlias(Triple goal)
    {
        var equality = closure.Equality;
        if (goal.P == Owl.SameAs || !equality.HasAlias(goal))
            return null;
        var source = (
            from s in equality.Names(goal.S).Prepend(goal.S)
            from p in equality.Names(goal.P)
            from statement in equality.HasAlias(goal.O)
                ? asserted.Match(s, p, Vocabulary.None)
                : asserted.Match(s, p, goal.O)
            where statement != goal && equality.Representative(statement.O) == equality.Representative(goal.O)
            select statement
        ).FirstOrDefault();
        if (source == default)
            return null;
        if (source.S != goal.S)
            return new("eq-rep-s", [goal with { S = source.S }, new(source.S, Owl.SameAs, goal.S)]);
        if (source.P != goal.P)
            return new("eq-rep-p", [goal with { P = source.P }, new(source.P, Owl.SameAs, goal.P)]);
        return new("eq-rep-o", [source, new(source.O, Owl.SameAs, goal.O)]);
    }
}
