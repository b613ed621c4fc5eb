using System.Collections.Immutable;
using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.State.Contents;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// What a series of changes does in the end. An assertion is added and removed in turn, so each removal cancels one
/// addition, whatever their order.
/// </summary>
internal sealed class NetChange
{
    private readonly Dictionary<(Assertor By, int Predicate), Tally> tallies = [];

    public void Add(Run run) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(tallies, (run.By, run.Predicate), out _) ??= new()).Add(run);

    public Assertions ApplyTo(Assertions known)
    {
        foreach (var tally in tallies.Values)
            tally.Cancel();
        var added = Graphs(tally => tally.Added);
        if (known.Groups.Count == 0)
            return new Assertions(added.ToImmutableDictionary());

        var removed = Graphs(tally => tally.Removed);
        var result = known.Without(by => removed.GetValueOrDefault(by, Graph.Empty));
        foreach (var (by, statements) in added)
            result = result.Assert(by, statements);
        return result;
    }

    private Dictionary<Assertor, Graph> Graphs(Func<Tally, List<long>> side) =>
        tallies
            .Where(each => side(each.Value).Count > 0)
            .GroupBy(each => each.Key.By, each => each.Key.Predicate)
            .ToDictionary(
                group => group.Key,
                group => Graph.Of(group.Order(), p => new Relation([.. side(tallies[(group.Key, p)])]))
            );

    private sealed class Tally
    {
        /// <summary>Fewer pairs than this are not worth sorting before the end.</summary>
        private const int Few = 4096;

        private int keptAtLastCancel;
        private int runs;

        public List<long> Added { get; } = [];

        public List<long> Removed { get; } = [];

        public void Add(Run run)
        {
            (run.IsAdded ? Added : Removed).AddRange(run.Pairs.AsSpan());
            runs++;

            // A dataset that is loaded anew each night must not need memory for all its nights.
            if (Removed.Count > Few && Added.Count + Removed.Count > 2 * keptAtLastCancel)
                Cancel();
        }

        /// <summary>Sorts both lists, and drops each removal together with one equal addition.</summary>
        public void Cancel()
        {
            if (runs > 1)
            {
                SortedPairs.Sort(CollectionsMarshal.AsSpan(Added));
                SortedPairs.Sort(CollectionsMarshal.AsSpan(Removed));
            }
            if (Removed.Count > 0)
                DropMatches();
            keptAtLastCancel = Added.Count + Removed.Count;
        }

        private void DropMatches()
        {
            var keptAdded = 0;
            var keptRemoved = 0;
            var next = 0;
            foreach (var removal in CollectionsMarshal.AsSpan(Removed))
            {
                while (next < Added.Count && Added[next] < removal)
                    Added[keptAdded++] = Added[next++];
                if (next < Added.Count && Added[next] == removal)
                    next++;
                else
                    Removed[keptRemoved++] = removal;
            }
            Added.RemoveRange(keptAdded, next - keptAdded);
            CollectionsMarshal.SetCount(Removed, keptRemoved);
        }
    }
}
