namespace MetaReasons.Engine.Graphs.Blanks;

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

    /// <summary>Merges the sets of two members. Returns false if they were in one set already.</summary>
    public bool Join(int left, int right)
    {
        left = Root(left);
        right = Root(right);
        parents[Math.Max(left, right)] = Math.Min(left, right);
        return left != right;
    }
}
