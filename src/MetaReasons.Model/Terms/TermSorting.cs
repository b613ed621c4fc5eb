using System.Globalization;

namespace MetaReasons;

/// <summary>A total order of terms: numbers by value, then times by value, then the rest by their text.</summary>
internal static class TermSorting
{
    private const string Xsd = "http://www.w3.org/2001/XMLSchema#";

    private static readonly HashSet<string> Numeric =
    [
        .. (
            "decimal double float integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger "
            + "negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte"
        )
            .Split(' ')
            .Select(name => Xsd + name),
    ];

    public static int Compare(Term left, Term right)
    {
        var order = ValueOf(left).CompareTo(ValueOf(right));
        if (order == 0)
            order = StringComparer.InvariantCulture.Compare(left.Value, right.Value);
        return order != 0 ? order : string.CompareOrdinal(Identity(left), Identity(right));
    }

    private static string Identity(Term term) => $"{term.Value} {term.Datatype} {term.Language}";

    /// <summary>A double orders all numbers roughly, and a decimal then tells close ones apart.</summary>
    private static (int Group, double Rough, decimal Exact) ValueOf(Term term)
    {
        var culture = CultureInfo.InvariantCulture;
        if (
            term.Datatype is { } type
            && Numeric.Contains(type)
            && double.TryParse(term.Value.Replace("INF", "Infinity"), NumberStyles.Float, culture, out var rough)
        )
            return (0, rough, decimal.TryParse(term.Value, NumberStyles.Float, culture, out var exact) ? exact : 0);

        var isTime = term.Datatype is Xsd + "dateTime" or Xsd + "date" or Xsd + "dateTimeStamp";
        if (isTime && DateTimeOffset.TryParse(term.Value, culture, DateTimeStyles.AssumeUniversal, out var time))
            return (1, 0, time.UtcTicks);
        return (2, 0, 0);
    }
}
