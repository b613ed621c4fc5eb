using MetaReasons.Core.Security;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Provenance;

/// <summary>
/// As in description logic, a domain, a range and functionality are class inclusions, and so in the TBox.
/// </summary>
internal static class Boxes
{
    public static AxiomBox Of(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Instance or OwlAxiom.Fact or OwlAxiom.SameIndividual or OwlAxiom.DifferentIndividuals =>
                AxiomBox.ABox,
            OwlAxiom.SubPropertyOf
            or OwlAxiom.EquivalentProperties
            or OwlAxiom.DisjointProperties
            or OwlAxiom.InverseOf => AxiomBox.RBox,
            OwlAxiom.Characteristics(_, var kinds)
                when kinds.Any(kind => kind is not (Characteristic.Functional or Characteristic.InverseFunctional)) =>
                AxiomBox.RBox,
            _ => AxiomBox.TBox,
        };

    public static AxiomBox Of(Triple statement) =>
        statement switch
        {
            {
                P: Rdfs.SubPropertyOf
                    or Owl.EquivalentProperty
                    or Owl.PropertyDisjointWith
                    or Owl.InverseOf
                    or Owl.PropertyChainAxiom
            } => AxiomBox.RBox,
            { P: Rdf.Type, O: Owl.FunctionalProperty or Owl.InverseFunctionalProperty } => AxiomBox.TBox,
            {
                P: Rdf.Type,
                O: Rdf.Property or Owl.AllDisjointProperties or (>= Owl.ObjectProperty and <= Owl.TransitiveProperty)
            } => AxiomBox.RBox,
            _ => SchemaStatements.Defining.Contains(statement.P)
            || (statement.P == Rdf.Type && SchemaStatements.Declaring.Contains(statement.O))
                ? AxiomBox.TBox
                : AxiomBox.ABox,
        };
}
