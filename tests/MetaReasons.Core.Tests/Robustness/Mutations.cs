using System.Text.RegularExpressions;

namespace MetaReasons.Core.Tests.Robustness;

/// <summary>Damages valid input in the ways that editors, transfers and typing do, and feeds it to a parser.</summary>
internal static class Mutations
{
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("MR_MUTATIONS"),
        out var rounds
    )
        ? rounds
        : 600;

    private static readonly string[] Pieces =
    [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "\"",
        "'",
        "\"\"\"",
        "\\",
        "\\u",
        "\\U0011FFFF",
        "\\uD800",
        "^^",
        "@",
        "_:",
        ":",
        ".",
        ",",
        ";",
        "?",
        "#",
        "*",
        "|",
        "&",
        "%",
        "-",
        "\0",
        "\r",
        "\n",
        "\uD800",
        "\uFEFF",
        "😀",
        "99999999999999999999999",
        "1e999",
        "null",
        "&#0;",
        "<!--",
        "<![CDATA[",
        new('(', 3000),
        new('[', 3000),
    ];

    /// <summary>
    /// Each mutation must be read, or be refused with an MrException. The time limit only turns a hang into a failure.
    /// </summary>
    /// <param name="mutate">Makes one change; by default <see cref="Mutate"/>.</param>
    public static async Task Survives(string valid, Action<string> parse, Func<string, Random, string>? mutate = null)
    {
        mutate ??= Mutate;
        parse(valid);
        var random = new Random(valid.Length);
        var current = valid;
        var refused = 0;
        var run = Task.Run(() =>
        {
            for (var round = 0; round < Rounds; round++)
            {
                current = Enumerable.Range(0, random.Next(1, 4)).Aggregate(valid, (text, _) => mutate(text, random));
                try
                {
                    parse(current);
                }
                catch (MrException)
                {
                    refused++;
                }
            }
        });
        if (await Record.ExceptionAsync(() => run.WaitAsync(TimeSpan.FromMinutes(3))) is { } failure)
            Assert.Fail($"{failure}\nInput: {current}");
        Assert.NotEqual(0, refused);
    }

    public static string Mutate(string text, Random random)
    {
        var words = Regex.Matches(text, @"\w+|\S");
        if (words.Count == 0)
            return text;
        var at = random.Next(text.Length);
        var word = words[random.Next(words.Count)];
        var other = words[random.Next(words.Count)].Value;
        var length = random.Next(Math.Min(20, text.Length - at) + 1);
        return random.Next(8) switch
        {
            0 => text[..at],
            1 => text.Remove(at, length),
            2 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
            3 => text.Insert(at, Pieces[random.Next(Pieces.Length)]),
            4 => text.Remove(word.Index, word.Length),
            5 => text.Remove(word.Index, word.Length).Insert(word.Index, Pieces[random.Next(Pieces.Length)]),
            6 => text.Remove(at, 1).Insert(at, $"{(char)random.Next(128)}"),
            _ => text.Remove(word.Index, word.Length).Insert(word.Index, other),
        };
    }
}
