namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>The constructors of formulas. The order matters: each kind is followed by its negation.</summary>
internal enum FormulaKind
{
    Top,
    Bottom,
    Atom,
    NotAtom,
    Nominal,
    NotNominal,
    Data,
    NotData,
    Self,
    NotSelf,
    And,
    Or,
    All,
    Some,
    AtMost,
    AtLeast,
}
