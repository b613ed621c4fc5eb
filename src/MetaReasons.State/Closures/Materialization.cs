using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>
/// base(d) and full(d) for one state of a dataset and its sources, each worked out when first read. The closure is the
/// saved one if that is current; else it is maintained from an earlier one in memory or in the file; else it is
/// computed.
/// </summary>
internal class Materialization
{
    private readonly IStoreServices store;
    private readonly (int Dataset, Content Content)[] inputs;
    private readonly long epoch;
    private readonly TermSource? scratch;
    private readonly TermValidity validity;
    private readonly ComputedOnce<Graph> baseGraph = new();
    private readonly ComputedOnce<Graph> inherited = new();
    private readonly ComputedOnce<Closure> closure = new();
    private volatile Materialization? earlier;

    /// <param name="inputs">The dataset's own content, then that of each source.</param>
    /// <param name="before">The dataset's materialization in a nearby state.</param>
    public Materialization(
        IStoreState state,
        DatasetEntry dataset,
        (int Dataset, Content Content)[] inputs,
        Materialization? before = null
    )
    {
        this.inputs = inputs;
        store = state.Services;
        epoch = state.Epoch;
        DatasetId = dataset.Id;
        Reasoning = dataset.Reasoning;
        TermCount = state.TermCount;

        // Committed statements need none of a trial's terms, so later states may share their materialization.
        scratch = dataset.IsMeta || !IsCommitted ? state.Scratch : null;
        validity = new TermValidity(store.Backend.Terms, TermCount, scratch);
        earlier = before?.AsStart(dataset.Reasoning);
    }

    /// <summary>Tells this state from every other, in the keys of what is cached about it.</summary>
    public long Serial { get; } = ObjectIds.Next();

    public int DatasetId { get; }

    public Reasoning Reasoning { get; }

    public int TermCount { get; }

    public TermSource Terms => scratch ?? store.TermsUpTo(TermCount);

    /// <summary>
    /// Names the updates and the rules that the closure comes from; null while any input is uncommitted.
    /// </summary>
    public virtual ClosureStamp? Stamp =>
        IsCommitted
            ? new ClosureStamp(
                RuleSets.Version,
                Reasoning,
                [.. inputs.Select(input => (input.Dataset, input.Content.ChangedAt!.Value))]
            )
            : null;

    public bool HasClosure => closure.IfKnown is not null;

    private bool IsCommitted => Array.TrueForAll(inputs, input => input.Content.ChangedAt is not null);

    public bool IsFor(long otherEpoch, Reasoning reasoning, (int Dataset, Content Content)[] others) =>
        epoch == otherEpoch && Reasoning == reasoning && inputs.AsSpan().SequenceEqual(others);

    /// <summary>True if a later closure under these rules may continue from this one.</summary>
    public bool CanLeadTo(Reasoning reasoning) =>
        Reasoning == reasoning && validity.HoldsIn(int.MaxValue, null, IsCommitted);

    /// <summary>
    /// A test of whether another state's closure may continue from one made here. It does not keep this state's
    /// statements alive.
    /// </summary>
    public Func<Materialization, bool> ContinuationTest()
    {
        // The lambda must capture copies, and not this object.
        var terms = validity;
        var reasoning = Reasoning;
        var isCommitted = IsCommitted;
        var ownEpoch = epoch;
        return later =>
            later.Reasoning == reasoning
            && later.epoch == ownEpoch
            && terms.HoldsIn(later.TermCount, null, isCommitted);
    }

    public Graph Asserted(ProgressMonitor monitor) => inputs[0].Content.Load(monitor).All;

    public Graph Base(ProgressMonitor monitor) => baseGraph.IfKnown ?? baseGraph.Get(() => Gather(monitor));

    /// <summary>The statements of base(d) that only a source asserts.</summary>
    public Graph Inherited(ProgressMonitor monitor) =>
        inherited.IfKnown ?? inherited.Get(() => OfSources(monitor).Except(Asserted(monitor)));

    public Closure Closure(ProgressMonitor monitor) =>
        closure.IfKnown
        ?? closure.Get(() =>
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

    /// <summary>Where it can, it changes the earlier base, so that the two stay quick to compare.</summary>
    protected virtual Graph Gather(ProgressMonitor monitor)
    {
        Graph[] graphs = [.. inputs.Select(input => input.Content.Load(monitor).All)];
        if (
            graphs.Length == 1
            || UsableEarlier() is not { baseGraph.IfKnown: { } known } start
            || start.inputs.Length != graphs.Length
        )
            return Graph.Union(graphs);
        var touched = Graph.Union([
            .. graphs.Zip(start.inputs, (now, then) => now.ChangeFrom(then.Content.Load(monitor).All).Touched),
        ]);
        return touched.Count > known.Count / 8
            ? Graph.Union(graphs)
            : known.With(touched, Graph.Union([.. graphs.Select(touched.Intersect)]));
    }

    /// <summary>A part of base(d) that has all which the dataset itself does not assert.</summary>
    protected virtual Graph OfSources(ProgressMonitor monitor) =>
        Graph.Union([.. inputs.Skip(1).Select(input => input.Content.Load(monitor).All)]);

    protected virtual Closure Compute(ProgressMonitor monitor)
    {
        var saved = store.Backend.Closures.StampOf(DatasetId);
        var start = UsableEarlier();
        var isStartLoaded = start?.baseGraph.IfKnown is not null;
        var isSavedCurrent = saved is not null && saved == Stamp;
        if (isSavedCurrent && !isStartLoaded && ReadSaved(saved!) is { } current)
            return current;

        // The earlier state first: once it is loaded, this one is only its changes.
        var near = start is null ? null : new ClosedGraph(start.Base(monitor), start.Closure(monitor));
        var statements = Base(monitor);
        if (near is null && saved is not null)
            near = Rewound(saved, monitor);
        return Close(statements, monitor, near);
    }

    /// <summary>
    /// True if every id of the other state means the same term here, even ids that only its catalog uses.
    /// </summary>
    protected bool HasTermsOf(Materialization other) =>
        other.epoch == epoch && other.validity.HoldsIn(TermCount, scratch, isCommitted: false);

    /// <summary>The earlier materialization, if this one's closure may continue from it.</summary>
    private Materialization? UsableEarlier() =>
        earlier is { } known && known.CanLeadTo(Reasoning) && known.epoch == epoch ? known : null;

    /// <summary>
    /// Where a later closure should start: here if this one is known and fits, else where this one would.
    /// </summary>
    private Materialization? AsStart(Reasoning reasoning) =>
        closure.IfKnown is not null && CanLeadTo(reasoning) ? this : earlier;

    private Closure? ReadSaved(ClosureStamp stamp) =>
        store.Backend.Read(() =>
        {
            store.Backend.RequireEpoch(epoch);
            return store.Backend.Closures.Read(DatasetId, stamp, Terms);
        });

    /// <summary>
    /// The saved closure of an earlier state, with the base that it had, found by undoing the logged changes.
    /// </summary>
    private ClosedGraph? Rewound(ClosureStamp saved, ProgressMonitor monitor)
    {
        var hasSameRules = saved.RulesVersion == RuleSets.Version && saved.Reasoning == Reasoning;
        if (!IsCommitted || !hasSameRules || saved.Inputs.Count != inputs.Length)
            return null;

        List<Graph> graphs = [];
        foreach (var ((dataset, content), then) in inputs.Zip(saved.Inputs))
        {
            var now = content.ChangedAt!.Value;
            if (then.Dataset != dataset || then.Update > now)
                return null;
            var assertions = store.Backend.History.Replay(dataset, content.Load(monitor), now, then.Update);
            if (assertions is null)
                return null;
            graphs.Add(assertions.All);
        }

        return ReadSaved(saved) is { } old ? new ClosedGraph(Graph.Union([.. graphs]), old) : null;
    }
}
