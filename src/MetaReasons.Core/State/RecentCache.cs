namespace MetaReasons.Core.State;

/// <summary>Keeps the values that were used last, up to a total weight. The newest always stays. Safe from any thread.</summary>
internal sealed class RecentCache<TKey, TValue>(long capacity)
    where TKey : notnull
    where TValue : class
{
    private readonly Lock gate = new();
    private readonly Dictionary<TKey, LinkedListNode<Item>> items = [];
    private readonly LinkedList<Item> newestFirst = [];
    private long total;

    public TValue Get(TKey key, Func<TValue> compute, Func<TValue, long> weigh)
    {
        LinkedListNode<Item>? node;
        lock (gate)
        {
            if (items.TryGetValue(key, out node))
                newestFirst.Remove(node);
            else
                items[key] = node = new LinkedListNode<Item>(new Item(key));
            newestFirst.AddFirst(node);
        }
        return node.Value.Value.IfKnown ?? node.Value.Value.Get(() =>
        {
            var value = compute();
            Charge(node, weigh(value));
            return value;
        });
    }

    private void Charge(LinkedListNode<Item> node, long weight)
    {
        lock (gate)
        {
            if (node.List is null)
                return;
            total += node.Value.Weight = weight;
            while (total > capacity && newestFirst.Last is { } oldest && oldest != node)
            {
                total -= oldest.Value.Weight;
                items.Remove(oldest.Value.Key);
                newestFirst.RemoveLast();
            }
        }
    }

    private sealed class Item(TKey key)
    {
        public TKey Key { get; } = key;

        public Once<TValue> Value { get; } = new();

        public long Weight { get; set; }
    }
}
