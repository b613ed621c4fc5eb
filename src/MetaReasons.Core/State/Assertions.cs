using System.Collections.Immutable;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.State;

/// <summary>The statements asserted in a dataset, by who asserted them. Everyone who asserts a statement is an owner of it.</summary>
internal sealed class Assertions(ImmutableDictionary<int, Graph> byOwner, Graph? all = null)
{
    public static readonly Assertions None = new([]);

    public Graph All { get; } = all ?? Graph.Union([.. byOwner.Values]);

    public IEnumerable<int> Owners => byOwner.Keys;

    public Graph By(int owner) => byOwner.GetValueOrDefault(owner, Graph.Empty);

    public Graph ByOthersThan(int owner) => Graph.Union([.. byOwner.Remove(owner).Values]);

    public Assertions Assert(int owner, Graph added) =>
        By(owner).Union(added) is var own && own == By(owner) ? this : new(byOwner.SetItem(owner, own), All == By(owner) ? own : All.Union(added));

    /// <summary>Takes back one owner's assertions; a statement that others asserted too stays.</summary>
    public Assertions Withdraw(int owner, Graph withdrawn) => Without([owner], withdrawn);

    public Assertions Remove(Graph removed) => Without(byOwner.Keys, removed);

    private Assertions Without(IEnumerable<int> owners, Graph removed)
    {
        var next = byOwner;
        foreach (var owner in owners)
        {
            var rest = By(owner).Except(removed);
            next = rest.IsEmpty ? next.Remove(owner) : next.SetItem(owner, rest);
        }
        return next == byOwner ? this : new Assertions(next);
    }
}
