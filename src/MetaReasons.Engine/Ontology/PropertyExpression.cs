using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

internal readonly record struct PropertyExpression(string Iri, bool IsInverse = false)
{
    /// <summary>Whether it is a top property, which holds between any two things.</summary>
    public bool IsUniversal => Iri is Owl.Namespace + "topObjectProperty" or Owl.Namespace + "topDataProperty";

    public PropertyExpression Inverse() => this with { IsInverse = !IsInverse };
}
