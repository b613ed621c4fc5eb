using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// A union-find over terms. Rules name vocabulary terms as constants, so one of those always stays a representative,
/// and two of them are not merged.
/// </summary>
internal sealed class Representatives
{
    private readonly Dictionary<int, int> parents = [];
    private readonly Dictionary<int, int> sizes = [];

    public Representatives(Equality earlier)
    {
        foreach (var members in earlier.Classes)
        {
            foreach (var member in members.AsSpan(1))
                Displace(member, members[0]);
        }
        HasMerged = false;
    }

    /// <summary>Whether the classes differ from those that it started with.</summary>
    public bool HasMerged { get; private set; }

    public bool IsEmpty => parents.Count == 0;

    public bool IsDisplaced(int term) => parents.ContainsKey(term);

    public int Of(int term)
    {
        while (parents.TryGetValue(term, out var parent))
            term = parent;
        return term;
    }

    /// <summary>Returns the representative that lost its place, if one did.</summary>
    public int Merge(int left, int right)
    {
        (left, right) = (Of(left), Of(right));
        return left == right || (Vocabulary.IsBuiltIn(left) && Vocabulary.IsBuiltIn(right)) ? Vocabulary.None
            : Vocabulary.IsBuiltIn(left) || (!Vocabulary.IsBuiltIn(right) && Size(left) >= Size(right)) ? Displace(right, left)
            : Displace(left, right);
    }

    /// <summary>The classes, once no rule will run again and so <paramref name="vocabularyAliases"/> can be merged too.</summary>
    public Equality Finish(IEnumerable<(int, int)> vocabularyAliases)
    {
        foreach (var (left, right) in vocabularyAliases)
        {
            if (Of(left) != Of(right))
                Displace(Math.Max(Of(left), Of(right)), Math.Min(Of(left), Of(right)));
        }
        return IsEmpty ? Equality.Empty : new Equality([.. parents.Keys.GroupBy(Of, (root, others) => (int[])[root, .. others.Order()])]);
    }

    private int Size(int root) => sizes.GetValueOrDefault(root, 1);

    private int Displace(int loser, int winner)
    {
        HasMerged = true;
        parents[loser] = winner;
        sizes[winner] = Size(winner) + Size(loser);
        return loser;
    }
}
