using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.State;

/// <summary>base(d) and full(d) for one state of a dataset and its sources, each worked out when first read.</summary>
/// <param name="inputs">The dataset's own content, then that of each source.</param>
internal class Materialization(Snapshot snapshot, DatasetEntry dataset, (int Dataset, Content Content)[] inputs)
{
    private readonly Storage.Store store = snapshot.Store;
    private readonly int termCount = snapshot.TermCount;
    private readonly TermSource? scratch = snapshot.Scratch;
    private readonly Once<Graph> baseGraph = new();
    private readonly Once<Closure> closure = new();

    /// <summary>Tells this state from every other, in the keys of what is cached about it.</summary>
    public long Serial { get; } = Serials.Next();

    public int DatasetId { get; } = dataset.Id;

    public Reasoning Reasoning { get; } = dataset.Reasoning;

    public TermSource Terms => scratch ?? store.Terms.UpTo(termCount);

    /// <summary>Names the updates and the rules that the closure comes from; null while any input is uncommitted.</summary>
    public virtual string? Stamp => inputs.Any(input => input.Content.ChangedAt is null)
        ? null
        : $"{RuleSets.Version} {Reasoning} {string.Join(' ', inputs.Select(input => $"{input.Dataset}@{input.Content.ChangedAt}"))}";

    public bool IsFor(Reasoning reasoning, (int Dataset, Content Content)[] others) => Reasoning == reasoning && inputs.AsSpan().SequenceEqual(others);

    public Graph Asserted(Work work) => inputs[0].Content.Load(work).All;

    public Graph Base(Work work) => baseGraph.IfKnown ?? baseGraph.Get(() => Gather(work));

    public Closure Closure(Work work) => closure.IfKnown ?? closure.Get(() => store.Closures.Read(this) ?? Compute(work));

    /// <summary>Works the closure out from the assertions, whatever the file has saved.</summary>
    public void Recompute(Work work) => closure.Set(Compute(work));

    public virtual Closure Close(Graph statements, Work work) => RuleSets.For(Reasoning).Close(statements, Terms, work);

    protected virtual Graph Gather(Work work) => Graph.Union([.. inputs.Select(input => input.Content.Load(work).All)]);

    protected virtual Closure Compute(Work work) => Close(Base(work), work);
}
