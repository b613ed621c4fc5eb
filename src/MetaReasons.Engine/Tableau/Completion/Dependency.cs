namespace MetaReasons.Engine.Tableau.Completion;

/// <summary>
/// The choices that a fact rests on, as their levels, the latest first. Null is none: the fact is entailed.
/// </summary>
internal sealed class Dependency(int level, Dependency? rest)
{
    public int Level => level;

    public Dependency? Rest => rest;

    /// <summary>
    /// The choices of both. The lists share their tails, and a union that equals an argument is that argument.
    /// </summary>
    public static Dependency? Union(Dependency? a, Dependency? b)
    {
        if (a is null || b is null || a == b)
            return a ?? b;
        List<int> levels = [];
        var left = a;
        var right = b;
        var equalsA = true;
        var equalsB = true;
        while (left is not null && right is not null && left != right)
        {
            var top = Math.Max(left.Level, right.Level);
            levels.Add(top);
            equalsA = equalsA && left.Level == top;
            equalsB = equalsB && right.Level == top;
            left = left.Level == top ? left.Rest : left;
            right = right.Level == top ? right.Rest : right;
        }
        var union = left ?? right;
        if (equalsA && union == left)
            return a;
        if (equalsB && union == right)
            return b;
        for (var i = levels.Count - 1; i >= 0; i--)
            union = new Dependency(levels[i], union);
        return union;
    }

    public static Dependency? Union(Dependency? a, Dependency? b, Dependency? c) => Union(Union(a, b), c);
}
