using MetaReasons.State.Entries;

namespace MetaReasons.State.Backend;

/// <summary>
/// Merges and clears history. No state that survives is changed, and each merge or clearing starts a new epoch.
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
}
