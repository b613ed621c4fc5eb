using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Rules.Removal;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>
/// RDFS or OWL 2 RL: a fixpoint, from nothing or from what stays of an earlier closure, and then the checks.
/// </summary>
internal sealed class ForwardRules(Reasoning reasoning) : IRuleSet
{
    private readonly bool owl = reasoning == Reasoning.OwlRl;

    public Closure Close(Graph asserted, TermSource terms, ProgressMonitor monitor) =>
        MemoryUse.Reasoning.Run(() =>
        {
            var facts = new Facts(terms, owl ? new Literals(asserted, terms, monitor) : null, monitor);
            facts.Add(asserted);
            facts.Add(owl ? InferredFilter.Axiomatic : Graph.Empty);
            return Finish(new Fixpoint(facts, owl), facts, asserted, change: null);
        });

    public Closure Update(
        Closure earlier,
        Graph asserted,
        Graph added,
        Graph removed,
        TermSource terms,
        ProgressMonitor monitor
    ) =>
        MemoryUse.Reasoning.Run(() => Continue(earlier, asserted, added, removed, terms, monitor))
        ?? Close(asserted, terms, monitor);

    /// <summary>Continues from the earlier closure. Null where the graph has to be closed anew.</summary>
    public Closure? Continue(
        Closure earlier,
        Graph asserted,
        Graph added,
        Graph removed,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        if (!CanResume(earlier, removes: !removed.IsEmpty))
            return null;
        var isLargeRemoval = removed.Count > 1000 + (asserted.Count / 32);
        if (isLargeRemoval || removed.Predicates.Any(Facts.IsHierarchy))
            return null;
        // Removal needs the compiled schema, which is not packed.
        if (!removed.IsEmpty && earlier.Checkpoint is null)
        {
            var before = asserted.Except(added).Union(removed);
            var compiled = Update(earlier, before, Graph.Empty, Graph.Empty, terms, monitor);
            return Continue(compiled, asserted, added, removed, terms, monitor);
        }

        var addedLiterals = LiteralsOf(added, terms);
        var vanished = Vanished(earlier.Checkpoint, removed, asserted, terms);
        Literals? literals = null;
        if (owl)
        {
            literals = earlier.Checkpoint?.Literals?.Without(vanished)?.With(addedLiterals, asserted, terms);
            literals ??= new Literals(asserted, terms, monitor);
        }
        var rest = removed.IsEmpty
            ? Remainder.Whole(earlier)
            : Retraction.Of(earlier, asserted, removed, literals, vanished, terms, monitor);
        if (rest is null)
            return null;
        var facts = new Facts(terms, literals, monitor, rest.Facts, rest.Equality);
        var fixpoint = new Fixpoint(facts, owl);
        fixpoint.Resume(rest.Checkpoint, addedLiterals, rest.Again);
        facts.Add(added);
        return Finish(fixpoint, facts, asserted, new Change(earlier, added, removed, rest));
    }

    private static int[] LiteralsOf(Graph graph, TermSource terms) =>
        [.. graph.All().Select(triple => triple.O).Where(terms.IsLiteral).Distinct()];

    /// <summary>
    /// The literals that have left the graph. It leaves out the many plain strings that nothing but their own
    /// statements knew of.
    /// </summary>
    private static HashSet<int> Vanished(Checkpoint? checkpoint, Graph removed, Graph asserted, TermSource terms)
    {
        if (removed.IsEmpty || checkpoint?.Literals is not { } literals)
            return [];
        var known = LiteralsOf(removed, terms).Where(each => checkpoint.Used.Length > 0 || literals.Tracks(each));
        return [.. known.Where(each => asserted.Estimate(Vocabulary.None, Vocabulary.None, each) == 0)];
    }

    /// <summary>True if a later closure may continue from this one.</summary>
    private bool CanResume(Closure earlier, bool removes)
    {
        if (earlier.Reasoning != reasoning)
            return false;

        // Literals that were derived to be the same are neither packed nor retracted.
        var keepsEquatedLiterals = earlier.Checkpoint is not null && !removes;
        if (!keepsEquatedLiterals && earlier.Conflicts.Any(conflict => conflict.Rule == ValueChecks.Different))
            return false;
        if (!owl)
            return true;

        // The state of a Substitution is not kept. It had some if owl:sameAs joins two terms that were not merged, or a
        // class has two vocabulary terms. For a removal, one vocabulary term in a class is too many already.
        if (earlier.Facts[Owl.SameAs].BySubject.Any(pair => pair != Pair.Swap(pair)))
            return false;
        return !earlier.Equality.Classes.Any(names => Vocabulary.IsBuiltIn(names[removes ? 0 : 1]));
    }

    /// <summary>The pairs of vocabulary terms that are the same, which are not merged while the rules run.</summary>
    private static IEnumerable<(int, int)> VocabularyAliases(Graph closed) =>
        closed
            .Match(Vocabulary.None, Owl.SameAs, Vocabulary.None)
            .TakeWhile(fact => Vocabulary.IsBuiltIn(fact.S))
            .Where(fact => Vocabulary.IsBuiltIn(fact.O) && fact.S != fact.O)
            .Select(fact => (fact.S, fact.O));

    /// <summary>Runs the fixpoint, looks for conflicts, and works out which statements are shown.</summary>
    private Closure Finish(Fixpoint fixpoint, Facts facts, Graph asserted, Change? change)
    {
        fixpoint.Run();
        var closed = facts.ToGraph();
        var additions = facts.Additions();
        var checkpoint = fixpoint.Save();
        var terms = facts.Terms;
        var log = new ConflictLog(facts, asserted);
        List<(int, int)> vocabularyAliases = [];
        if (owl)
        {
            var suspects = new Suspects(facts, change is { Earlier.Conflicts.Count: 0 } ? additions : null);
            new LogicChecks(facts, suspects, log).Run();
            new ValueChecks(facts, suspects, asserted, log).Run();
            vocabularyAliases.AddRange(VocabularyAliases(closed));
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
                    change.Touched(additions, asserted, facts.Representatives.Displaced, equality),
                    equality,
                    terms
                );
        facts.Marks.Return();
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
        public Graph Touched(Graph additions, Graph asserted, int[] displaced, Equality equality)
        {
            var touched = Graph.Union([additions, Added, Removed, Rest.Gone]);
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
