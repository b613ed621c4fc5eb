using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>Numbered stand-ins for the parts of terms, which no library finds anything to rewrite in.</summary>
internal sealed partial class Masks
{
    private readonly OrderedDictionary<string, string> hidden = [];

    /// <summary>So that no term of a file can pass for a stand-in.</summary>
    private readonly string stem = $"x-mask-{Guid.NewGuid().ToString("N")[..8]}-";

    public Term Hide(Term term) =>
        term switch
        {
            { Kind: TermKind.Iri } => Term.Iri("urn:" + Mask(term.Value)),
            { Kind: TermKind.Blank } => term,
            { Language: { } language } => Term.Text(Mask(term.Value), Mask(language)),
            { Datatype: Term.XsdString } => Term.Literal(Mask(term.Value)),
            _ => Term.Literal(Mask(term.Value), "urn:" + Mask(term.Datatype!)),
        };

    /// <summary>What a stand-in hides; null for any other text.</summary>
    public string? Hidden(string text) =>
        text.Contains(stem, StringComparison.Ordinal) ? Restore(text, each => each) : null;

    public string Restore(string text, Func<string, string> escape) =>
        StandIn()
            .Replace(text, match =>
                escape(hidden.GetAt(int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)).Key)
            );

    // It is a well-formed language tag too.
    public string Mask(string text)
    {
        hidden.TryAdd(text, $"{stem}{hidden.Count}");
        return hidden[text];
    }

    [GeneratedRegex("(?:urn:)?x-mask-[0-9a-f]{8}-([0-9]+)")]
    private static partial Regex StandIn();
}
