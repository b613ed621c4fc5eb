namespace MetaReasons.Engine.Datatypes;

/// <summary>The families of values. No value is in two of them.</summary>
internal enum ValueSpace
{
    /// <summary>The datatype is not supported, so nothing is known of the value.</summary>
    Unknown,
    IllTyped,
    Decimal,
    Double,
    Float,
    Boolean,
    String,
    TaggedString,
    HexBinary,
    Base64Binary,
    AnyUri,
    DateTime,
    Date,
    Xml,
}
