using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Checks;

/// <summary>
/// Collects conflicts, each once. The checks see representatives; a conflict gives the statements as they were
/// asserted, where they were, and then the owl:sameAs statements that join the names in them.
/// </summary>
internal sealed class ConflictLog(Facts facts, Graph asserted)
{
    private readonly HashSet<string> seen = [];
    private readonly Dictionary<int, Dictionary<Triple, Triple>> assertedAs = [];
    private ILookup<int, int>? predicatesOf;

    public List<Conflict> Conflicts { get; } = [];

    public void Add(string rule, params Triple[] premises)
    {
        facts.Monitor.ThrowIfCancelled();
        List<Triple> statements = [.. premises.Select(AsAsserted).Distinct()];
        var texts = statements.Select(each => $"{each.S},{each.P},{each.O}").Order(StringComparer.Ordinal);
        if (!seen.Add(string.Join(' ', texts.Prepend(rule))))
            return;
        var aliases = statements.SelectMany(each => each.Terms()).Distinct().GroupBy(facts.Representatives.Of).ToList();
        foreach (var names in aliases)
            statements.AddRange(names.Skip(1).Select(name => new Triple(names.First(), Owl.SameAs, name)));
        Conflicts.Add(new Conflict(rule, [.. statements.Distinct()]));
    }

    /// <summary>The asserted statement that a fact about representatives stands for, or else the fact itself.</summary>
    private Triple AsAsserted(Triple premise)
    {
        if (asserted.Contains(premise) || (facts.Representatives.IsEmpty && !facts.Literals.HasTwins))
            return premise;
        var normal = Normal(premise);
        predicatesOf ??= asserted.Predicates.ToLookup(facts.Representatives.Of);
        if (!assertedAs.TryGetValue(normal.P, out var statements))
        {
            assertedAs[normal.P] = statements = [];
            var candidates = predicatesOf[normal.P]
                .SelectMany(p => asserted.Match(Vocabulary.None, p, Vocabulary.None));
            foreach (var statement in candidates)
                statements.TryAdd(Normal(statement), statement);
        }
        return statements.GetValueOrDefault(normal, premise);
    }

    private Triple Normal(Triple triple) => new(Normal(triple.S), facts.Representatives.Of(triple.P), Normal(triple.O));

    private int Normal(int term) => facts.Literals.Canonical(facts.Representatives.Of(term));
}
