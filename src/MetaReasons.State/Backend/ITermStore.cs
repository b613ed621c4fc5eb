using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Backend;

/// <summary>The terms of a store. Their ids are given out in order, and are the same in every state.</summary>
internal interface ITermStore
{
    /// <summary>How often ids have been taken back by a rollback.</summary>
    int Truncations { get; }

    /// <summary>The table that all states share, with at least <paramref name="count"/> terms loaded.</summary>
    TermTable UpTo(int count);

    /// <summary>Forgets the uncommitted terms beyond the first <paramref name="count"/>.</summary>
    void Truncate(int count);

    /// <summary>A blank node whose label is a hash of the bytes under a key that only the store holds.</summary>
    Term HashedBlankNode(ReadOnlySpan<byte> blankKey);
}
