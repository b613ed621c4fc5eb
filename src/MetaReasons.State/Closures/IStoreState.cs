using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>What closures need of an open store. They keep it, so it holds no statements.</summary>
internal interface IStoreServices
{
    IStoreBackend Backend { get; }

    DerivedCache Derived { get; }

    StoreLimits Limits { get; }

    /// <summary>
    /// The term table, with the committed terms among the first <paramref name="count"/> loaded. Any beyond those are
    /// in memory, or were rolled back.
    /// </summary>
    TermTable TermsUpTo(int count);
}

/// <summary>
/// What closures are made from: one state of a store. They do not keep it, or no state could ever be freed.
/// </summary>
internal interface IStoreState
{
    IStoreServices Services { get; }

    Catalog Catalog { get; }

    long Epoch { get; }

    int TermCount { get; }

    TermScope? Scratch { get; }

    Content ContentOf(DatasetEntry dataset);

    IReadOnlyList<DatasetEntry> SourcesOf(DatasetEntry dataset);
}
