using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// A rule as patterns, in which a variable is a negative number. Its values are an array with a place for each
/// variable.
/// </summary>
internal sealed class Rule
{
    private static readonly Dictionary<string, int> BuiltIn = Vocabulary
        .Iris()
        .Index()
        .Where(each => each.Item is not null)
        .GroupBy(each => each.Item!.Split('#')[1])
        .ToDictionary(group => group.Key, group => group.Last().Index);

    private readonly List<char> variables = [];

    /// <param name="text">
    /// Such as "c subClassOf d, x type c → x type d": a letter is a variable, and a word a vocabulary term.
    /// </param>
    public Rule(string name, string text, ListUse list = ListUse.None)
    {
        Triple[] patterns =
        [
            .. text.Split([',', '→'], StringSplitOptions.TrimEntries)
                .Select(pattern => pattern.Split(' '))
                .Select(words => new Triple(Parse(words[0]), Parse(words[1]), Parse(words[2]))),
        ];
        Name = name;
        Body = patterns[..^1];
        Head = patterns[^1];
        List = list;
    }

    public string Name { get; }

    public Triple[] Body { get; }

    public Triple Head { get; }

    public ListUse List { get; }

    /// <summary>The pattern with its values, and wildcards where it has none yet.</summary>
    public static Triple Fill(Triple pattern, int[] values) =>
        new(Fill(pattern.S, values), Fill(pattern.P, values), Fill(pattern.O, values));

    /// <summary>The values with those that turn the pattern into the statement; null if none do.</summary>
    public static int[]? Bind(Triple pattern, Triple statement, int[] values)
    {
        int[] bound = [.. values];
        var fits =
            Bind(pattern.S, statement.S, bound)
            && Bind(pattern.P, statement.P, bound)
            && Bind(pattern.O, statement.O, bound);
        return fits ? bound : null;
    }

    /// <summary>
    /// The values under which the rule concludes the goal, which may have wildcards; null if it never does.
    /// </summary>
    public int[]? Concluding(Triple goal) =>
        Head.P > 0 && Head.P != goal.P ? null : Bind(Head, goal, new int[variables.Count]);

    /// <summary>The value of a variable, or <see cref="Vocabulary.None"/> if the rule has no such.</summary>
    public int Value(char variable, int[] values)
    {
        var at = variables.IndexOf(variable);
        return at >= 0 ? values[at] : Vocabulary.None;
    }

    private static int Fill(int place, int[] values) => place < 0 ? values[~place] : place;

    private static bool Bind(int place, int term, int[] values)
    {
        if (place < 0 && values[~place] == Vocabulary.None)
            values[~place] = term;
        return term == Vocabulary.None || Fill(place, values) == term;
    }

    private int Parse(string word)
    {
        if (word is not [var letter])
            return BuiltIn[word];
        if (!variables.Contains(letter))
            variables.Add(letter);
        return ~variables.IndexOf(letter);
    }
}
