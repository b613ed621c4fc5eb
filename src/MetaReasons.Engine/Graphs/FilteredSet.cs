namespace MetaReasons.Engine.Graphs;

/// <summary>The part of a set that passes a test, worked out as it is read.</summary>
internal sealed class FilteredSet(StatementSet source, Func<Triple, bool> keep) : StatementSet
{
    public override bool Contains(Triple triple) => source.Contains(triple) && keep(triple);

    public override IEnumerable<Triple> Match(int s, int p, int o) => source.Match(s, p, o).Where(keep);

    public override long Estimate(int s, int p, int o) => source.Estimate(s, p, o);
}
