using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// The one-step derivations of statements, read backwards off a finished closure as they are listed. They speak of
/// names, not of representatives, so a step from one alias to another has the equality among its premises.
/// </summary>
internal sealed class Derivations(Closure closure, Graph asserted, TermSource terms, ProgressMonitor monitor)
{
    private readonly Rule[] rules = RuleTable.For(closure.Reasoning);
    private readonly Matcher facts = new(closure, asserted, monitor);

    public IEnumerable<Derivation> Of(Triple goal) => ByRule(goal).SelectMany(each => each);

    /// <summary>A lazy list for each rule, so that one with thousands of derivations need not hide the next.</summary>
    public IEnumerable<IEnumerable<Derivation>> ByRule(Triple goal)
    {
        if (closure.Reasoning == Reasoning.OwlRl && InferredFilter.Axiomatic.Contains(goal))
            yield return [new(AxiomaticRule(goal), [])];
        if (terms.IsLiteral(goal.S) || terms.IsLiteral(goal.O))
            yield return ByValue(goal);
        foreach (var rule in rules)
        {
            if (rule.Concluding(goal) is { } values && FitsDatatype(rule, values))
                yield return Instances(rule, values, goal);
        }
    }

    /// <summary>
    /// eq-ref and dt-type2 without the premise that mentions the term. <see cref="Closure.Holds"/> grants these of any
    /// term, but other rules meet them only for terms of the graph.
    /// </summary>
    public Derivation? OfAnyTerm(Triple goal)
    {
        if (closure.Reasoning != Reasoning.OwlRl)
            return null;
        if (goal.P == Owl.SameAs && goal.S == goal.O)
            return new("eq-ref", []);
        return goal.P == Rdf.Type && IsOfDatatype(goal.S, goal.O) ? new("dt-type2", []) : null;
    }

    /// <summary>
    /// True if the statement says that two literals are the same. That may be derived as evidence of a conflict, but is
    /// never a premise.
    /// </summary>
    public static bool EquatesLiterals(Triple statement, TermSource terms) =>
        statement.P == Owl.SameAs
        && statement.S != statement.O
        && terms.IsLiteral(statement.S)
        && terms.IsLiteral(statement.O);

    private static string AxiomaticRule(Triple axiomatic) =>
        axiomatic switch
        {
            { O: Owl.AnnotationProperty } => "prp-ap",
            { O: Rdfs.Datatype } => "dt-type1",
            { S: Owl.Thing } => "cls-thing",
            _ => "cls-nothing1",
        };

    private IEnumerable<Derivation> ByValue(Triple goal)
    {
        // dt-eq, with eq-rep-s and eq-rep-o
        var twins = from s in closure.Forms(goal.S) from o in closure.Forms(goal.O) select new Triple(s, goal.P, o);
        foreach (var twin in twins.Where(twin => twin != goal))
            yield return new("dt-eq", [twin]);
        if (
            closure.Reasoning == Reasoning.OwlRl
            && goal.P == Owl.DifferentFrom
            && terms.IsLiteral(goal.S)
            && terms.IsLiteral(goal.O)
            && LiteralValue.Of(terms, goal.S).Differs(LiteralValue.Of(terms, goal.O))
        )
            yield return new("dt-diff", []);
    }

    private IEnumerable<Derivation> Instances(Rule rule, int[] head, Triple goal)
    {
        foreach (var values in facts.Join(rule.Body, head))
        {
            var limit = rule.Value('n', values);
            if (limit != Vocabulary.None && PropertyRestriction.Limit(terms, limit) != 1)
                continue;
            var body = Array.ConvertAll(rule.Body, pattern => Rule.Fill(pattern, values));
            if (body.Contains(goal))
                continue;
            if (closure.Reasoning == Reasoning.OwlRl && body.Any(premise => EquatesLiterals(premise, terms)))
                continue;
            foreach (var cells in new ListPaths(facts, monitor).For(rule, values))
                yield return new(rule.Name, [.. body, .. cells]);
        }
    }

    private bool FitsDatatype(Rule rule, int[] values)
    {
        var literal = rule.Value('v', values);
        return literal == Vocabulary.None || IsOfDatatype(literal, rule.Value('t', values));
    }

    private bool IsOfDatatype(int term, int datatype) =>
        terms.IsLiteral(term)
        && Datatype.IsSupported(datatype)
        && Datatype.Contains(datatype, LiteralValue.Of(terms, term));
}
