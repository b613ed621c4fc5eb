using System.Collections.Immutable;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Contents;

/// <summary>
/// Who asserted a statement, and the trace that it arrived with: the id of a term that encodes it, or 0 for none.
/// </summary>
internal readonly record struct Assertor(int Owner, int Trace = 0);

/// <summary>
/// The statements asserted in a dataset, by who asserted them and with what trace. Everyone who asserts a statement is
/// an owner of it.
/// </summary>
internal sealed class Assertions(ImmutableDictionary<Assertor, Graph> groups, Graph? all = null)
{
    public static readonly Assertions None = new([]);

    public Graph All { get; } = all ?? Graph.Union([.. groups.Values]);

    public IReadOnlyDictionary<Assertor, Graph> Groups => groups;

    public IEnumerable<int> Owners => groups.Keys.Select(by => by.Owner).Distinct();

    public Graph By(Assertor by) => groups.GetValueOrDefault(by, Graph.Empty);

    public Graph By(int owner) => Where(by => by.Owner == owner);

    public Graph Where(Func<Assertor, bool> keep) =>
        Graph.Union([.. groups.Where(group => keep(group.Key)).Select(group => group.Value)]);

    public Assertions Assert(Assertor by, Graph added)
    {
        var before = By(by);
        var after = before.Union(added);
        if (after == before)
            return this;
        var allAfter = All == before ? after : All.Union(added);
        return new Assertions(groups.SetItem(by, after), allAfter);
    }

    /// <summary>
    /// Takes from each group what <paramref name="withdrawn"/> gives for it. A statement that another group has too
    /// stays.
    /// </summary>
    public Assertions Without(Func<Assertor, Graph> withdrawn)
    {
        var next = groups;
        var gone = Graph.Empty;
        foreach (var (by, statements) in groups)
        {
            var taken = withdrawn(by);
            var rest = statements.Except(taken);
            gone = rest == statements ? gone : gone.Union(taken);
            next = rest.IsEmpty ? next.Remove(by) : next.SetItem(by, rest);
        }
        if (next == groups)
            return this;
        return next.Count <= 1
            ? new Assertions(next)
            : new Assertions(next, All.Except(next.Values.Aggregate(gone, (rest, kept) => rest.Except(kept))));
    }
}
