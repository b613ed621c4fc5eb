using System.Globalization;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>Reads the class expressions, data ranges and properties of a tree.</summary>
internal static class OwlExpressions
{
    public static Concept Class(OwlNode node) =>
        (node.Name, node.Arguments) switch
        {
            ("" or "Class", _) => new Concept.Named(node.Iri),
            ("ObjectIntersectionOf", [_, ..]) => new Concept.And([.. node.Arguments.Select(Class)]),
            ("ObjectUnionOf", [_, ..]) => new Concept.Or([.. node.Arguments.Select(Class)]),
            ("ObjectComplementOf", [var operand]) => new Concept.Not(Class(operand)),
            ("ObjectOneOf", [_, ..]) => new Concept.OneOf([.. node.Arguments.Select(each => each.Individual)]),
            ("ObjectSomeValuesFrom", [var property, var filler]) => new Concept.Some(Property(property), Class(filler)),
            ("ObjectAllValuesFrom", [var property, var filler]) => new Concept.Only(Property(property), Class(filler)),
            ("ObjectHasValue", [var property, var value]) => new Concept.Value(Property(property), value.Individual),
            ("ObjectHasSelf", [var property]) => new Concept.Self(Property(property)),
            ("DataSomeValuesFrom", [var property, var range]) => new Concept.Some(new(property.Iri), Range(range)),
            ("DataAllValuesFrom", [var property, var range]) => new Concept.Only(new(property.Iri), Range(range)),
            ("DataHasValue", [var property, var value]) => new Concept.Value(new(property.Iri), value.Literal),
            ("ObjectMinCardinality", _) => Cardinality(node, Bound.Min, Class),
            ("ObjectMaxCardinality", _) => Cardinality(node, Bound.Max, Class),
            ("ObjectExactCardinality", _) => Cardinality(node, Bound.Exactly, Class),
            ("DataMinCardinality", _) => Cardinality(node, Bound.Min, Range),
            ("DataMaxCardinality", _) => Cardinality(node, Bound.Max, Range),
            ("DataExactCardinality", _) => Cardinality(node, Bound.Exactly, Range),
            _ => throw node.Malformed("class expression"),
        };

    public static Concept Range(OwlNode node) =>
        (node.Name, node.Arguments) switch
        {
            ("" or "Datatype", _) => OwlStatements.Datatype(node.Iri),
            ("DataIntersectionOf", [_, ..]) => new Concept.And([.. node.Arguments.Select(Range)]),
            ("DataUnionOf", [_, ..]) => new Concept.Or([.. node.Arguments.Select(Range)]),
            ("DataComplementOf", [var operand]) => new Concept.Not(Range(operand)),
            ("DataOneOf", [_, ..]) => new Concept.OneOf([.. node.Arguments.Select(each => each.Literal)]),
            ("DatatypeRestriction", [var datatype, _, _, ..]) when int.IsOddInteger(node.Arguments.Count) =>
                new Concept.Faceted(
                    datatype.Iri,
                    [.. node.Arguments.Skip(1).Chunk(2).Select(pair => FacetOf(pair[0], pair[1]))]
                ),
            _ => throw node.Malformed("data range"),
        };

    public static PropertyExpression Property(OwlNode node) =>
        node is { Name: "ObjectInverseOf", Arguments: [var inner] } ? Property(inner).Inverse() : new(node.Iri);

    private static Concept.Cardinality Cardinality(OwlNode node, Bound bound, Func<OwlNode, Concept> readFiller)
    {
        if (node.Arguments is not [var number, var property, .. { Count: <= 1 } rest])
            throw node.Malformed("class expression");
        if (!int.TryParse(number.Literal.Value, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
            throw number.Error($"'{number.Literal}' is no cardinality. Write a whole number.");
        return new(Property(property), bound, count, rest is [var filler] ? readFiller(filler) : null);
    }

    private static Facet FacetOf(OwlNode name, OwlNode limit) =>
        new(Facet.Iris.FirstOrDefault(facet => facet.Value == name.Iri).Key ?? name.Iri, limit.Literal);
}
