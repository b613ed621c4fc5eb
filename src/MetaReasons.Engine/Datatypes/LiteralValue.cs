using System.Text;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Datatypes;

/// <summary>What a literal denotes. Two known values are the same exactly when they are equal as records.</summary>
/// <param name="Space">The value's family.</param>
/// <param name="Canonical">
/// One text for each value of the space. For strings it is the <see cref="TermKey"/> of the usual form.
/// </param>
internal readonly record struct LiteralValue(ValueSpace Space, string Canonical)
{
    public bool IsKnown => Space > ValueSpace.IllTyped;

    public static LiteralValue Of(TermSource terms, int literal) => Of(terms.Key(literal));

    public static LiteralValue Of(ReadOnlySpan<byte> key)
    {
        if (key[0] == TermKey.PlainString)
            return new(ValueSpace.String, Encoding.UTF8.GetString(key));
        var (head, lexical) = TermKey.Split(key);
        if (key[0] == TermKey.Tagged)
            return Tagged(lexical, head);
        var datatype = Datatype.Find(key[0] == TermKey.XsdTyped, head);
        if (datatype == Vocabulary.None)
            return new(ValueSpace.Unknown, "");
        return Parse(lexical, datatype) is { Canonical: not null } value && Datatype.Contains(datatype, value)
            ? value
            : new(ValueSpace.IllTyped, "");
    }

    public bool Differs(LiteralValue other) => IsKnown && other.IsKnown && this != other;

    /// <summary>
    /// Reads a lexical form. Where it is wrong the result is the default, whose canonical text is null.
    /// </summary>
    private static LiteralValue Parse(string lexical, int datatype) =>
        datatype switch
        {
            Xsd.Decimal => In(ValueSpace.Decimal, NumberForms.Decimal(lexical)),
            Xsd.Integer or (>= Xsd.NonNegativeInteger and <= Xsd.UnsignedByte) => Integer(lexical),
            Xsd.Double => In(ValueSpace.Double, NumberForms.Floating<double>(lexical)),
            Xsd.Float => In(ValueSpace.Float, NumberForms.Floating<float>(lexical)),
            Xsd.Boolean => Boolean(lexical),
            Xsd.HexBinary => In(ValueSpace.HexBinary, TextForms.Hex(lexical)),
            Xsd.Base64Binary => In(ValueSpace.Base64Binary, TextForms.Base64(lexical)),
            Xsd.AnyURI => In(ValueSpace.AnyUri, TextForms.IsUri(lexical) ? lexical : null),
            Xsd.DateTime or Xsd.DateTimeStamp => In(ValueSpace.DateTime, TimeForms.Canonical(lexical, withTime: true)),
            Xsd.Date => In(ValueSpace.Date, TimeForms.Canonical(lexical, withTime: false)),
            Rdf.XMLLiteral => In(ValueSpace.Xml, TextForms.Xml(lexical)),
            Rdf.PlainLiteral => Plain(lexical),
            _ => Untagged(lexical),
        };

    private static LiteralValue In(ValueSpace space, string? canonical) =>
        canonical is null ? default : new(space, canonical);

    private static LiteralValue Integer(string lexical) =>
        In(ValueSpace.Decimal, lexical.Contains('.') ? null : NumberForms.Decimal(lexical));

    private static LiteralValue Boolean(string lexical) =>
        lexical switch
        {
            "true" or "1" => new(ValueSpace.Boolean, "true"),
            "false" or "0" => new(ValueSpace.Boolean, "false"),
            _ => default,
        };

    private static LiteralValue Untagged(string text) => new(ValueSpace.String, (char)TermKey.PlainString + text);

    private static LiteralValue Tagged(string text, string tag) =>
        new(ValueSpace.TaggedString, $"{(char)TermKey.Tagged}{tag.ToLowerInvariant()}\0{text}");

    private static LiteralValue Plain(string lexical)
    {
        var at = lexical.LastIndexOf('@');
        if (at < 0)
            return default;
        var text = lexical[..at];
        var tag = lexical[(at + 1)..];
        if (tag.Length == 0)
            return Untagged(text);
        return TextForms.IsLanguage(tag) ? Tagged(text, tag) : default;
    }
}
