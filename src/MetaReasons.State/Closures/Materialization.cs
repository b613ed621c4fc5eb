using System.Globalization;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.State;

/// <summary>
/// base(d) and full(d) for one state of a dataset and its sources, each worked out when first read. The closure is the
/// saved one if that is current; else it is maintained from an earlier one in memory or in the file; else it is computed.
/// </summary>
/// <param name="inputs">The dataset's own content, then that of each source.</param>
/// <param name="before">The dataset's materialization in a nearby state.</param>
internal class Materialization(Snapshot snapshot, DatasetEntry dataset, (int Dataset, Content Content)[] inputs, Materialization? before = null)
{
    private readonly Storage.Store store = snapshot.Store;
    private readonly int termCount = snapshot.TermCount;
    private readonly long epoch = snapshot.Epoch;
    private readonly int truncations = snapshot.Store.Terms.Truncations;
    /// <summary>Null for committed statements, even in a trial: later states may share their materialization.</summary>
    private readonly TermSource? scratch = dataset.IsMeta || Array.Exists(inputs, input => input.Content.ChangedAt is null) ? snapshot.Scratch : null;
    private readonly ComputedOnce<Graph> baseGraph = new();
    private readonly ComputedOnce<Closure> closure = new();
    private volatile Materialization? earlier = before?.AsStart(dataset.Reasoning);

    /// <summary>Tells this state from every other, in the keys of what is cached about it.</summary>
    public long Serial { get; } = ObjectIds.Next();

    public int DatasetId { get; } = dataset.Id;

    public Reasoning Reasoning { get; } = dataset.Reasoning;

    public int TermCount => termCount;

    public TermSource Terms => scratch ?? store.TermsUpTo(termCount);

    /// <summary>Names the updates and the rules that the closure comes from; null while any input is uncommitted.</summary>
    public virtual string? Stamp => IsCommitted
        ? $"{RuleSets.Version} {Reasoning} {string.Join(' ', inputs.Select(input => $"{input.Dataset}@{input.Content.ChangedAt}"))}"
        : null;

    private bool IsCommitted => Array.TrueForAll(inputs, input => input.Content.ChangedAt is not null);

    public bool IsFor(Reasoning reasoning, (int Dataset, Content Content)[] others) => Reasoning == reasoning && inputs.AsSpan().SequenceEqual(others);

    /// <summary>
    /// Whether what is worked out here can be a start for a later state. The ids of an uncommitted state's new
    /// terms are given out again if it is rolled back, so its closure could then be taken for one about other terms.
    /// </summary>
    public bool CanLeadTo(Reasoning reasoning) => Soundness()(reasoning, int.MaxValue);

    /// <summary><see cref="CanLeadTo"/> as a test that does not keep this state's statements alive. It takes the other state's rules and count of terms.</summary>
    public Func<Reasoning, int, bool> Soundness()
    {
        var terms = store.Terms;
        var isTrial = scratch is not null;
        var isCommitted = IsCommitted;
        var own = Reasoning;
        var then = truncations;
        var ids = termCount;
        return (reasoning, count) => !isTrial && own == reasoning && ids <= count && (isCommitted || terms.Truncations == then);
    }

    public Graph Asserted(ProgressMonitor monitor) => inputs[0].Content.Load(monitor).All;

    public Graph Base(ProgressMonitor monitor) => baseGraph.IfKnown ?? baseGraph.Get(() => Gather(monitor));

    public Closure Closure(ProgressMonitor monitor) => closure.IfKnown ?? closure.Get(() =>
    {
        var result = Compute(monitor);
        earlier = null;
        return result;
    });

    /// <summary>Works the closure out from the assertions, whatever was saved or known before.</summary>
    public void Recompute(ProgressMonitor monitor)
    {
        closure.Set(Close(Base(monitor), monitor));
        earlier = null;
    }

    /// <param name="near">The closure of a graph that is much like this one.</param>
    public virtual Closure Close(Graph statements, ProgressMonitor monitor, ClosedGraph? near = null) =>
        near?.MovedTo(statements, Terms, monitor) ?? RuleSets.For(Reasoning).Close(statements, Terms, monitor);

    protected virtual Graph Gather(ProgressMonitor monitor) => Graph.Union([.. inputs.Select(input => input.Content.Load(monitor).All)]);

    protected virtual Closure Compute(ProgressMonitor monitor)
    {
        var saved = store.Closures.StampOf(DatasetId);
        var start = earlier is { } known && known.CanLeadTo(Reasoning) && known.epoch == epoch ? known : null;
        if (saved is not null && saved == Stamp && start?.baseGraph.IfKnown is null && ReadSaved(saved) is { } current)
            return current;

        // The earlier state first: once it is loaded, this one is only its changes.
        var near = start is null ? null : new ClosedGraph(start.Base(monitor), start.Closure(monitor));
        return Close(Base(monitor), monitor, near ?? (saved is null ? null : Rewound(saved, monitor)));
    }

    /// <summary>Whether every id of the other state means the same term here.</summary>
    protected bool HasTermsOf(Materialization other) =>
        other.epoch == epoch && other.truncations == truncations && other.termCount <= termCount && (other.scratch is null || other.scratch == scratch);

    private Materialization? AsStart(Reasoning reasoning) => closure.IfKnown is not null && CanLeadTo(reasoning) ? this : earlier;

    private Closure? ReadSaved(string stamp) => store.Database.Use(() =>
    {
        store.RequireEpoch(epoch);
        return store.Closures.Read(DatasetId, stamp, Terms);
    });

    /// <summary>The saved closure of an earlier state, with the base that it had, found by undoing the logged changes.</summary>
    private ClosedGraph? Rewound(string stamp, ProgressMonitor monitor)
    {
        if (!IsCommitted || stamp.Split(' ') is not [var version, var reasoning, .. var parts] || $"{version} {reasoning}" != $"{RuleSets.Version} {Reasoning}" || parts.Length != inputs.Length)
            return null;
        List<Graph> graphs = [];
        foreach (var ((id, content), part) in inputs.Zip(parts))
        {
            if (!part.StartsWith($"{id}@", StringComparison.Ordinal) || !long.TryParse(part.AsSpan(part.IndexOf('@') + 1), CultureInfo.InvariantCulture, out var then)
                || then > content.ChangedAt || store.Changes.Replay(id, content.Load(monitor), content.ChangedAt!.Value, then) is not { } assertions)
            {
                return null;
            }
            graphs.Add(assertions.All);
        }
        return ReadSaved(stamp) is { } old ? new ClosedGraph(Graph.Union([.. graphs]), old) : null;
    }
}
