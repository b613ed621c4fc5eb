using MetaReasons.Engine.Memory;

namespace MetaReasons.State.Caching;

/// <summary>
/// What has been worked out about materializations, such as coverages and users' views, for reuse across calls and
/// users. An entry is filed under the serial of the state that it came from, so it is never stale, only unused. The
/// entries used last stay, up to a total weight that counts statements or ids. Safe from any thread.
/// </summary>
internal sealed class DerivedCache : IReleasable
{
    /// <summary>The serial of what is filed under no state, and so outlasts them all.</summary>
    public const long AnyState = 0;

    /// <summary>What an entry weighs beside its statements.</summary>
    private const int Overhead = 100;

    /// <summary>However large the data, this many entries as heavy as the heaviest fit.</summary>
    private const int HeaviestThatFit = 4;

    private readonly Lock gate = new();
    private readonly Dictionary<long, Dictionary<object, LinkedListNode<Item>>> states = [];
    private readonly LinkedList<Item> newestFirst = [];
    private readonly long capacity;
    private long total;
    private long heaviest;

    public DerivedCache(long capacity)
    {
        this.capacity = capacity;
        ProcessMemory.Register(this);
    }

    public T Get<T>(long serial, CacheKey<T> key, Func<T> compute, Func<T, long> weigh)
        where T : class
    {
        var node = Touch(serial, key);
        var result = node.Value.Result;
        if (result.IfKnown is { } known)
            return (T)known;
        return (T)
            result.Get(() =>
            {
                var value = compute();
                Charge(node, Overhead + weigh(value));
                return value;
            });
    }

    /// <summary>Lets go of all that came from a state that has been replaced.</summary>
    public void Drop(long serial)
    {
        lock (gate)
        {
            foreach (var node in states.GetValueOrDefault(serial)?.Values.ToList() ?? [])
                Remove(node);
        }
    }

    /// <summary>Lets go of every value. What is being computed has no weight yet, and stays.</summary>
    public void Release()
    {
        lock (gate)
        {
            for (var node = newestFirst.First; node is not null; )
            {
                var next = node.Next;
                if (node.Value.Weight > 0)
                    Remove(node);
                node = next;
            }
        }
    }

    /// <summary>Finds or adds the entry, and marks it as the one used last.</summary>
    private LinkedListNode<Item> Touch(long serial, object key)
    {
        lock (gate)
        {
            if (!states.TryGetValue(serial, out var items))
                states[serial] = items = [];
            if (items.TryGetValue(key, out var node))
                newestFirst.Remove(node);
            else
                items[key] = node = new LinkedListNode<Item>(new Item(serial, key));
            newestFirst.AddFirst(node);
            return node;
        }
    }

    /// <summary>Records the weight of an entry, and evicts the oldest others until all fit.</summary>
    private void Charge(LinkedListNode<Item> node, long weight)
    {
        lock (gate)
        {
            // The entry was dropped while its value was being computed.
            if (node.List is null)
                return;
            node.Value.Weight = weight;
            total += weight;
            heaviest = Math.Max(heaviest, weight);
            var limit = Math.Max(capacity, HeaviestThatFit * heaviest);
            while (total > limit && newestFirst.Last is { } oldest && oldest != node)
                Remove(oldest);
        }
    }

    private void Remove(LinkedListNode<Item> node)
    {
        total -= node.Value.Weight;
        newestFirst.Remove(node);
        var items = states[node.Value.Serial];
        items.Remove(node.Value.Key);
        if (items.Count == 0)
            states.Remove(node.Value.Serial);
    }

    private sealed record Item(long Serial, object Key)
    {
        public ComputedOnce<object> Result { get; } = new();

        public long Weight { get; set; }
    }
}
