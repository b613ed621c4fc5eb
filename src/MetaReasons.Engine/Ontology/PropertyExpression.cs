using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>A property, or its inverse.</summary>
internal readonly record struct PropertyExpression(string Iri, bool IsInverse = false)
{
    /// <summary>True if it is a top property, which holds between any two things.</summary>
    public bool IsUniversal => Iri is Owl.Namespace + "topObjectProperty" or Owl.Namespace + "topDataProperty";

    /// <summary>True for a bottom property, which holds between no two things.</summary>
    public bool IsEmpty => Iri is Owl.Namespace + "bottomObjectProperty" or Owl.Namespace + "bottomDataProperty";

    public PropertyExpression Inverse() => this with { IsInverse = !IsInverse };
}
