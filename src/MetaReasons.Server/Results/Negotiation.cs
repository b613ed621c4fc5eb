using System.Net;
using System.Net.Http.Headers;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Results;

/// <summary>Picks a media type by the Accept header.</summary>
internal static class Negotiation
{
    /// <param name="offers">In our order of preference, which settles ties between equally specific ranges.</param>
    public static (string Type, T Format) Choose<T>(string? accept, (string Type, T Format)[] offers)
    {
        if (string.IsNullOrWhiteSpace(accept))
            return offers[0];
        List<MediaTypeWithQualityHeaderValue> ranges =
        [
            .. accept
                .Split(',')
                .Select(text => MediaTypeWithQualityHeaderValue.TryParse(text, out var range) ? range : null)
                .OfType<MediaTypeWithQualityHeaderValue>(),
        ];
        var best = offers.MaxBy(offer => Rank(offer.Type, ranges));
        return Rank(best.Type, ranges).Quality > 0
            ? best
            : throw new HttpException(
                HttpStatusCode.NotAcceptable,
                "This result has none of the accepted types. "
                    + $"Accept one of {string.Join(", ", offers.Select(offer => offer.Type))}."
            );
    }

    /// <summary>The most specific range that matches gives the quality.</summary>
    private static (double Quality, int Specificity) Rank(string type, List<MediaTypeWithQualityHeaderValue> ranges)
    {
        string[] patterns = [type, type.Split('/')[0] + "/*", "*/*"];
        foreach (var (index, pattern) in patterns.Index())
        {
            if (ranges.Find(range => pattern.Equals(range.MediaType, StringComparison.OrdinalIgnoreCase)) is { } match)
                return (match.Quality ?? 1, -index);
        }
        return default;
    }
}
