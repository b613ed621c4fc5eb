using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Checks;

/// <summary>
/// Counts the asserted axioms that a rule set cannot use, or can use only in part, by the grammar of OWL 2 RL.
/// </summary>
internal sealed class UnusedAxioms(Graph graph, TermSource terms, Reasoning reasoning)
{
    private const int MaxDepth = 200;

    private static readonly int[] Constructors = [.. Vocabulary.Constructors, Owl.OnDatatype];

    private readonly Dictionary<int, Use> known = [];
    private readonly int swrlRule = Swrl.Find(terms, "Imp");

    /// <summary>
    /// What the rules can do with a class expression: tell who is in it, and draw what follows for those who are.
    /// </summary>
    [Flags]
    private enum Use
    {
        Neither = 0,
        AsSubclass = 1,
        AsSuperclass = 2,
        Both = AsSubclass | AsSuperclass,
    }

    /// <summary>The properties that are known to have exactly one value, so that "only" picks members too.</summary>
    public IReadOnlyCollection<int> SingleValued { get; init; } = [];

    public int Count() => Count(graph);

    /// <summary>The main statement of each.</summary>
    public IEnumerable<Triple> Find() =>
        graph
            .Predicates.TakeWhile(Vocabulary.IsBuiltIn)
            .SelectMany(p => graph.Match(Vocabulary.None, p, Vocabulary.None))
            .Where(triple => IsUnused(triple.S, triple.P, triple.O));

    /// <summary>
    /// The count, given that of the graph before a change. Only a part of a class expression can change an older
    /// verdict.
    /// </summary>
    public int Count(int earlier, Graph added, Graph removed) =>
        added
            .Predicates.Concat(removed.Predicates)
            .Any(p => p is Rdf.First or Rdf.Rest or Owl.OnProperty or Owl.OnClass || Constructors.Contains(p))
            ? Count()
            : earlier + Count(added) - Count(removed);

    private int Count(Graph axioms)
    {
        var count = 0;
        foreach (var p in axioms.Predicates.TakeWhile(Vocabulary.IsBuiltIn))
        {
            foreach (var pair in axioms[p].BySubject)
                count += IsUnused(Pair.First(pair), p, Pair.Second(pair)) ? 1 : 0;
        }
        return count;
    }

    private bool IsUnused(int s, int p, int o) =>
        p switch
        {
            Rdf.Type => o == Owl.ReflexiveProperty
                || o == swrlRule
                || (o is >= Owl.FunctionalProperty and <= Owl.TransitiveProperty && !IsOwl)
                || !Can(o, Use.AsSuperclass),
            Rdfs.SubClassOf => reasoning == Reasoning.None || !Can(s, Use.AsSubclass) || !Can(o, Use.AsSuperclass),
            Rdfs.Domain or Rdfs.Range => reasoning == Reasoning.None || !Can(o, Use.AsSuperclass),
            Rdfs.SubPropertyOf => reasoning == Reasoning.None,
            Owl.EquivalentClass => !IsOwl || !Can(s, Use.Both) || !Can(o, Use.Both),
            Owl.DisjointWith => !IsOwl || !Can(s, Use.AsSubclass) || !Can(o, Use.AsSubclass),
            Owl.HasKey => !IsOwl || !Can(s, Use.AsSubclass) || !List(o).IsWellFormed,
            Owl.PropertyChainAxiom or Owl.Members or Owl.DistinctMembers => !IsOwl
                || !UseOfAll(o, 0).HasFlag(Use.AsSubclass),
            Owl.SameAs
            or Owl.DifferentFrom
            or Owl.EquivalentProperty
            or Owl.PropertyDisjointWith
            or Owl.InverseOf
            or Owl.AssertionProperty => !IsOwl,
            Owl.DisjointUnionOf => true,
            // A constructor on a named class defines it, in both directions.
            _ => Constructors.Contains(p) && !terms.IsBlank(s) && UseOf(s, p, o, 0) != Use.Both,
        };

    private bool IsOwl => reasoning == Reasoning.OwlRl;

    private bool Can(int expression, Use use) => (UseOf(expression, 0) & use) == use;

    private RdfList List(int head) => RdfList.Read(head, graph[Rdf.First], graph[Rdf.Rest]);

    private Use UseOf(int expression, int depth)
    {
        if (!terms.IsBlank(expression))
            return Use.Both;
        if (known.TryGetValue(expression, out var use) || depth > MaxDepth)
            return use;
        // An expression that contains itself meets this entry.
        known[expression] = Use.Neither;
        use = Use.Both;
        foreach (var constructor in Constructors)
        {
            foreach (var pair in graph[constructor].WithSubject(expression))
                use &= UseOf(expression, constructor, Pair.Second(pair), depth + 1);
        }
        return known[expression] = use;
    }

    private Use UseOf(int expression, int constructor, int operand, int depth) =>
        !IsOwl
            ? Use.Neither
            : constructor switch
            {
                Owl.IntersectionOf => UseOfAll(operand, depth),
                Owl.UnionOf => UseOfAll(operand, depth) & Use.AsSubclass,
                Owl.OneOf => List(operand).IsWellFormed ? Use.AsSubclass : Use.Neither,
                Owl.ComplementOf => UseOfNegation(operand, depth),
                _ when graph[Owl.OnProperty].WithSubject(expression).Count == 0 => Use.Neither,
                Owl.SomeValuesFrom => UseOf(operand, depth) & Use.AsSubclass,
                Owl.AllValuesFrom when IsOnSingleValued(expression) => UseOf(operand, depth),
                Owl.AllValuesFrom => UseOf(operand, depth) & Use.AsSuperclass,
                Owl.HasValue => Use.Both,
                Owl.MaxCardinality when PropertyRestriction.Limit(terms, operand) is not null => Use.AsSuperclass,
                Owl.MaxQualifiedCardinality => UseOfQualified(expression, operand, depth),
                _ => Use.Neither,
            };

    private bool IsOnSingleValued(int restriction) =>
        SingleValued.Any(property => graph[Owl.OnProperty].Contains(restriction, property));

    private Use UseOfQualified(int expression, int limit, int depth)
    {
        if (PropertyRestriction.Limit(terms, limit) is null)
            return Use.Neither;
        var onClass = graph[Owl.OnClass].WithSubject(expression);
        return onClass is [var only] ? UseOfNegation(Pair.Second(only), depth) : Use.Neither;
    }

    private Use UseOfNegation(int operand, int depth) =>
        UseOf(operand, depth).HasFlag(Use.AsSubclass) ? Use.AsSuperclass : Use.Neither;

    private Use UseOfAll(int head, int depth) =>
        List(head) is { IsWellFormed: true } list
            ? list.Items.Aggregate(Use.Both, (use, item) => use & UseOf(item, depth))
            : Use.Neither;
}
