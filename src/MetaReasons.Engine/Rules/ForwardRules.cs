using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>RDFS or OWL 2 RL: a fixpoint, from nothing or from an earlier closure, and then the checks.</summary>
internal sealed class ForwardRules(Reasoning reasoning) : IRuleSet
{
    private readonly bool owl = reasoning == Reasoning.OwlRl;

    public Closure Close(Graph asserted, TermSource terms, Work work)
    {
        var facts = new Facts(terms, owl ? new Literals(asserted, terms, work) : null, work);
        facts.Add(asserted);
        facts.Add(owl ? Shown.Axiomatic : Graph.Empty);
        return Finish(new Fixpoint(facts, owl), facts, asserted, earlier: null, asserted);
    }

    public Closure Update(Closure earlier, Graph asserted, Graph added, Graph removed, TermSource terms, Work work)
    {
        if (!removed.IsEmpty || !CanResume(earlier))
            return Close(asserted, terms, work);
        int[] values = [.. added.All().Select(triple => triple.O).Where(terms.IsLiteral).Distinct()];
        var literals = owl ? earlier.Checkpoint?.Literals?.With(values, asserted, terms) ?? new Literals(asserted, terms, work) : null;
        var facts = new Facts(terms, literals, work, earlier);
        var fixpoint = new Fixpoint(facts, owl);
        fixpoint.Resume(earlier.Checkpoint, values);
        facts.Add(added);
        return Finish(fixpoint, facts, asserted, earlier, added);
    }

    /// <summary>The state of a <see cref="Substitution"/> is not kept, and the evidence of conflicts is not packed.</summary>
    private bool CanResume(Closure earlier) => earlier.Reasoning == reasoning && (earlier.Checkpoint is not null || earlier.Conflicts.Count == 0)
        && !(owl && (earlier.Facts[Owl.SameAs].BySubject.Any(pair => pair != Pair.Swap(pair)) || earlier.Equality.Classes.Any(names => Vocabulary.IsBuiltIn(names[1]))));

    private Closure Finish(Fixpoint fixpoint, Facts facts, Graph asserted, Closure? earlier, Graph added)
    {
        fixpoint.Run();
        var (closed, news, checkpoint, terms) = (facts.ToGraph(), facts.News(), fixpoint.Save(), facts.Terms);
        var log = new ConflictLog(facts, asserted);
        List<(int, int)> vocabularyAliases = [];
        if (owl)
        {
            var suspects = new Suspects(facts, earlier is { Conflicts.Count: 0 } ? news : null);
            new LogicChecks(facts, suspects, log).Run();
            new ValueChecks(facts, suspects, asserted, log).Run();
            vocabularyAliases.AddRange(closed.Match(Vocabulary.None, Owl.SameAs, Vocabulary.None).TakeWhile(fact => Vocabulary.IsBuiltIn(fact.S))
                .Where(fact => Vocabulary.IsBuiltIn(fact.O) && fact.S != fact.O).Select(fact => (fact.S, fact.O)));
        }

        var alike = facts.Representatives.HasMerged || vocabularyAliases.Count > 0 ? null : earlier;
        var equality = alike?.Equality ?? facts.Representatives.Finish(vocabularyAliases);
        if (vocabularyAliases.Count > 0)
            closed = closed.Where(fact => equality.Representative(fact) == fact);
        var shown = alike is null ? Shown.Split(closed, asserted, equality, terms) : Shown.Extend(alike, closed, news.Intersect(closed), added, terms);
        return new(reasoning, closed, shown, equality, terms)
        {
            Conflicts = log.Conflicts,
            UnusedAxioms = new UnusedAxioms(asserted, terms, reasoning).Count(earlier?.UnusedAxioms ?? 0, added),
            Checkpoint = checkpoint,
        };
    }
}
