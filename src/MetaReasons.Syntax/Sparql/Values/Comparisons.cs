namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The comparison operators, and the order of ORDER BY.</summary>
internal static class Comparisons
{
    public static bool? Equal(Value a, Value b)
    {
        if (a.Duration is { } first && b.Duration is { } second)
            return first == second;
        if (a.Kind == b.Kind && IsOrdered(a))
            return !a.Number.IsNaN && !b.Number.IsNaN && ByValue(a, b) == 0;
        if (a.Kind == ValueKind.Tagged && b.Kind == ValueKind.Tagged)
            return a.Text == b.Text && SameLanguage(a, b);
        if (a.Term.Equals(b.Term))
            return true;
        // Two literals whose values we cannot tell may be equal after all.
        var isEitherUnknown = a.Kind == ValueKind.Other || b.Kind == ValueKind.Other;
        return isEitherUnknown && MayHaveAnyValue(a) && MayHaveAnyValue(b) ? null : false;

        static bool MayHaveAnyValue(Value value) => value.IsLiteral && value.Kind != ValueKind.Tagged;
    }

    public static bool? Less(Value a, Value b, bool orEqual)
    {
        if (a.Kind != b.Kind || !IsOrdered(a))
            return null;
        if (a.Number.IsNaN || b.Number.IsNaN)
            return false;
        if (
            (a.Kind == ValueKind.Duration ? Duration.Compare(a.Duration!, b.Duration!) : ByValue(a, b)) is not { } order
        )
            return null;
        return orEqual ? order <= 0 : order < 0;
    }

    public static bool SameLanguage(Value a, Value b) =>
        string.Equals(a.Term.Language, b.Term.Language, StringComparison.OrdinalIgnoreCase);

    /// <summary>An order over all values that never looks at ids.</summary>
    public static int Order(Value? a, Value? b)
    {
        if (a is null || b is null)
            return (a is not null).CompareTo(b is not null);
        if (a.Kind != b.Kind)
            return (int)a.Kind - (int)b.Kind;
        // Promotion to float is not transitive, so mixed numbers sort as doubles.
        if (a.Kind == ValueKind.Number && !(a.Number.IsExact && b.Number.IsExact))
        {
            var sign = a.Number.To(NumberType.Double).CompareTo(b.Number.To(NumberType.Double));
            return sign != 0 ? sign : a.Number.IsExact.CompareTo(b.Number.IsExact);
        }
        var order = ByValue(a, b);
        return order != 0 || IsOrdered(a)
            ? order
            : string.CompareOrdinal(a.Term.Language ?? a.Term.Datatype, b.Term.Language ?? b.Term.Datatype);
    }

    private static bool IsOrdered(Value value) =>
        value.IsLiteral && value.Kind is not (ValueKind.Tagged or ValueKind.Other);

    private static int ByValue(Value a, Value b) =>
        a.Kind switch
        {
            ValueKind.Number => Number.Compare(a.Number, b.Number),
            ValueKind.Boolean => Nullable.Compare(a.Truth, b.Truth),
            ValueKind.Duration => Duration.Order(a.Duration!, b.Duration!),
            _ when a.Moment is { } moment => DateTimeValue.Compare(moment, b.Moment!),
            _ => ByCodePoint(a.Text, b.Text),
        };

    private static int ByCodePoint(string a, string b)
    {
        var at = a.AsSpan().CommonPrefixLength(b);
        return at == a.Length || at == b.Length ? a.Length - b.Length : Rank(a[at]) - Rank(b[at]);

        // Surrogates stand for code points above every other char.
        static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
    }
}
