using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// An immutable set of statements that answers patterns, in which <see cref="Vocabulary.None"/> matches any term.
/// </summary>
internal abstract class StatementSet
{
    /// <summary>The exact size. A set that is computed on demand may have to list itself to tell.</summary>
    public virtual long Count => All().LongCount();

    public abstract bool Contains(Triple triple);

    /// <summary>Each matching statement, once.</summary>
    public abstract IEnumerable<Triple> Match(int s, int p, int o);

    /// <summary>
    /// A cheap guess at the number of matches, for ordering joins. Zero promises that there are none.
    /// </summary>
    public abstract long Estimate(int s, int p, int o);

    public IEnumerable<Triple> All() => Match(Vocabulary.None, Vocabulary.None, Vocabulary.None);

    /// <summary>The statements that have the term in any place; one with it in two places comes twice.</summary>
    public IEnumerable<Triple> Mentions(int term) =>
        Match(term, Vocabulary.None, Vocabulary.None)
            .Concat(Match(Vocabulary.None, term, Vocabulary.None))
            .Concat(Match(Vocabulary.None, Vocabulary.None, term));

    /// <summary>
    /// The statements for which <paramref name="keep"/> holds; it must always give the same answer, from any thread.
    /// </summary>
    public virtual StatementSet Where(Func<Triple, bool> keep) => new FilteredSet(this, keep);
}
