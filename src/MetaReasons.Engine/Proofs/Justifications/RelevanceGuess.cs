using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>Guesses which axioms an entailment rests on. A bad guess costs only time.</summary>
internal static class RelevanceGuess
{
    /// <summary>
    /// First the axioms that describe the goal's names, then those that describe theirs, and so on; then those linked
    /// by any name; then the rest.
    /// </summary>
    public static ReadAxiom[] Order(
        IEnumerable<ReadAxiom> axioms,
        OwlAxiom goal,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        static IEnumerable<int> Names(ReadAxiom axiom) =>
            axiom.Statements.SelectMany(each => each.Terms()).Where(id => !Vocabulary.IsBuiltIn(id));
        List<ReadAxiom> all = [.. axioms];
        List<ReadAxiom> ordered = [];
        List<int> names =
        [
            .. RdfMapping
                .Of(goal, "goal ")
                .SelectMany(each => (Term[])[each.S, each.P, each.O])
                .Select(term => terms.Find(term))
                .Distinct(),
        ];
        HashSet<int> reached = [.. names];
        HashSet<ReadAxiom> taken = new(ReferenceEqualityComparer.Instance);
        void Follow(ILookup<int, ReadAxiom> links)
        {
            for (var i = 0; i < names.Count; i++)
            {
                monitor.ThrowIfCancelled();
                foreach (var axiom in links[names[i]].Where(taken.Add))
                {
                    ordered.Add(axiom);
                    names.AddRange(Names(axiom).Where(reached.Add));
                }
            }
        }
        Follow(all.ToLookup(axiom => axiom.Statements[0].S));
        Follow(all.SelectMany(Names, (axiom, name) => (axiom, name)).ToLookup(use => use.name, use => use.axiom));
        return [.. ordered, .. all.Where(taken.Add)];
    }
}
