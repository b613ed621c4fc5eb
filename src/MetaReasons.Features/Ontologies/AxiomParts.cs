using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Ontologies;

/// <summary>What an axiom's statements tell about it.</summary>
internal static class AxiomParts
{
    private const string Stem = "axiom.";

    /// <summary>
    /// The box of an axiom. As in description logic, a domain, a range and functionality are class inclusions, and so
    /// in the TBox. A declaration is in the box of what it declares.
    /// </summary>
    public static AxiomBox BoxOf(OwlAxiom axiom) =>
        axiom switch
        {
            _ when Mentions.IsAboutIndividuals(axiom) => AxiomBox.ABox,
            OwlAxiom.Declaration { Kind: not (EntityKind.Class or EntityKind.Datatype) } => AxiomBox.RBox,
            OwlAxiom.SubPropertyOf
            or OwlAxiom.EquivalentProperties
            or OwlAxiom.DisjointProperties
            or OwlAxiom.InverseOf => AxiomBox.RBox,
            OwlAxiom.Characteristics(_, var kinds) when !kinds.All(IsFunctionality) => AxiomBox.RBox,
            _ => AxiomBox.TBox,
        };

    /// <summary>
    /// The statements that spell an axiom, as ids. A term that the store lacks, such as a node of an expression, is
    /// <see cref="Vocabulary.None"/>.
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

    /// <summary>
    /// True if the axiom names an individual. An enumeration of literals counts too, which errs on the safe side.
    /// </summary>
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

    private static bool IsFunctionality(Characteristic kind) =>
        kind is Characteristic.Functional or Characteristic.InverseFunctional;
}
