using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Lists the tokens of programs, which takes Admin.</summary>
internal sealed class TokenReader(UserView view)
{
    public IEnumerable<TokenInfo> Get(IReadOnlyList<NameFilter>? ids = null, IReadOnlyList<NameFilter>? users = null)
    {
        var security = new SecurityReader(view);
        var holders = users is null ? null : security.Select<UserEntry>(users).Select(user => user.Id).ToHashSet();
        return security
            .Select<TokenEntry>(ids)
            .Where(token => holders?.Contains(token.User) != false)
            .OrderBy(token => token.Id)
            .Select(Describe);
    }

    public TokenInfo Describe(TokenEntry token) =>
        new(
            token.Name,
            view.Catalog.Users[token.User].Name,
            token.CreatedAt,
            token.ExpiresAt,
            view.Now >= token.ExpiresAt
        )
        {
            Description = token.Description,
        };

    /// <summary>The id, even if the whole token was given, which must not get into a message.</summary>
    public static string IdIn(string text) => TokenText.IdOf(text.Trim()) ?? text;
}
