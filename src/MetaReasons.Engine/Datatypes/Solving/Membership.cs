using System.Globalization;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes.Solving;

/// <summary>Whether a value lies in a data range; null where an unknown datatype or facet leaves that open.</summary>
internal static class Membership
{
    /// <summary>
    /// In seconds. A time without a zone is ordered against one with a zone only when they are further apart.
    /// </summary>
    public const int WidestOffset = 14 * 3600;

    private static readonly Dictionary<string, int> Known = Vocabulary
        .Iris()
        .Index()
        .Where(each =>
            Datatype.IsSupported(each.Index)
            || each.Index is Owl.Real or Owl.Rational or Rdf.LangString or Owl.Thing or Owl.Nothing
        )
        .ToDictionary(each => each.Item!, each => each.Index);

    public static bool IsKnown(string datatype) => Known.ContainsKey(datatype);

    public static bool? InAll(DataValue value, IReadOnlyList<Concept> ranges)
    {
        bool? all = true;
        for (var i = 0; i < ranges.Count && all != false; i++)
            all &= In(value, ranges[i]);
        return all;
    }

    private static bool? In(DataValue value, Concept range) =>
        range switch
        {
            Concept.Named(var datatype) => InDatatype(value, datatype),
            Concept.OneOf(var members) => members.Aggregate((bool?)false, (any, member) =>
                any | Same(value, DataValue.Of(member))
            ),
            Concept.Faceted(var datatype, var facets) => facets.Aggregate(InDatatype(value, datatype), (all, facet) =>
                all & Meets(value, facet)
            ),
            Concept.Not(var operand) => !In(value, operand),
            Concept.And(var parts) => InAll(value, parts),
            Concept.Or(var parts) => parts.Aggregate((bool?)false, (any, part) => any | In(value, part)),
            _ => null,
        };

    /// <summary>True for a value of a datatype that is not known.</summary>
    private static bool IsOpaque(DataValue value) => value is { Space: ValueSpace.Unknown, Text.Length: > 0 };

    private static bool? Same(DataValue value, DataValue member)
    {
        if (value == member)
            return true;
        if (member.Space == ValueSpace.IllTyped)
            return false;
        var mayBeSame = IsOpaque(member) ? value is not { Space: ValueSpace.Unknown, Text: "" } : IsOpaque(value);
        return mayBeSame ? null : false;
    }

    private static bool? InDatatype(DataValue value, string datatype)
    {
        var id = Known.GetValueOrDefault(datatype);
        return (id, value.Space) switch
        {
            (Rdfs.Literal or Owl.Thing, _) => true,
            (Owl.Nothing, _) => false,
            (_, ValueSpace.Unknown) when !IsOpaque(value) => false,
            (_, ValueSpace.Unknown) => value.Text.StartsWith(datatype + " ", StringComparison.Ordinal) ? true : null,
            (Vocabulary.None, _) => null,
            (Owl.Real, ValueSpace.Decimal) or (Rdf.LangString, ValueSpace.TaggedString) => true,
            (Owl.Rational, ValueSpace.Decimal) => value.Text != DataValue.Irrational,
            (_, ValueSpace.Decimal) when value.Text != DataValue.Whole => id == Xsd.Decimal
                && value.Text == DataValue.Decimal,
            (_, ValueSpace.Decimal) => Datatype.Contains(
                id,
                new(value.Space, value.Measure!.Value.Numerator.ToString(CultureInfo.InvariantCulture))
            ),
            (Xsd.DateTimeStamp, ValueSpace.DateTime) => value.Text.Length > 0,
            _ => Datatype.Contains(id, new(value.Space, value.Text)),
        };
    }

    private static bool? Meets(DataValue value, Facet facet)
    {
        var limit = DataValue.Of(facet.Limit);
        if (!Applies(facet, limit, value))
            return null;
        if (value.Measure is not { } measure || limit.Measure is not { } bound)
            return false;
        if (value.Space == ValueSpace.DateTime && (value.Text.Length == 0) != (limit.Text.Length == 0))
            return facet.Symbol[0] == '<'
                ? measure.CompareTo(bound.Plus(-WidestOffset)) < 0
                : measure.CompareTo(bound.Plus(WidestOffset)) > 0;
        var order = measure.CompareTo(bound);
        return facet.Symbol switch
        {
            "<" => order < 0,
            ">" => order > 0,
            "<=" or "maxLength" => order <= 0,
            ">=" or "minLength" => order >= 0,
            _ => order == 0,
        };
    }

    /// <summary>True if the facet is one that is understood, and its limit suits the kind of value.</summary>
    private static bool Applies(Facet facet, DataValue limit, DataValue value)
    {
        if (facet.Symbol is "length" or "minLength" or "maxLength")
        {
            var hasLength = value.Space is >= ValueSpace.String and <= ValueSpace.AnyUri;
            return hasLength && limit is { Space: ValueSpace.Decimal, Text: DataValue.Whole };
        }
        var isOrdered =
            value.Space is ValueSpace.Decimal or ValueSpace.Double or ValueSpace.Float or ValueSpace.DateTime;
        return isOrdered && facet.Symbol[0] is '<' or '>' && limit.Space == value.Space;
    }
}
