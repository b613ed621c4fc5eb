using MetaReasons.Server.Http;

namespace MetaReasons.Server.Limits;

/// <summary>
/// Bounds the memory of bodies that are on their way. One user gets half of it, and small ones always pass.
/// </summary>
/// <param name="largest">The size of the largest body, for which any user has room.</param>
internal sealed class ByteBudget(long largest, int bodies)
{
    private const int SmallBytes = 1 << 16;

    private readonly Dictionary<string, long> byUser = [];
    private long total;

    /// <summary>Holds the bytes until the result is disposed, or throws if there is no room.</summary>
    public IDisposable? Hold(string user, long bytes)
    {
        if (bytes <= SmallBytes)
            return null;
        var counted = Math.Min(bytes, largest);
        lock (byUser)
        {
            var own = byUser.GetValueOrDefault(user) + counted;
            if (total + counted > largest * bodies || own > largest * Math.Max(1, bodies / 2))
                throw HttpException.Busy("Too many large bodies are on their way.");
            byUser[user] = own;
            total += counted;
        }
        return new Holding(this, user, counted);
    }

    private void Release(string user, long bytes)
    {
        lock (byUser)
        {
            total -= bytes;
            if ((byUser[user] -= bytes) == 0)
                byUser.Remove(user);
        }
    }

    private sealed class Holding(ByteBudget budget, string user, long bytes) : IDisposable
    {
        public void Dispose() => budget.Release(user, bytes);
    }
}
