using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

internal static class RuleSets
{
    /// <summary>Stamps saved closures. Raise it when a rule, or the packed form, changes.</summary>
    public const int Version = 1;

    public static IRuleSet For(Reasoning reasoning) => reasoning switch
    {
        Reasoning.None => new NoRules(),
        Reasoning.Rdfs => new RdfsRules(),
        Reasoning.OwlRl => new OwlRlRules(),
        _ => throw new ArgumentOutOfRangeException(nameof(reasoning)),
    };

    private sealed class NoRules : IRuleSet
    {
        public Closure Close(Graph asserted, TermSource terms, Work work) => new(Reasoning.None, asserted, (asserted, Graph.Empty), Equality.Empty, terms)
        {
            UnusedAxioms = new UnusedAxioms(asserted, terms, Reasoning.None).Count(),
        };
    }

    private sealed class RdfsRules : IRuleSet
    {
        public Closure Close(Graph asserted, TermSource terms, Work work)
        {
            var facts = new Facts(terms, literals: null, work);
            facts.Add(asserted);
            new Fixpoint(facts, owl: false).Run();
            var closed = facts.ToGraph();
            return new(Reasoning.Rdfs, closed, Shown.Split(closed, asserted, Equality.Empty, terms), Equality.Empty, terms)
            {
                UnusedAxioms = new UnusedAxioms(asserted, terms, Reasoning.Rdfs).Count(),
            };
        }
    }

    private sealed class OwlRlRules : IRuleSet
    {
        public Closure Close(Graph asserted, TermSource terms, Work work)
        {
            var facts = new Facts(terms, new Literals(asserted, terms, work), work);
            facts.Add(asserted);
            facts.Add(Shown.Axiomatic);
            new Fixpoint(facts, owl: true).Run();
            var closed = facts.ToGraph();

            var log = new ConflictLog(facts, asserted);
            new LogicChecks(facts, log).Run();
            new ValueChecks(facts, asserted, log).Run();

            var vocabularyAliases = closed.Match(Vocabulary.None, Owl.SameAs, Vocabulary.None).TakeWhile(fact => Vocabulary.IsBuiltIn(fact.S))
                .Where(fact => Vocabulary.IsBuiltIn(fact.O) && fact.S != fact.O).Select(fact => (fact.S, fact.O)).ToList();
            var equality = facts.Representatives.Finish(vocabularyAliases);
            if (vocabularyAliases.Count > 0)
                closed = closed.Where(fact => equality.Representative(fact) == fact);
            return new(Reasoning.OwlRl, closed, Shown.Split(closed, asserted, equality, terms), equality, terms)
            {
                Conflicts = log.Conflicts,
                UnusedAxioms = new UnusedAxioms(asserted, terms, Reasoning.OwlRl).Count(),
            };
        }
    }
}
