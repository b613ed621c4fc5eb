namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The sorts of value, in the order of ORDER BY.</summary>
internal enum ValueKind
{
    Blank,
    Iri,
    Number,
    Boolean,
    DateTime,
    Date,
    String,
    Tagged,
    Duration,
    Time,
    GYear,
    GYearMonth,
    GMonth,
    GMonthDay,
    GDay,

    /// <summary>A literal that is ill-typed, or of a datatype without operators.</summary>
    Other,
}
