using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Completion;

/// <summary>
/// The formulas of a node in the order in which they came, each with the choices that it rests on. Only the latest can
/// be taken away, which lets the index do without tombstones.
/// </summary>
internal sealed class Label
{
    private Formula[] formulas = new Formula[8];
    private Dependency?[] causes = new Dependency?[8];

    /// <summary>Open addressing by a formula's hash. A slot holds one more than the formula's place, or zero.</summary>
    private int[] slots = new int[16];

    public int Count { get; private set; }

    /// <summary>The hashes of the formulas combined, which stands for the label as a set.</summary>
    public UInt128 Hash { get; private set; }

    public IEnumerable<Formula> Formulas => formulas.Take(Count);

    public Formula this[int place] => formulas[place];

    public bool Has(Formula formula) => slots[SlotOf(formula)] != 0;

    public Dependency? CauseAt(int place) => causes[place];

    /// <summary>Null too for a formula that is absent.</summary>
    public Dependency? CauseOf(Formula formula)
    {
        var place = slots[SlotOf(formula)] - 1;
        return place < 0 ? null : causes[place];
    }

    public void Push(Formula formula, Dependency? cause)
    {
        if (Count == formulas.Length)
            Grow();
        formulas[Count] = formula;
        causes[Count] = cause;
        slots[SlotOf(formula)] = ++Count;
        Hash ^= formula.Hash;
    }

    public void Pop()
    {
        var formula = formulas[--Count];
        slots[SlotOf(formula)] = 0;
        Hash ^= formula.Hash;
    }

    /// <summary>The slot that holds the formula, or else the free one that would.</summary>
    private int SlotOf(Formula formula)
    {
        var mask = slots.Length - 1;
        var slot = (int)formula.Hash & mask;
        while (slots[slot] != 0 && formulas[slots[slot] - 1] != formula)
            slot = (slot + 1) & mask;
        return slot;
    }

    private void Grow()
    {
        Array.Resize(ref formulas, 2 * Count);
        Array.Resize(ref causes, 2 * Count);
        slots = new int[4 * Count];
        for (var place = 0; place < Count; place++)
            slots[SlotOf(formulas[place])] = place + 1;
    }
}
