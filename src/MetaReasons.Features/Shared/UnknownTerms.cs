using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Shared;

/// <summary>Warns of an IRI that is found nowhere in the store, since a mistyped Deny hides nothing.</summary>
internal sealed class UnknownTerms(Update update)
{
    /// <summary>A search for the nearest match reads every IRI, so a large batch gets only so many.</summary>
    private int searchesLeft = 20;

    private List<string> Known =>
        field ??= [
            .. Enumerable
                .Range(Vocabulary.FirstFree, update.View.TermCount - Vocabulary.FirstFree)
                .Where(Terms.IsIri)
                .Select(id => Terms.Decode(id).Value),
            .. Vocabulary.Iris().OfType<string>(),
        ];

    private TermSource Terms => update.Terms;

    /// <param name="subject">What names the IRIs, as the start of a sentence.</param>
    public void Warn(string subject, IEnumerable<string> iris)
    {
        var map = update.Catalog.PrefixMap;
        foreach (var iri in iris.Where(iri => !IsKnown(iri)))
        {
            var near = searchesLeft-- > 0 ? Nearest(iri, Known) : null;
            var advice = near is null
                ? "Check its spelling, unless the data comes later."
                : $"Did you mean {map.Shorten(near)}?";
            update.Monitor.Warn($"{subject} names {map.Shorten(iri)}, which is found nowhere in the store. {advice}");
        }
    }

    /// <summary>
    /// For names that may well be new: warns only where one is a typo away from another, or lacks its prefix.
    /// </summary>
    public void WarnOfNearMisses(string subject, IEnumerable<string> iris)
    {
        var map = update.Catalog.PrefixMap;
        foreach (var iri in iris.Where(iri => !IsKnown(iri) && searchesLeft-- > 0))
        {
            if (Nearest(iri, Known) is { } near && LocalName(iri).Length > 3)
                update.Monitor.Warn(
                    $"{subject} names {map.Shorten(iri)}, which is new to the store. Did you mean {map.Shorten(near)}?"
                );
        }
    }

    private bool IsKnown(string iri)
    {
        var catalog = update.Catalog;
        return iri == PolicyQuery.CurrentUser
            || catalog.Users.FindIri(iri) is not null
            || catalog.SecurityClasses.FindIri(iri) is not null
            || catalog.Roles.FindIri(iri) is not null
            || catalog.Datasets.FindIri(iri) is not null
            || Terms.Find(Term.Iri(iri)) != Vocabulary.None;
    }

    /// <summary>The IRI that is a typo away, or else one with the same local name in another namespace.</summary>
    public static string? Nearest(string iri, List<string> iris)
    {
        var local = LocalName(iri);
        return NearMiss.Of(iri, iris, most: Math.Clamp(local.Length / 3, 1, 3))
            ?? iris.Find(known =>
                known.EndsWith(local, StringComparison.OrdinalIgnoreCase) && LocalName(known).Length == local.Length
            );
    }

    private static string LocalName(string iri) => iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..];
}
