namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>
/// The operands for which an ordinary query gets false, but a query that decides access gets a failure. Otherwise a
/// level that was loaded as the text "5" would be unequal to 5, and slip past a Deny.
/// </summary>
internal static class StrictValues
{
    public static bool Rejects(string function, Value[] operands) =>
        (function, operands) switch
        {
            ("=" or "!=" or "<" or "<=" or ">" or ">=", [var left, var right]) => AreIncomparable(left, right),
            ("SAMETERM", [{ IsLiteral: true } left, { IsLiteral: true } right]) => OnlyLookTheSame(left, right),
            ("!", [var operand]) => HasNoTruth(operand),
            _ => false,
        };

    /// <summary>True for all but Booleans and numbers. SPARQL takes the text "false" for true.</summary>
    public static bool HasNoTruth(Value value) =>
        value.Kind is not (ValueKind.Boolean or ValueKind.Number) || value.Number.IsNaN;

    public static bool AreIncomparable(Value left, Value right)
    {
        if (!left.IsLiteral || !right.IsLiteral)
            return false;
        if (left.IsText && right.IsText)
            return left.Kind != right.Kind && left.Text == right.Text;
        return left.Kind != right.Kind || left.Number.IsNaN || right.Number.IsNaN;
    }

    /// <summary>True if the order of the two, as MIN, MAX and ORDER BY take it, is only a convention.</summary>
    public static bool AreUnordered(Value left, Value right) =>
        (left.IsLiteral || right.IsLiteral)
        && (
            left.Kind != right.Kind
            || AreIncomparable(left, right)
            || (left.Kind == ValueKind.Duration && Duration.Compare(left.Duration!, right.Duration!) is null)
            || (left.Kind == ValueKind.Other && !left.Term.Equals(right.Term))
        );

    /// <summary>True for two terms with the same text, unless they are of one kind and differ in value.</summary>
    private static bool OnlyLookTheSame(Value left, Value right) =>
        left.Text == right.Text
        && !left.Term.Equals(right.Term)
        && (left.Kind != right.Kind || Comparisons.Equal(left, right) == true);
}
