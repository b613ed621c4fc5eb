using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Backend;

/// <summary>
/// Merges, clears and erases history. Each rewrite starts a new epoch.
/// </summary>
internal interface IHistoryRewriter
{
    /// <summary>
    /// Makes the updates from <paramref name="from"/> to <paramref name="to"/> one, with the number and time of the
    /// last.
    /// </summary>
    void Merge(long from, long to, string author, string? comment);

    /// <summary>Forgets every state before <paramref name="first"/>.</summary>
    /// <param name="renumber">
    /// Makes that state update 0, in which all that it holds was born. Otherwise numbers and births stay.
    /// </param>
    void Clear(long first, bool renumber);

    bool HasEntry(int id);

    /// <summary>
    /// Makes sure that a removed user or dataset is last known by this name, without putting it in any state.
    /// </summary>
    void KeepLastName(Entry entry, long update);

    /// <summary>Takes a version or a citation out of every state.</summary>
    void Erase(int entry);

    /// <summary>Takes statements out of every state of a dataset or a citation.</summary>
    void EraseStatements(int dataset, Graph statements);

    /// <summary>Replaces each stored version of the entries of a type.</summary>
    /// <param name="revise">Gives its argument to keep a version, and null to drop it.</param>
    void ReviseEntries<T>(Func<T, T?> revise)
        where T : Entry;

    void ReviseAudit(Func<AuditEvent, AuditEvent> revise);

    /// <summary>
    /// Forgets the text of terms that nothing uses any more, and every saved closure. The store then needs
    /// <see cref="IStoreBackend.Scrub"/>.
    /// </summary>
    void EraseTerms(IReadOnlySet<int> terms);
}
