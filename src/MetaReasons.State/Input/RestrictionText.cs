using System.Text.RegularExpressions;

namespace MetaReasons.State.Input;

/// <summary>
/// Reads the text form of a restriction, such as <c>Schema</c> or <c>Pattern Class a, b Property p</c>.
/// </summary>
internal static partial class RestrictionText
{
    public static RestrictionInput Parse(string text)
    {
        var tokens = new Queue<Match>(Token().Matches(text));
        if (!tokens.TryPeek(out var first))
            throw Errors.Invalid(
                "The restriction is empty. "
                    + "Write Repository to cover everything, or a restriction such as 'Class ex:Student'."
            );
        switch (first.Value.ToLowerInvariant())
        {
            case "repository" when tokens.Count == 1:
                return new RestrictionInput { Repository = true };
            case "schema" when tokens.Count == 1:
                return new RestrictionInput { Schema = true };
            case "query":
                return new RestrictionInput { Query = text[(first.Index + first.Length)..] };
            case "trace":
                return new RestrictionInput { Trace = text[(first.Index + first.Length)..] };
            case "pattern":
                tokens.Dequeue();
                break;
        }
        var lists = new List<TermInput>?[Restriction.PartNames.Length];
        while (tokens.TryDequeue(out var word))
        {
            var part = PartOf(word);
            if (part < 0 || lists[part] is not null)
                throw Unexpected(text, word);
            lists[part] = ReadList(text, tokens);
        }
        return new RestrictionInput
        {
            Class = lists[0],
            Instance = lists[1],
            Property = lists[2],
            ObjectClass = lists[3],
            ObjectInstance = lists[4],
        };
    }

    /// <summary>Reads <see cref="Restriction.Canonical"/>.</summary>
    public static Restriction ReadCanonical(string text) =>
        Parse(text).Resolve(WithoutBrackets, WithoutBrackets, query => query);

    private static string WithoutBrackets(TermInput term) => term.Text[1..^1];

    private static List<TermInput> ReadList(string text, Queue<Match> tokens)
    {
        List<TermInput> terms = [];
        while (tokens.TryDequeue(out var term))
        {
            if (IsSeparator(term))
                throw Unexpected(text, term);
            terms.Add(term.Value);
            if (!tokens.TryPeek(out var next) || !IsSeparator(next))
                break;
            tokens.Dequeue();
            // In "Class a, Property p" the comma ends the list. In "Class a, Property, b" it does not.
            var startsNextPart = tokens.Count > 1 && PartOf(tokens.Peek()) >= 0 && !IsSeparator(tokens.ElementAt(1));
            if (startsNextPart)
                break;
        }
        return terms;
    }

    private static int PartOf(Match word) =>
        Array.FindIndex(Restriction.PartNames, name => name.Equals(word.Value, StringComparison.OrdinalIgnoreCase));

    private static bool IsSeparator(Match token) => token.Value is "," or ";";

    private static MrException Unexpected(string text, Match token)
    {
        var near = NearMiss.Of(token.Value, [.. Restriction.PartNames, .. Enum.GetNames<RestrictionKind>()]);
        var advice =
            near is not null && !near.Equals(token.Value, StringComparison.OrdinalIgnoreCase)
                ? $"Did you mean '{near}'?"
                : "Write Repository, Schema, 'Query CONSTRUCT ...', 'Trace (who, where) . any', "
                    + "or lists with commas such as 'Class a, b Property p'.";
        return Errors.Invalid(
            $"The restriction '{text}' cannot be read at '{token.Value}' (position {token.Index + 1}). {advice}"
        );
    }

    [GeneratedRegex(@"<[^<>\x20]*>|[,;]|[^\s,;]+")]
    private static partial Regex Token();
}
