using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Backend;

/// <summary>One user's assertion of a statement, from the update that made it to the one that removed it.</summary>
internal sealed record AssertionLife(Triple Statement, int Owner, long Born, long? Died);

/// <summary>The past of a store, with nobody's rights applied.</summary>
internal interface IHistoryStore
{
    /// <summary>The earliest update whose state can still be read.</summary>
    long First { get; }

    /// <summary>True if the state after the update can still be read.</summary>
    bool Has(long update);

    /// <summary>The latest readable update that was not after the time; null if there is none.</summary>
    long? UpdateAt(DateTimeOffset time, long latest);

    /// <summary>The updates from one to another, both included.</summary>
    List<UpdateInfo> Updates(long from, long to);

    /// <summary>By update, the ids of the datasets and citations whose statements it changed.</summary>
    ILookup<long, int> Changed(long from, long to);

    DateTimeOffset TimeOf(long update);

    /// <summary>
    /// The lives of a dataset's statements that match a pattern, as they were known after update
    /// <paramref name="latest"/>.
    /// </summary>
    List<AssertionLife> Lives(int dataset, Triple pattern, long latest);

    /// <summary>
    /// A dataset as update <paramref name="to"/> left it, given how update <paramref name="from"/> did. Null if there
    /// is no quick way there.
    /// </summary>
    Assertions? Replay(int dataset, Assertions known, long from, long to);

    /// <summary>The last version of an entry, alive or not.</summary>
    Entry? LastEntry(int id);

    /// <summary>The last version of each entry of a kind, alive or not.</summary>
    IEnumerable<T> LastEntries<T>()
        where T : Entry;

    /// <summary>Every stored version of the entries of a type, oldest first.</summary>
    IEnumerable<T> AllVersions<T>()
        where T : Entry;

    /// <summary>The ids of the datasets and citations that have statements in any state.</summary>
    List<int> StatementHolders();

    /// <summary>Every assertion that is in any state of a dataset or a citation.</summary>
    Assertions EverAsserted(int dataset, ProgressMonitor monitor);

    /// <summary>The update that made an entry, or else the first state that has it. Null if there is none.</summary>
    long? BirthOf(int entry);
}
