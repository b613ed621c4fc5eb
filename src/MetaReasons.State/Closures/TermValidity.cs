using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;

namespace MetaReasons.State.Closures;

/// <summary>
/// Tells whether the term ids in a closure still mean the same terms. The ids of an uncommitted state's new terms are
/// given out again if it is rolled back, and a trial has ids of its own.
/// </summary>
/// <param name="termCount">How many terms the closure's state has.</param>
/// <param name="scratch">The trial's own terms, if the closure may hold any.</param>
internal sealed class TermValidity(ITermStore terms, int termCount, TermSource? scratch)
{
    private readonly int truncations = terms.Truncations;

    /// <summary>True if the closure can be continued in a state with these terms.</summary>
    /// <param name="isCommitted">True if all that the closure was made from has been committed.</param>
    public bool HoldsIn(int laterTermCount, TermSource? laterScratch, bool isCommitted) =>
        termCount <= laterTermCount
        && (scratch is null || scratch == laterScratch)
        && (isCommitted || terms.Truncations == truncations);
}
