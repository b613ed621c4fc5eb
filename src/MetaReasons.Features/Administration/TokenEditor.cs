using System.Net;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Issues and withdraws the tokens of programs.</summary>
internal sealed class TokenEditor(Update update)
{
    private static readonly TimeSpan DefaultLife = TimeSpan.FromDays(90);

    public TokenInfo New(string userName, TimeInput? expiresAt = null, string? description = null)
    {
        var catalog = update.CatalogForAdmin;
        var user = catalog.Users.Get(userName);
        var now = update.View.Now;
        var expiry = (expiresAt is null ? now + DefaultLife : expiresAt.Time)
            ?? throw Errors.Invalid("A token must expire. Give -ExpiresAt a date, or leave it out for 90 days.");
        if (expiry <= now)
            throw Errors.Invalid($"The expiry {Times.Text(expiry)} has passed. Give a later one.");
        if (!user.Enabled)
            update.Monitor.Warn($"The user '{user.Name}' is disabled, and the token works only while they are not.");

        var text = TokenText.New();
        var token = new TokenEntry(user.Id, TokenText.Hash(text), now, expiry)
        {
            Id = catalog.NextId,
            Name = TokenText.IdOf(text)!,
            Description = Names.Text(description, null),
        };
        update.Catalog = catalog.Put(token);
        var secret = new NetworkCredential("", text).SecurePassword;
        secret.MakeReadOnly();
        return new TokenReader(update.View).Describe(token) with { Token = secret };
    }

    public void Remove(string id)
    {
        var catalog = update.CatalogForAdmin;
        update.Catalog = catalog.Remove(catalog.Tokens.Get(id));
    }
}
