namespace MetaReasons;

/// <summary>The part of an ontology that an axiom belongs to.</summary>
public enum AxiomBox
{
    TBox,
    RBox,
    ABox,
}
