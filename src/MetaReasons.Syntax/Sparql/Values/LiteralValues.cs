using System.Globalization;
using System.Numerics;
using System.Xml;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>Maps literals to the .NET values that a script expects, and back.</summary>
internal static class LiteralValues
{
    /// <summary>
    /// The .NET value of a term. It is the term's text if that is ill-typed, or if no .NET type holds the value
    /// exactly.
    /// </summary>
    public static object ToClr(Term term)
    {
        var value = new Value(term);
        var converted = value.Kind switch
        {
            ValueKind.Boolean => value.Truth,
            ValueKind.Number => value.Number.ToClr(),
            ValueKind.DateTime or ValueKind.Date => value.Moment!.ToClr(),
            _ => null,
        };
        return converted ?? term.Value;
    }

    public static Term FromClr(object value) =>
        value switch
        {
            Term term => term,
            string or char or Guid or Enum => Term.Literal(value.ToString()!),
            Uri uri => IriTerm(uri.OriginalString),
            bool truth => Value.Of(truth).Term,
            sbyte or byte or short or ushort or int or uint or long or ulong or BigInteger or Int128 or UInt128 =>
                Typed("integer", value),
            decimal => Typed("decimal", value),
            double real => Number.Real(NumberType.Double, real).ToTerm(),
            float real => Number.Real(NumberType.Float, real).ToTerm(),
            DateTime or DateTimeOffset => Typed("dateTime", value, "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"),
            DateOnly => Typed("date", value, "yyyy-MM-dd"),
            TimeOnly => Typed("time", value, "HH:mm:ss.FFFFFFF"),
            TimeSpan span => Term.Literal(XmlConvert.ToString(span), Xsd.Namespace + "dayTimeDuration"),
            byte[] bytes => Term.Literal(Convert.ToBase64String(bytes), Xsd.Namespace + "base64Binary"),
            _ => throw new MrException(
                ErrorId.MrInvalidArgument,
                $"A {value.GetType().Name} has no RDF form. Give a string, number, Boolean, date or URI."
            ),
        };

    private static Term IriTerm(string iri)
    {
        if (!Iris.IsValid(iri))
            throw new MrException(
                ErrorId.MrInvalidArgument,
                $"'{iri}' is not a valid absolute IRI. Write it in full, and percent-encode any spaces."
            );
        return Term.Iri(iri);
    }

    private static Term Typed(string datatype, object value, string? format = null) =>
        Term.Literal(((IFormattable)value).ToString(format, CultureInfo.InvariantCulture), Xsd.Namespace + datatype);
}
