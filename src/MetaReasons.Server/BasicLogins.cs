using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using MetaReasons.Connections;
using MetaReasons.Server.Http;

namespace MetaReasons.Server;

/// <summary>
/// HTTP Basic logins. A password is slow to verify by design, so one that was right is remembered, as a keyed hash.
/// </summary>
internal sealed class BasicLogins(Connection store, EndpointOptions options, TimeProvider clock, CancellationToken stop)
{
    private const int MaxRemembered = 10_000;
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(100);

    private readonly byte[] secret = RandomNumberGenerator.GetBytes(32);
    private readonly ConcurrentDictionary<string, Connection> remembered = [];
    private readonly FailedLogins failed = new(options.MaxFailedLogins, clock);
    private readonly RequestSlots verifying = new(
        Math.Max(1, Environment.ProcessorCount / 2),
        options.ClientTimeout,
        stop
    );
    private readonly RequestSlots paced = new(1, Timeout.InfiniteTimeSpan, stop);

    public static HttpException Challenge() =>
        new(
            HttpStatusCode.Unauthorized,
            "The user name or the password is missing or wrong. Log in as a user of the store, by HTTP Basic.",
            "WWW-Authenticate: Basic realm=\"MetaReasons\", charset=\"UTF-8\""
        );

    public Connection LogIn(string? authorization, string client = "")
    {
        var (name, password) = Credentials(authorization) ?? throw Challenge();
        var key = Hash($"{name}:{password}");
        var account = Hash(name.ToUpperInvariant());

        // A remembered password still works while its name is blocked. Unpaced, that would test guesses at the speed of
        // a hash.
        if (failed.BlockedFor(account) is { } wait)
            return paced.Take(() => stop.WaitHandle.WaitOne(Pace) ? null : Recall(key, name)) ?? throw TooMany(wait);
        if (Recall(key, name) is { } known)
            return known;
        try
        {
            return verifying.Take(() =>
                failed.BlockedFor(account) is { } since
                    ? throw TooMany(since)
                    : Recall(key, name) ?? Verify(key, name, password, client)
            );
        }
        catch (Exception failure) when (failure is HttpException or MrException { Id: ErrorId.MrAuthenticationFailed })
        {
            // One that was turned away unverified counts too: it has learnt that its password is not the remembered
            // one.
            failed.Add(account);
            throw;
        }
    }

    private static HttpException TooMany(TimeSpan wait) =>
        new(
            HttpStatusCode.TooManyRequests,
            "Too many logins under this name have failed. Wait, and check the password.",
            $"Retry-After: {(int)Math.Ceiling(wait.TotalSeconds)}"
        );

    private static (string Name, string Password)? Credentials(string? authorization)
    {
        if (
            authorization?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var scheme, var token]
            || !scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase)
        )
            return null;
        var bytes = new byte[token.Length];
        if (!Convert.TryFromBase64String(token, bytes, out var length))
            return null;

        // Some clients send Latin-1, whatever the challenge asks for.
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, 0, length);
        return text.Split(':', 2) is [var name, var password] ? (name.Trim(), password) : null;
    }

    private string Hash(string text) =>
        Convert.ToBase64String(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(text)));

    private Connection? Recall(string key, string name)
    {
        if (!remembered.TryGetValue(key, out var user) || user.CanStillLogInAs(name))
            return user;
        remembered.TryRemove(key, out _);
        return null;
    }

    private Connection Verify(string key, string name, string password, string client)
    {
        var user = store.From(client).LogIn(name, password);
        if (remembered.Count >= MaxRemembered)
        {
            // One user can fill it with spellings of their name, so whoever has the most entries loses them.
            foreach (var entry in remembered.GroupBy(each => each.Value.User).MaxBy(entries => entries.Count())!)
                remembered.TryRemove(entry);
        }
        return remembered[key] = user;
    }
}
