using System.Globalization;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes;

/// <summary>The supported datatypes, which are those of OWL 2 RL and xsd:date, and their value spaces.</summary>
internal static class Datatype
{
    public static readonly int[] Supported = [.. Enumerable.Range(0, Vocabulary.FirstFree).Where(IsSupported)];

    private static readonly Dictionary<string, int> XsdByName = Supported
        .Where(id => id >= Xsd.String)
        .ToDictionary(id => Xsd.LocalNames[id - Xsd.String]);

    public static bool IsSupported(int id) =>
        id is Rdf.PlainLiteral or Rdf.XMLLiteral or Rdfs.Literal or (>= Xsd.String and <= Xsd.Date);

    /// <summary>The supported datatype with this xsd: local name or IRI, if it has lexical forms.</summary>
    public static int Find(bool isXsd, string name) =>
        name switch
        {
            _ when isXsd => XsdByName.GetValueOrDefault(name),
            Rdf.Namespace + "PlainLiteral" => Rdf.PlainLiteral,
            Rdf.Namespace + "XMLLiteral" => Rdf.XMLLiteral,
            _ => Vocabulary.None,
        };

    /// <summary>True if the value lies in the value space of a supported datatype.</summary>
    public static bool Contains(int datatype, LiteralValue value) =>
        datatype == Rdfs.Literal
        || value.Space switch
        {
            ValueSpace.Decimal => datatype == Xsd.Decimal
                || (!value.Canonical.Contains('.') && ContainsInteger(datatype, value.Canonical)),
            ValueSpace.Double => datatype == Xsd.Double,
            ValueSpace.Float => datatype == Xsd.Float,
            ValueSpace.Boolean => datatype == Xsd.Boolean,
            ValueSpace.String => ContainsString(datatype, value.Canonical.AsSpan(1)),
            ValueSpace.TaggedString => datatype == Rdf.PlainLiteral,
            ValueSpace.HexBinary => datatype == Xsd.HexBinary,
            ValueSpace.Base64Binary => datatype == Xsd.Base64Binary,
            ValueSpace.AnyUri => datatype == Xsd.AnyURI,
            ValueSpace.DateTime => datatype == Xsd.DateTime
                || (datatype == Xsd.DateTimeStamp && TimeForms.HasZone(value.Canonical)),
            ValueSpace.Date => datatype == Xsd.Date,
            ValueSpace.Xml => datatype == Rdf.XMLLiteral,
            _ => false,
        };

    private static bool ContainsInteger(int datatype, string digits)
    {
        // No bound is near the ends of Int128, so those ends can stand for anything beyond.
        if (!Int128.TryParse(digits, CultureInfo.InvariantCulture, out var n))
            n = digits[0] == '-' ? Int128.MinValue : Int128.MaxValue;
        return datatype switch
        {
            Xsd.Integer => true,
            Xsd.NonNegativeInteger => n >= 0,
            Xsd.NonPositiveInteger => n <= 0,
            Xsd.PositiveInteger => n > 0,
            Xsd.NegativeInteger => n < 0,
            Xsd.Long => n >= long.MinValue && n <= long.MaxValue,
            Xsd.Int => n >= int.MinValue && n <= int.MaxValue,
            Xsd.Short => n >= short.MinValue && n <= short.MaxValue,
            Xsd.Byte => n >= sbyte.MinValue && n <= sbyte.MaxValue,
            Xsd.UnsignedLong => n >= 0 && n <= ulong.MaxValue,
            Xsd.UnsignedInt => n >= 0 && n <= uint.MaxValue,
            Xsd.UnsignedShort => n >= 0 && n <= ushort.MaxValue,
            Xsd.UnsignedByte => n >= 0 && n <= byte.MaxValue,
            _ => false,
        };
    }

    private static bool ContainsString(int datatype, ReadOnlySpan<char> text) =>
        datatype switch
        {
            Xsd.String or Rdf.PlainLiteral => true,
            Xsd.NormalizedString => !text.ContainsAny('\t', '\n', '\r'),
            Xsd.Token => !text.ContainsAny('\t', '\n', '\r')
                && text.Trim(' ').Length == text.Length
                && !text.Contains("  ", StringComparison.Ordinal),
            Xsd.Language => TextForms.IsLanguage(text),
            Xsd.NMTOKEN => TextForms.IsNameToken(text),
            Xsd.Name => TextForms.IsName(text),
            Xsd.NCName => TextForms.IsName(text) && !text.Contains(':'),
            _ => false,
        };
}
