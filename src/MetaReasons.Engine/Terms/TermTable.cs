using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine.Terms;

/// <summary>
/// Interns terms to dense ids, with no object for a term. One thread may add while others read the ids that
/// they knew before: arrays are replaced when they grow, and an entry is complete before its slot points to it.
/// </summary>
/// <remarks>
/// Interning is optimized at once: in a new process an import is over before tiered compilation gets to it.
/// </remarks>
internal sealed class TermTable : TermSource
{
    private const int LargestChunk = 1 << 20;

    /// <summary>An entry, its kind and its two slots.</summary>
    private const int BytesOfTerm = 25;

    /// <summary>A table with room for this many terms is too small to be worth shrinking.</summary>
    private const int SmallCapacity = 1 << 16;

    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();
    private static readonly byte[]?[] BuiltInKeys =
    [
        .. Vocabulary.Iris().Select(iri => iri is null ? null : TermKey.Encode(Term.Iri(iri))),
    ];

    private volatile Entry[] entries = new Entry[2 * Vocabulary.FirstFree];
    private volatile byte[] kinds = new byte[2 * Vocabulary.FirstFree];
    private volatile int[] slots = new int[4 * Vocabulary.FirstFree];
    private volatile byte[][] chunks = [new byte[1 << 13]];
    private volatile LanguageTags? tags;
    private volatile bool hasRespellings;
    private int chunkUsed;
    private int count;

    public TermTable()
    {
        foreach (var key in BuiltInKeys)
        {
            if (key is null)
                count++;
            else
                Intern(key);
        }
    }

    /// <summary>
    /// True if new terms must keep to the <see cref="TermLimit"/>. A store's own table takes all that its file holds.
    /// </summary>
    public bool IsLimited { get; init; }

    public override int Count => Volatile.Read(ref count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override ReadOnlySpan<byte> Key(int id)
    {
        ref readonly var entry = ref entries[id];
        return new ReadOnlySpan<byte>(chunks[entry.Chunk], entry.Offset, entry.Length);
    }

    public override TermKind Kind(int id) => (TermKind)kinds[id];

    public override bool HasRespellings => hasRespellings;

    public override IEnumerable<string> SpellingsOfTag(string tag) => tags?.SpellingsOf(tag) ?? [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasKey(int id, ReadOnlySpan<byte> key) => AreSame(Key(id), key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSame(ReadOnlySpan<byte> own, ReadOnlySpan<byte> key)
    {
        if (own.Length != key.Length || key.Length < 8)
            return own.SequenceEqual(key);
        // Compare from the end, since IRIs mostly share their start.
        for (var at = key.Length - 8; at > 0; at -= 8)
        {
            if (MemoryMarshal.Read<ulong>(own[at..]) != MemoryMarshal.Read<ulong>(key[at..]))
                return false;
        }
        return MemoryMarshal.Read<ulong>(own) == MemoryMarshal.Read<ulong>(key);
    }

    public override int Find(ReadOnlySpan<byte> key) => Probe(key, Hash(key), out _);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Intern(ReadOnlySpan<byte> key) => Intern(key, Hash(key));

    /// <summary>Interns the terms of another table in their order, and returns the id here for each id there.</summary>
    public int[] InternAll(TermTable other)
    {
        Reserve(count + other.Count);
        var ids = new int[other.Count];
        for (var id = 0; id < ids.Length; id++)
            ids[id] = id < Vocabulary.FirstFree ? id : Intern(other, id);
        return ids;
    }

    // All tables of a process share one seed, so the other table's hash is valid here.
    public override int Intern(TermTable other, int id) => Intern(other.Key(id), other.entries[id].Hash);

    /// <summary>Makes room for that many terms in one step.</summary>
    public void Reserve(int capacity)
    {
        if (capacity >= entries.Length)
            Resize((int)BitOperations.RoundUpToPowerOf2((uint)capacity + 1));
    }

    /// <summary>
    /// Forgets the ids from <paramref name="newCount"/> on, such as those of an update that was rolled back.
    /// </summary>
    public void Truncate(int newCount)
    {
        if (count <= newCount)
            return;
        var firstForgotten = entries[newCount];

        // Newest first: no older entry probed past a newer one, so emptying its slot breaks no chain.
        while (count > newCount)
        {
            var id = count - 1;
            Probe(Key(id), entries[id].Hash, out var slot);
            slots[slot] = Vocabulary.None;
            Volatile.Write(ref count, id);
        }
        GiveBack(firstForgotten.Chunk);
    }

    /// <summary>Frees what forgotten terms took, which after a refused import may be most of the memory.</summary>
    /// <param name="firstChunk">The chunk in which their keys begin.</param>
    private void GiveBack(int firstChunk)
    {
        try
        {
            var kept = entries[count - 1].Chunk == firstChunk ? firstChunk + 1 : Math.Max(1, firstChunk);
            if (chunks.Skip(kept).Sum(chunk => (long)chunk.Length) > LargestChunk)
            {
                chunks = chunks[..kept];
                chunkUsed = chunks[^1].Length;
            }
            var capacity = Math.Max(SmallCapacity, (int)BitOperations.RoundUpToPowerOf2((uint)count + 1));

            // One doubling stays, or a table that is nearly full would grow and shrink with every trial write.
            if (2 * capacity < entries.Length)
                Resize(capacity);
        }
        catch (OutOfMemoryException)
        {
            // A rollback must not fail, and the table is right at its present size too.
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Intern(ReadOnlySpan<byte> key, int hash)
    {
        var id = Probe(key, hash, out var slot);
        return id != Vocabulary.None ? id : Append(key, hash, slot);
    }

    /// <summary>
    /// Returns the key's id and its slot, or <see cref="Vocabulary.None"/> and the empty slot where it belongs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Probe(ReadOnlySpan<byte> key, int hash, out int slot)
    {
        var table = slots;
        var mask = table.Length - 1;
        for (slot = hash & mask; ; slot = (slot + 1) & mask)
        {
            var id = Volatile.Read(ref table[slot]);
            if (id == Vocabulary.None || Matches(id, key, hash))
                return id;
        }
    }

    /// <summary>A reader may find an id in a slot just before its entry and key are freed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(int id, ReadOnlySpan<byte> key, int hash)
    {
        var known = entries;
        if ((uint)id >= (uint)known.Length || known[id].Hash != hash)
            return false;
        var (chunk, offset, length, _) = known[id];
        var stored = chunks;
        return (uint)chunk < (uint)stored.Length
            && length <= stored[chunk].Length - offset
            && AreSame(new ReadOnlySpan<byte>(stored[chunk], offset, length), key);
    }

    private int Append(ReadOnlySpan<byte> key, int hash, int slot)
    {
        if (IsLimited)
            TermLimit.Check(key.Length);

        // Room is made first, so that a lack of memory leaves the table as it was.
        if (count + 1 == entries.Length)
        {
            Resize(2 * entries.Length);
            Probe(key, hash, out slot);
        }
        if (key.Length > chunks[^1].Length - chunkUsed)
        {
            var size = Math.Max(key.Length, (int)Math.Min(LargestChunk, 2L * chunks[^1].Length));
            ProcessMemory.Require(size);
            chunks = [.. chunks, GC.AllocateUninitializedArray<byte>(size)];
            chunkUsed = 0;
        }
        key.CopyTo(chunks[^1].AsSpan(chunkUsed));
        var id = count;
        entries[id] = new Entry(chunks.Length - 1, chunkUsed, key.Length, hash);
        kinds[id] = (byte)TermKey.KindOf(key[0]);
        chunkUsed += key.Length;
        Volatile.Write(ref slots[slot], id);
        Volatile.Write(ref count, id + 1);
        if (key[0] == TermKey.Tagged)
            NoteTag(id);
        return id;
    }

    private void NoteTag(int id)
    {
        tags ??= new LanguageTags();
        var key = Key(id);
        if (!key.Contains((byte)0))
            return;
        var tagHasOtherSpellings = tags.Add(LanguageTags.TagOf(key));
        if (tagHasOtherSpellings && !hasRespellings)
            hasRespellings = Spellings(id).Length > 1;
    }

    private void Resize(int capacity)
    {
        ProcessMemory.Require((long)capacity * BytesOfTerm);
        var moreEntries = entries;
        var moreKinds = kinds;
        Array.Resize(ref moreEntries, capacity);
        Array.Resize(ref moreKinds, capacity);
        var moreSlots = new int[2 * capacity];
        var mask = moreSlots.Length - 1;
        for (var id = 1; id < count; id++)
        {
            if (moreEntries[id].Length == 0)
                continue;
            var slot = moreEntries[id].Hash & mask;
            while (moreSlots[slot] != Vocabulary.None)
                slot = (slot + 1) & mask;
            moreSlots[slot] = id;
        }
        entries = moreEntries;
        kinds = moreKinds;
        slots = moreSlots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<byte> key)
    {
        const ulong Multiplier = 0x9E3779B97F4A7C15;
        var hash = Seed + (ulong)key.Length;
        var rest = key;
        for (; rest.Length > 8; rest = rest[8..])
            hash = Mix(hash ^ MemoryMarshal.Read<ulong>(rest));
        if (key.Length >= 8)
            return (int)Mix(hash ^ MemoryMarshal.Read<ulong>(key[^8..]));
        foreach (var b in rest)
            hash = BitOperations.RotateLeft(hash, 8) ^ b;
        return (int)Mix(hash);

        static ulong Mix(ulong value) => Math.BigMul(value, Multiplier, out var low) ^ low;
    }

    private readonly record struct Entry(int Chunk, int Offset, int Length, int Hash);
}
