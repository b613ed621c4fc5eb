namespace MetaReasons.Engine.Graphs;

/// <summary>Union-find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public int Root(int member)
    {
        while (parents[member] != member)
            member = parents[member] = parents[parents[member]];
        return member;
    }

    /// <summary>Returns false if the two were in one set already.</summary>
    public bool Join(int left, int right)
    {
        (left, right) = (Root(left), Root(right));
        parents[Math.Max(left, right)] = Math.Min(left, right);
        return left != right;
    }
}
