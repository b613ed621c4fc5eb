using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Rules.Removal;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>
/// RDFS or OWL 2 RL: a fixpoint, from nothing or from what stays of an earlier closure, and then the checks.
/// </summary>
internal sealed class ForwardRules(Reasoning reasoning) : IRuleSet
{
    private readonly bool owl = reasoning == Reasoning.OwlRl;

    public Closure Close(Graph asserted, TermSource terms, ProgressMonitor monitor)
    {
        var facts = new Facts(terms, owl ? new Literals(asserted, terms, monitor) : null, monitor);
        facts.Add(asserted);
        facts.Add(owl ? InferredFilter.Axiomatic : Graph.Empty);
        return Finish(new Fixpoint(facts, owl), facts, asserted, change: null);
    }

    public Closure Update(
        Closure earlier,
        Graph asserted,
        Graph added,
        Graph removed,
        TermSource terms,
        ProgressMonitor monitor
    ) => Continue(earlier, asserted, added, removed, terms, monitor) ?? Close(asserted, terms, monitor);

    /// <summary><see cref="Update"/>, or null where that closes the graph anew.</summary>
    public Closure? Continue(
        Closure earlier,
        Graph asserted,
        Graph added,
        Graph removed,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        if (
            !CanResume(earlier, removes: !removed.IsEmpty)
            || removed.Count > 1000 + (asserted.Count / 32)
            || removed.Predicates.Any(Facts.IsHierarchy)
        )
            return null;
        // Removal needs the compiled schema, which is not packed.
        if (!removed.IsEmpty && earlier.Checkpoint is null)
            return Continue(
                Update(earlier, asserted.Except(added).Union(removed), Graph.Empty, Graph.Empty, terms, monitor),
                asserted,
                added,
                removed,
                terms,
                monitor
            );

        var values = LiteralsOf(added, terms);
        var vanished = Vanished(earlier.Checkpoint, removed, asserted, terms);
        var literals = owl
            ? earlier.Checkpoint?.Literals?.Without(vanished)?.With(values, asserted, terms)
                ?? new Literals(asserted, terms, monitor)
            : null;
        if (
            (
                removed.IsEmpty
                    ? Remainder.Whole(earlier)
                    : Retraction.Of(earlier, asserted, removed, literals, vanished, terms, monitor)
            )
            is not { } rest
        )
            return null;
        var facts = new Facts(terms, literals, monitor, rest.Facts, rest.Equality);
        var fixpoint = new Fixpoint(facts, owl);
        fixpoint.Resume(rest.Checkpoint, values, rest.Again);
        facts.Add(added);
        return Finish(fixpoint, facts, asserted, new Change(earlier, added, removed, rest));
    }

    private static int[] LiteralsOf(Graph graph, TermSource terms) =>
        [.. graph.All().Select(triple => triple.O).Where(terms.IsLiteral).Distinct()];

    /// <summary>
    /// The literals that have left the graph, without the many that only their own statements knew of.
    /// </summary>
    private static HashSet<int> Vanished(Checkpoint? checkpoint, Graph removed, Graph asserted, TermSource terms) =>
        removed.IsEmpty || checkpoint?.Literals is not { } literals
            ? []
            :
            [
                .. LiteralsOf(removed, terms)
                    .Where(each =>
                        (checkpoint.Used.Length > 0 || literals.Tracks(each))
                        && asserted.Estimate(Vocabulary.None, Vocabulary.None, each) == 0
                    ),
            ];

    /// <summary>
    /// The state of a <see cref="Substitution"/> is not kept, and <see cref="Facts.EquatedLiterals"/> are neither
    /// packed nor retracted.
    /// </summary>
    private bool CanResume(Closure earlier, bool removes) =>
        earlier.Reasoning == reasoning
        && (
            (earlier.Checkpoint is not null && !removes)
            || !earlier.Conflicts.Any(conflict => conflict.Rule == ValueChecks.Different)
        )
        && !(
            owl
            && (
                earlier.Facts[Owl.SameAs].BySubject.Any(pair => pair != Pair.Swap(pair))
                || earlier.Equality.Classes.Any(names => Vocabulary.IsBuiltIn(names[removes ? 0 : 1]))
            )
        );

    private Closure Finish(Fixpoint fixpoint, Facts facts, Graph asserted, Change? change)
    {
        fixpoint.Run();
        var closed = facts.ToGraph();
        var news = facts.News();
        var checkpoint = fixpoint.Save();
        var terms = facts.Terms;
        var log = new ConflictLog(facts, asserted);
        List<(int, int)> vocabularyAliases = [];
        if (owl)
        {
            var suspects = new Suspects(facts, change is { Earlier.Conflicts.Count: 0 } ? news : null);
            new LogicChecks(facts, suspects, log).Run();
            new ValueChecks(facts, suspects, asserted, log).Run();
            vocabularyAliases.AddRange(
                closed
                    .Match(Vocabulary.None, Owl.SameAs, Vocabulary.None)
                    .TakeWhile(fact => Vocabulary.IsBuiltIn(fact.S))
                    .Where(fact => Vocabulary.IsBuiltIn(fact.O) && fact.S != fact.O)
                    .Select(fact => (fact.S, fact.O))
            );
        }

        var equality = facts.Representatives.Finish(vocabularyAliases);
        if (vocabularyAliases.Count > 0)
            closed = closed.Where(fact => equality.Representative(fact) == fact);
        var shown =
            change is null || vocabularyAliases.Count > 0
                ? InferredFilter.Split(closed, asserted, equality, terms)
                : InferredFilter.Update(
                    change.Earlier,
                    closed,
                    asserted,
                    change.Touched(news, asserted, facts.Representatives.Displaced, equality),
                    equality,
                    terms
                );
        var unused = new UnusedAxioms(asserted, terms, reasoning);
        return new(reasoning, closed, shown, equality, terms)
        {
            Conflicts = log.Conflicts,
            UnusedAxioms = change is null
                ? unused.Count()
                : unused.Count(change.Earlier.UnusedAxioms, change.Added, change.Removed),
            Checkpoint = checkpoint,
        };
    }

    private sealed record Change(Closure Earlier, Graph Added, Graph Removed, Remainder Rest)
    {
        /// <summary>Every fact and statement that may be shown otherwise than before.</summary>
        public Graph Touched(Graph news, Graph asserted, int[] displaced, Equality equality)
        {
            var touched = Graph.Union([news, Added, Removed, Rest.Gone]);
            if (equality == Earlier.Equality)
                return touched;
            int[] renamed =
            [
                .. displaced
                    .Concat(displaced.Select(equality.Representative))
                    .Concat(Rest.Separated)
                    .Distinct()
                    .Where(term => equality.HasAlias(term) != Earlier.Equality.HasAlias(term)),
            ];
            return Graph.Union([
                touched,
                Rest.Facts.Mentioning([.. renamed.Union(displaced)]),
                asserted.Mentioning(renamed),
            ]);
        }
    }
}
