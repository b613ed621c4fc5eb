namespace MetaReasons.Engine.Rules.Tables;

/// <summary>A set of the ids below 128, among which is every predicate that a rule names.</summary>
internal readonly record struct TermMask(UInt128 Bits)
{
    public static TermMask Of(params ReadOnlySpan<int> terms)
    {
        TermMask mask = default;
        foreach (var term in terms)
            mask = mask.With(term);
        return mask;
    }

    public TermMask With(int term) => (uint)term < 128 ? new(Bits | (UInt128.One << term)) : this;

    public bool Overlaps(TermMask other) => (Bits & other.Bits) != 0;
}
