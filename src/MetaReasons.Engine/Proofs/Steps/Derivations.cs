using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs;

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
            yield return
            [
                new(
                    goal switch
                    {
                        { O: Owl.AnnotationProperty } => "prp-ap",
                        { O: Rdfs.Datatype } => "dt-type1",
                        { S: Owl.Thing } => "cls-thing",
                        _ => "cls-nothing1",
                    },
                    []
                ),
            ];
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
    public Derivation? OfAnyTerm(Triple goal) =>
        closure.Reasoning != Reasoning.OwlRl ? null
        : goal.P == Owl.SameAs && goal.S == goal.O ? new("eq-ref", [])
        : goal.P == Rdf.Type && IsOfDatatype(goal.S, goal.O) ? new("dt-type2", [])
        : null;

    /// <summary>
    /// Two literals may be derived to be the same. That is evidence of a conflict, and never a premise.
    /// </summary>
    public static bool EquatesLiterals(Triple statement, TermSource terms) =>
        statement.P == Owl.SameAs
        && statement.S != statement.O
        && terms.IsLiteral(statement.S)
        && terms.IsLiteral(statement.O);

    private IEnumerable<Derivation> ByValue(Triple goal)
    {
        // dt-eq, with eq-rep-s and eq-rep-o
        foreach (
            var twin in closure
                .Forms(goal.S)
                .SelectMany(_ => closure.Forms(goal.O), (s, o) => new Triple(s, goal.P, o))
                .Where(twin => twin != goal)
        )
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
            if (
                rule.Value('n', values) is not Vocabulary.None and var limit
                && PropertyRestriction.Limit(terms, limit) != 1
            )
                continue;
            var body = Array.ConvertAll(rule.Body, pattern => Rule.Fill(pattern, values));
            if (
                body.Contains(goal)
                || (closure.Reasoning == Reasoning.OwlRl && body.Any(premise => EquatesLiterals(premise, terms)))
            )
                continue;
            foreach (var cells in new ListPaths(facts, monitor).For(rule, values))
                yield return new(rule.Name, [.. body, .. cells]);
        }
    }

    private bool FitsDatatype(Rule rule, int[] values) =>
        rule.Value('v', values) is var literal
        && (literal == Vocabulary.None || IsOfDatatype(literal, rule.Value('t', values)));

    private bool IsOfDatatype(int term, int datatype) =>
        terms.IsLiteral(term)
        && Datatype.IsSupported(datatype)
        && Datatype.Contains(datatype, LiteralValue.Of(terms, term));
}
