using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Shared;

/// <summary>
/// The box of a single statement. For the main statement of an axiom it is the box that <c>AxiomParts.BoxOf</c> gives.
/// A statement that is no part of the schema is in the ABox.
/// </summary>
internal static class Boxes
{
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
            { P: Rdf.Type } when SchemaStatements.Declaring.Contains(statement.O) => AxiomBox.TBox,
            _ => SchemaStatements.Defining.Contains(statement.P) ? AxiomBox.TBox : AxiomBox.ABox,
        };
}
