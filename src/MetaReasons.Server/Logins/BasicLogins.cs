using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Unicode;
using MetaReasons.Connections;
using MetaReasons.Server.Http;
using MetaReasons.Server.Limits;

namespace MetaReasons.Server.Logins;

/// <summary>
/// HTTP Basic logins. A password is slow to verify by design, so one that was right is remembered for its client, as a
/// keyed hash. Failures slow down one name from one client, and never turn the right password away by themselves.
/// </summary>
internal sealed class BasicLogins(Connection store, EndpointOptions options, CancellationToken stop) : IDisposable
{
    private const int MaxRemembered = 20_000;

    private static readonly TimeSpan RecallSpacing = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan GuessSpacing = TimeSpan.FromSeconds(1);

    private readonly byte[] secret = RandomNumberGenerator.GetBytes(32);
    private readonly ConcurrentDictionary<string, Connection> remembered = [];
    private readonly ConcurrentDictionary<string, Lazy<Task<Connection>>> underway = [];
    private readonly FailedLogins failed = new(options.MaxFailedLogins, TimeProvider.System);
    private readonly FairQueue verifying = new(Math.Max(1, Environment.ProcessorCount / 2), options.ClientTimeout);

    public async ValueTask<Connection> LogIn(string encoded, string client)
    {
        var (name, password) = Credentials(encoded)
            ?? throw new MrException(ErrorId.MrAuthenticationFailed, "The login cannot be read.");
        var attempt = new Attempt(name, password, client, Hash($"{client}\n{name}:{password}"));
        if (failed.BlockedFor(attempt.Account) is null && Recall(attempt) is { } known)
            return known;

        // Requests that come together with one password are one attempt.
        var shared = underway.GetOrAdd(attempt.Key, _ => new(() => Try(attempt)));
        try
        {
            return await shared.Value;
        }
        finally
        {
            underway.TryRemove(KeyValuePair.Create(attempt.Key, shared));
        }
    }

    public void Dispose() => verifying.Dispose();

    private static HttpException TooMany(TimeSpan wait) =>
        new(
            HttpStatusCode.TooManyRequests,
            "Too many logins under this name have failed. Wait, and check the password.",
            ("Retry-After", $"{Math.Max(1, (int)Math.Ceiling(wait.TotalSeconds))}")
        );

    private static (string Name, string Password)? Credentials(string encoded)
    {
        var bytes = new byte[encoded.Length];
        if (!Convert.TryFromBase64String(encoded, bytes, out var length))
            return null;

        // Some clients send Latin-1, whatever the challenge asks for.
        var text = (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, 0, length);
        return text.Split(':', 2) is [var name, var password] ? (name.Trim(), password) : null;
    }

    private string Hash(string text) =>
        Convert.ToBase64String(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(text)));

    private async Task<Connection> Try(Attempt attempt)
    {
        // It counts from its start: its sender has learnt at once that this is not the remembered password.
        var user = failed.Add(attempt.Account) ? await Verify(attempt) : await TrySlowly(attempt);
        failed.Forgive(attempt.Account);
        return user;
    }

    private async Task<Connection> TrySlowly(Attempt attempt)
    {
        var blocked = TooMany(failed.BlockedFor(attempt.Account) ?? TimeSpan.Zero);
        Task Turn(TimeSpan spacing) =>
            Task.Delay(failed.TakeTurn(attempt.Account, spacing, options.ClientTimeout) ?? throw blocked, stop);

        await Turn(RecallSpacing);
        if (Recall(attempt) is { } known)
            return known;
        await Turn(GuessSpacing);
        try
        {
            return await Verify(attempt);
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrAuthenticationFailed)
        {
            throw blocked;
        }
    }

    private Connection? Recall(Attempt attempt)
    {
        if (!remembered.TryGetValue(attempt.Key, out var user) || user.SeemsLoggedIn)
            return user;
        remembered.TryRemove(attempt.Key, out _);
        return null;
    }

    private async Task<Connection> Verify(Attempt attempt)
    {
        var (name, password, client, key) = attempt;
        var user = await verifying.Run(client, () => store.From(client).LogIn(name, password).Named(name), stop);
        if (remembered.Count >= MaxRemembered)
        {
            // One user can fill it with spellings of their name, so whoever has the most entries loses them.
            foreach (var entry in remembered.GroupBy(each => each.Value.User).MaxBy(entries => entries.Count())!)
                remembered.TryRemove(entry);
        }
        return remembered[key] = user;
    }

    /// <param name="Key">The keyed hash of the other three.</param>
    private sealed record Attempt(string Name, string Password, string Client, string Key)
    {
        private const int LongestName = 100;

        /// <summary>What failures are counted under.</summary>
        public string Account { get; } = $"{Client}\n{Name[..Math.Min(Name.Length, LongestName)].ToUpperInvariant()}";
    }
}
