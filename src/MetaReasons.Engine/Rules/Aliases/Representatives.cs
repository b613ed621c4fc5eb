using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Aliases;

/// <summary>
/// A union-find over terms. Rules name vocabulary terms as constants, so one of those always stays a representative,
/// and two of them are not merged.
/// </summary>
internal sealed class Representatives(Equality earlier)
{
    private readonly Dictionary<int, int> parents = [];
    private readonly Dictionary<int, int> sizes = [];

    public bool IsEmpty => parents.Count == 0 && earlier.IsEmpty;

    /// <summary>The terms that have lost their place since the start.</summary>
    public int[] Displaced => [.. parents.Keys];

    public int DisplacedCount => parents.Count;

    public bool IsDisplaced(int term) =>
        parents.ContainsKey(term) || (!earlier.IsEmpty && earlier.Representative(term) != term);

    public int Of(int term)
    {
        if (!earlier.IsEmpty)
            term = earlier.Representative(term);
        while (parents.TryGetValue(term, out var parent))
            term = parent;
        return term;
    }

    /// <summary>
    /// Merges the classes of two terms. Returns the representative that lost its place, or
    /// <see cref="Vocabulary.None"/>.
    /// </summary>
    public int Merge(int left, int right)
    {
        left = Of(left);
        right = Of(right);
        if (left == right || (Vocabulary.IsBuiltIn(left) && Vocabulary.IsBuiltIn(right)))
            return Vocabulary.None;
        var leftWins = Vocabulary.IsBuiltIn(left) || (!Vocabulary.IsBuiltIn(right) && Size(left) >= Size(right));
        return leftWins ? Displace(right, left) : Displace(left, right);
    }

    /// <summary>
    /// The classes, once no rule will run again and so <paramref name="vocabularyAliases"/> can be merged too.
    /// </summary>
    public Equality Finish(IEnumerable<(int, int)> vocabularyAliases)
    {
        foreach (var (left, right) in vocabularyAliases)
        {
            if (Of(left) != Of(right))
                Displace(Math.Max(Of(left), Of(right)), Math.Min(Of(left), Of(right)));
        }
        if (parents.Count == 0)
            return earlier;
        var unchanged = earlier.Classes.Where(members =>
            !parents.ContainsKey(members[0]) && !sizes.ContainsKey(members[0])
        );
        return new Equality([.. unchanged, .. parents.Keys.GroupBy(Of, Members)]);
    }

    /// <summary>
    /// The class of a root: the root, and then in order the terms that it displaced and all earlier aliases.
    /// </summary>
    private int[] Members(int root, IEnumerable<int> displaced)
    {
        var others = displaced.SelectMany(earlier.Names).Concat(earlier.Names(root).Skip(1));
        return [root, .. others.Order()];
    }

    private int Size(int root) =>
        sizes.TryGetValue(root, out var size) ? size : Math.Max(1, earlier.Aliases(root).Length);

    private int Displace(int loser, int winner)
    {
        parents[loser] = winner;
        sizes[winner] = Size(winner) + Size(loser);
        return loser;
    }
}
