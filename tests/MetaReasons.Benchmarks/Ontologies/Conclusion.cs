using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;

namespace MetaReasons.Benchmarks;

/// <summary>
/// Axioms whose blank individuals only claim that something exists. Each tree of them is rolled up into a class
/// expression.
/// </summary>
internal sealed class Conclusion(List<OwlAxiom> axioms)
{
    private readonly HashSet<Term> rolled = [];

    public bool Follows(Reasoner reasoner)
    {
        List<OwlAxiom> named =
        [
            .. axioms
                .Where(axiom => BlankSubject(axiom) is null)
                .Select(axiom =>
                    axiom is OwlAxiom.Fact { Target.Kind: TermKind.Blank, IsNegative: false } fact
                        ? new OwlAxiom.Instance(fact.Subject, Step(fact))
                        : axiom
                ),
        ];
        var subjects = axioms.Select(BlankSubject).OfType<Term>().Distinct().ToList();
        var roots = subjects.Except(axioms.OfType<OwlAxiom.Fact>().Select(fact => fact.Target)).Select(Roll).ToList();
        if (!rolled.IsSupersetOf(subjects))
            throw NoTree();
        return named.TrueForAll(reasoner.Entails)
            && roots.TrueForAll(root =>
                !reasoner.With(new OwlAxiom.SubClassOf(Concept.Thing, new Concept.Not(root))).IsConsistent()
            );
    }

    private static Term? BlankSubject(OwlAxiom axiom) =>
        ((axiom as OwlAxiom.Instance)?.Individual ?? (axiom as OwlAxiom.Fact)?.Subject)
            is { Kind: TermKind.Blank } blank
            ? blank
            : null;

    private static MrException NoTree() =>
        new(ErrorId.MrUnsupported, "The blank individuals of the conclusion do not form trees.");

    private Concept Roll(Term blank) =>
        rolled.Add(blank)
            ? new Concept.And([
                Concept.Thing,
                .. axioms
                    .Where(axiom => blank.Equals(BlankSubject(axiom)))
                    .Select(axiom => axiom is OwlAxiom.Instance(_, var type) ? type : Step((OwlAxiom.Fact)axiom)),
            ])
            : throw NoTree();

    private Concept Step(OwlAxiom.Fact fact) =>
        fact.IsNegative ? throw NoTree()
        : fact.Target.Kind == TermKind.Blank ? new Concept.Some(fact.Property, Roll(fact.Target))
        : new Concept.Value(fact.Property, fact.Target);
}
