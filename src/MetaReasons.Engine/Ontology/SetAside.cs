namespace MetaReasons.Engine.Ontology;

/// <summary>Something that an ontology says and the tableau cannot use, or cannot use in full.</summary>
/// <param name="Description">A noun phrase that names it.</param>
/// <param name="StandIn">
/// An axiom that says nothing of empty classes and properties only if this says nothing of them. Null if there is none,
/// so that it may affect any question.
/// </param>
internal sealed record SetAside(string Description, OwlAxiom? StandIn = null)
{
    /// <summary>True if all that it could add is facts about named things.</summary>
    public bool AddsOnlyFacts { get; init; }

    /// <summary>True for a SWRL rule.</summary>
    public bool IsRule { get; init; }

    /// <summary>The names in it that have members or values without any axiom saying so, such as rdf:type.</summary>
    public Items<string> Reserved { get; init; } = [];

    public override string ToString() => Description;
}
