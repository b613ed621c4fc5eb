using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Ontologies;

/// <summary>What an axiom's statements tell about it.</summary>
internal static class AxiomParts
{
    private const string Stem = "axiom.";

    public static AxiomBox BoxOf(OwlAxiom axiom) =>
        axiom switch
        {
            _ when Mentions.IsData(axiom) => AxiomBox.ABox,
            OwlAxiom.SubClassOf
            or OwlAxiom.EquivalentClasses
            or OwlAxiom.DisjointClasses
            or OwlAxiom.DisjointUnion
            or OwlAxiom.HasKey
            or OwlAxiom.Declaration { Kind: EntityKind.Class or EntityKind.Datatype } => AxiomBox.TBox,
            _ => AxiomBox.RBox,
        };

    /// <summary>
    /// A term that the store lacks, as it does the nodes of an expression, is <see cref="Vocabulary.None"/>.
    /// </summary>
    public static IEnumerable<Triple> Statements(OwlAxiom axiom, TermSource terms)
    {
        int Id(Term term) =>
            term.Kind == TermKind.Blank && term.Value.StartsWith("_:" + Stem, StringComparison.Ordinal)
                ? Vocabulary.None
                : terms.Find(term);
        return RdfMapping.Of(axiom, Stem).Select(triple => new Triple(Id(triple.S), Id(triple.P), Id(triple.O)));
    }

    public static IEnumerable<Term> Iris(OwlAxiom axiom) =>
        RdfMapping
            .Of(axiom, Stem)
            .SelectMany(triple => new[] { triple.S, triple.P, triple.O })
            .Where(term => term.Kind == TermKind.Iri)
            .Distinct();

    /// <summary>An enumeration of literals counts too, which errs on the safe side.</summary>
    public static bool NamesIndividuals(OwlAxiom axiom) =>
        BoxOf(axiom) == AxiomBox.ABox
        || RdfMapping
            .Of(axiom, Stem)
            .Any(triple =>
                triple.P.Value == Owl.Namespace + "oneOf"
                || (triple.P.Value == Owl.Namespace + "hasValue" && triple.O.Kind != TermKind.Literal)
            );

    /// <summary>The ontology without its assertions and keys, whose classes and properties stay known.</summary>
    public static IEnumerable<OwlAxiom> Schema(ReadOntology ontology) =>
        ontology.Axioms.Select(read => WithoutIndividuals(read.Axiom)).OfType<OwlAxiom>().Distinct();

    private static OwlAxiom? WithoutIndividuals(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Instance(_, var type) => new OwlAxiom.SubClassOf(type, Concept.Thing),
            OwlAxiom.HasKey(var type, _) => new OwlAxiom.SubClassOf(type, Concept.Thing),
            OwlAxiom.Fact fact => new OwlAxiom.Declaration(
                fact.Target.Kind == TermKind.Literal ? EntityKind.DataProperty : EntityKind.ObjectProperty,
                fact.Property.Iri
            ),
            _ => BoxOf(axiom) == AxiomBox.ABox ? null : axiom,
        };
}
