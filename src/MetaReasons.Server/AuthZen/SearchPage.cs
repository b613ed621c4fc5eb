using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace MetaReasons.Server.AuthZen;

/// <summary>
/// One page of a search. Its token holds the last name given, so paging needs no state and survives changes, and a
/// hash of the question, so that it cannot continue another.
/// </summary>
internal sealed class SearchPage(JsonElement request)
{
    private const int MostResults = 10_000;

    private static readonly StringComparer Order = StringComparer.OrdinalIgnoreCase;
    private static readonly string[] Parts = ["subject", "action", "resource"];

    private readonly JsonElement? page = request.Object("page");

    private string Stamp
    {
        get
        {
            var question = string.Join('\n', Parts.Select(part => Canonical(request.Object(part))));
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(question)), 0, 8) + ":";
        }
    }

    /// <returns>The names on this page, and the token of the next; empty for none.</returns>
    public (List<string> Names, string Next) Take(IEnumerable<string> candidates, Func<string, bool> allows)
    {
        var (limit, last) = (Limit(), Last());
        var names = candidates
            .Where(name => Order.Compare(name, last) > 0)
            .Order(Order)
            .Where(allows)
            .Take(limit + 1)
            .ToList();
        if (names.Count <= limit)
            return (names, "");
        names.RemoveAt(limit);
        return (names, Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Stamp + (names.LastOrDefault() ?? last))));
    }

    /// <summary>The same for any order of members and any spacing.</summary>
    private static string Canonical(JsonElement? value) =>
        value switch
        {
            { ValueKind: JsonValueKind.Object } members => string.Concat(
                members
                    .EnumerateObject()
                    .Select(each => $"({each.Name} {Canonical(each.Value)})")
                    .Order(StringComparer.Ordinal)
            ),
            { ValueKind: JsonValueKind.Array } items => string.Join(
                ',',
                items.EnumerateArray().Select(each => Canonical(each))
            ),
            _ => value?.GetRawText() ?? "",
        };

    private int Limit()
    {
        if (page?.Member("limit", JsonValueKind.Number) is not { } given)
            return MostResults;
        return given.TryGetInt64(out var limit) && limit >= 0
            ? (int)Math.Min(limit, MostResults)
            : throw Errors.Invalid("'limit' is not a count. Give a whole number, such as 100.");
    }

    private string Last()
    {
        // Drafts of the standard called it next_token in a request too.
        if ((page?.Text("token") ?? page?.Text("next_token")) is not { Length: > 0 } token)
            return "";
        var text = Base64Url.IsValid(token) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)) : "";
        return text.StartsWith(Stamp, StringComparison.Ordinal)
            ? text[Stamp.Length..]
            : throw Errors.Invalid(
                "The page token is not from this search. Repeat the question unchanged, or start again."
            );
    }
}
