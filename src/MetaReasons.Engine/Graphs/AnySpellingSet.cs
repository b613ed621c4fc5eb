using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// A view of a set in which a pattern's language tag matches in upper or lower case. Matches are returned as they are
/// stored.
/// </summary>
internal sealed class AnySpellingSet(StatementSet source, TermSource terms) : StatementSet
{
    /// <summary>The statement in each spelling of its object that the terms know.</summary>
    public static IEnumerable<Triple> Spellings(Triple triple, TermSource terms) =>
        terms.Spellings(triple.O).Select(spelling => triple with { O = spelling });

    /// <summary>
    /// The statement as the set spells it. It is returned unchanged if the set has it in that spelling, or not at all.
    /// </summary>
    public static Triple AsSpelledIn(StatementSet statements, Triple triple, TermSource terms) =>
        Spellings(triple, terms).FirstOrDefault(statements.Contains, triple);

    public override bool Contains(Triple triple) => Spellings(triple, terms).Any(source.Contains);

    public override IEnumerable<Triple> Match(int s, int p, int o) =>
        terms.Spellings(o).SelectMany(spelling => source.Match(s, p, spelling));

    public override long Estimate(int s, int p, int o) =>
        terms.Spellings(o).Sum(spelling => source.Estimate(s, p, spelling));
}
