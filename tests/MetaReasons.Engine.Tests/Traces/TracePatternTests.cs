using System.Text.RegularExpressions;
using MetaReasons.Engine.Traces;

namespace MetaReasons.Engine.Tests.Traces;

public sealed class TracePatternTests
{
    // Each step is a letter for the regular expressions. The names z, n and g occur in no pattern.
    private static readonly (char Letter, TraceStep Step)[] Alphabet =
    [
        ('1', new("a", "l", null)),
        ('2', new("a", "n", null)),
        ('3', new("z", "l", null)),
        ('4', new("z", "n", null)),
        ('5', new(null, null, "f")),
        ('6', new(null, null, "g")),
    ];

    private static readonly (string Text, string Regex)[] Atoms =
    [
        ("(a, l)", "1"),
        ("(A, ?)", "[12]"),
        ("(?, l)", "[13]"),
        ("(?, ?)", "[1-4]"),
        ("f#", "5"),
        ("?#", "[56]"),
        ("any", "(.*)"),
        ("empty", "()"),
    ];

    [Fact]
    public void AgreesWithBruteForceOverAllShortTraces()
    {
        var random = new Random(6);
        List<string> words = [""];
        for (var at = 0; words[at].Length < 5; at++)
            words.AddRange(Alphabet.Select(each => words[at] + each.Letter).ToList());
        var traces = words.ConvertAll(word => new Trace([.. word.Select(letter => Alphabet[letter - '1'].Step)]));
        var patterns = Enumerable
            .Range(0, 60)
            .Select(_ => Generate(random, 2))
            .Select(each =>
            {
                var pattern = TracePattern.Parse(TracePattern.Parse(each.Text).ToString());
                var regex = new Regex($"^{each.Regex}$", RegexOptions.NonBacktracking);
                var matches = words.ConvertAll(regex.IsMatch);
                Assert.Equal(matches.Take(259), traces.Take(259).Select(pattern.Matches));
                return (
                    Pattern: pattern,
                    Language: Enumerable.Range(0, words.Count).Where(at => matches[at]).ToHashSet()
                );
            })
            .ToList();
        foreach (var (one, other) in patterns.SelectMany(_ => patterns, (one, other) => (one, other)))
        {
            Assert.True(
                one.Language.IsSubsetOf(other.Language) == one.Pattern.IsIncludedIn(other.Pattern),
                $"{one.Pattern} in {other.Pattern}"
            );
            Assert.True(
                one.Language.Overlaps(other.Language) == one.Pattern.Overlaps(other.Pattern),
                $"{one.Pattern} and {other.Pattern}"
            );
        }
    }

    [Theory]
    [InlineData("⊤ · (L3S, ⊥) ∨ ε", "any . (L3S, ?) | empty")]
    [InlineData("('Smith, J', \"a\"\"b\").'my f'#**", "(\"Smith, J\", \"a\"\"b\") . \"my f\"#*")]
    [InlineData("(any.any#)*.(j.doe@corp.com, '?')", "(any . any#)* . (j.doe@corp.com, \"?\")")]
    public void PrintsWhatReadsBack(string text, string printed) =>
        Assert.Equal([printed, printed], new[] { text, printed }.Select(each => TracePattern.Parse(each).ToString()));

    [Theory]
    [InlineData("", 1, 1)]
    [InlineData("(a, b", 1, 6)]
    [InlineData("any .\n  hr", 2, 3)]
    [InlineData("(a, 'b)", 1, 5)]
    [InlineData("(a, b) (c, d)", 1, 8)]
    public void ReportsWhereTextGoesWrong(string text, int line, int column)
    {
        var error = Assert.Throws<MrSyntaxException>(() => TracePattern.Parse(text));
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Fact]
    public void AHiddenNameMatchesOnlyTheWildcard()
    {
        var trace = new Trace([new("a", null, null)]);
        Assert.True(TracePattern.Parse("(a, ?)").Matches(trace));
        Assert.False(TracePattern.Parse("(a, l) | (a, '?') | ?#").Matches(trace));
    }

    [Fact]
    public void StopsAtItsLimits()
    {
        Assert.Throws<MrSyntaxException>(() => TracePattern.Parse(new string('(', 100_000)));
        var hard = TracePattern.Parse("(f# | g#)* . f#" + string.Concat(Enumerable.Repeat(" . (f# | g#)", 30)));
        Assert.Equal(ErrorId.MrLimitExceeded, Assert.Throws<MrException>(() => hard.IsIncludedIn(hard)).Id);
    }

    private static (string Text, string Regex) Generate(Random random, int depth)
    {
        if (depth == 0)
            return Atoms[random.Next(Atoms.Length)];
        var left = Generate(random, depth - 1);
        var right = Generate(random, random.Next(depth));
        return random.Next(3) switch
        {
            0 => ($"({left.Text} . {right.Text})", $"({left.Regex}{right.Regex})"),
            1 => ($"({left.Text} | {right.Text})", $"({left.Regex}|{right.Regex})"),
            _ => ($"{left.Text}*", $"({left.Regex}*)"),
        };
    }
}
